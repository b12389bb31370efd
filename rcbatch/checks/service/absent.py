"""Limits whose combination a member lacks. A severer combination that meets such a limit settles it.

One that stays open is a gap if the member's `exposure` or `w_max` calls for it, and is otherwise left out.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from rcbatch.checks.service.limits import CHARACTERISTIC, QUASI_PERMANENT, Bounds, exposed, present, states
from rcbatch.findings.batch import Batch, Loads
from rcbatch.findings.notes import Assumed, Gap, LeftOut, Notes, Statement
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.project import SERVICE_STATES

_WIDTH = [_("crack width not judged: add a load with `limit_state: {state}`", state=name) for name in SERVICE_STATES]
_STRESS = [_("stress limit not judged: add a load with `limit_state: {state}`", state=name) for name in SERVICE_STATES]
WIDTH_NEEDED, WIDTH_LEFT_OUT = [Gap(text) for text in _WIDTH], [LeftOut(text, "crack_width") for text in _WIDTH]
STRESS_NEEDED, STRESS_LEFT_OUT = Gap(_STRESS[CHARACTERISTIC]), [LeftOut(text, "service_stress") for text in _STRESS]
_ELSEWHERE = [
    LeftOut(_("crack width not judged at a station with no `{state}` load", state=name), "crack_width")
    for name in SERVICE_STATES
]
_BOUNDED = _("there is no load of this state: it is taken as no worse than the severer ones")


def assumed(batch: Batch, loads: Loads, limits: Bounds) -> Iterator[Statement]:
    has = present(batch, loads)
    bounded = ~has & (has.cumsum(axis=1) > 0) & (np.isfinite(limits.w_max[1]) | np.isfinite(limits.k_c[1]))
    for state, name in enumerate(SERVICE_STATES):
        yield Assumed(_BOUNDED, "limit_state", name).of(bounded[:, state])


def _called_for(batch: Batch, state: int) -> Mask:
    return np.asarray(exposed(batch) | ((state == QUASI_PERMANENT) & ~np.isnan(batch.each("w_max"))))


def stresses_unbounded(
    batch: Batch, loads: Loads, limits: Bounds, stresses: Callable[[Loads], Array]
) -> Iterator[Statement]:
    """Of members that have service rows, but no characteristic one. It is a gap too if a milder row exceeds its limit.

    `stresses` gives those of the concrete and of the bars, over their strengths.
    """
    lacking = batch.having(loads) & ~present(batch, loads)[:, CHARACTERISTIC]
    by_class = (batch.code.service.k1_classes is not None) & np.isfinite(limits.k_c[0, :, CHARACTERISTIC])
    needed = np.array(by_class)
    if len(own := loads[lacking[loads.member]]):
        loosest = np.stack([limits.k_c, limits.k_s])[:, 0, own.member, CHARACTERISTIC]
        needed |= batch.having(own, np.asarray((stresses(own) > loosest).any(axis=0)))
    yield STRESS_NEEDED.of(lacking & needed)
    yield STRESS_LEFT_OUT[CHARACTERISTIC].of(lacking & ~needed)


def stresses_unsettled(batch: Batch, loads: Loads, limits: Bounds, stress: Array) -> Notes:
    """Of rows that stand in for quasi-permanent ones, and exceed their limit. `stress` is the concrete's over fck."""
    over = stress > limits.k_c[1, loads.member, QUASI_PERMANENT]
    return STRESS_LEFT_OUT[QUASI_PERMANENT].where(over & _standing_in(batch, loads, QUASI_PERMANENT))


def widths_unsettled(
    batch: Batch, loads: Loads, limits: Bounds, cracked: Mask, width: Callable[[Loads], Array]
) -> Iterator[Statement]:
    """`width` gives the crack width of some rows, were they to last."""
    has = present(batch, loads)
    lacking = batch.having(loads)[:, None] & ~has & np.isfinite(limits.w_max[1])
    stand_ins = [_standing_in(batch, loads, state) & lacking[loads.member, state] for state in range(has.shape[1])]
    w_k = np.zeros(len(loads))
    rows: Mask = np.logical_or.reduce(stand_ins) & cracked[loads.member]
    if rows.any():
        w_k[rows] = width(loads[rows])
    for state, standing_in in enumerate(stand_ins):
        over = standing_in & ~(w_k <= limits.w_max[1, loads.member, state])
        alone = lacking[:, state] & ~batch.having(loads, standing_in)
        settled = _met_at_ultimate(batch, loads, alone & cracked, limits.w_max[1, :, state], width)
        yield Assumed(_BOUNDED, "limit_state", SERVICE_STATES[state]).of(settled)
        open_ = lacking[:, state] & (batch.having(loads, over) | alone) & ~settled
        needed = _called_for(batch, state) & cracked
        yield WIDTH_NEEDED[state].of(open_ & needed)
        yield WIDTH_LEFT_OUT[state].of(open_ & ~needed)


def _met_at_ultimate(
    batch: Batch, service: Loads, members: Mask, w_max: Array, width: Callable[[Loads], Array]
) -> Mask:
    """The members whose cracks are narrow enough even under the factored loads, with no help from compression."""
    loads = batch.loads.at("uls")
    loads = loads[members[loads.member]]
    if not len(loads):
        return np.zeros_like(members)
    severer = batch.having(loads)
    for ultimate, own in ((loads.Mx, service.Mx), (loads.My, service.My), (loads.N, service.N)):
        for sign in (-1,) if own is service.N else (1, -1):
            reach = np.fmax(batch.largest(sign * ultimate, loads), 0)
            severer &= reach >= batch.largest(sign * own, service)
    w_k = width(replace(loads, N=np.minimum(loads.N, 0)))
    return severer & ~batch.having(loads, ~(w_k <= w_max[loads.member]))


def stations_unsettled(
    batch: Batch, loads: Loads, limits: Bounds, cracked: Mask, width: Callable[[Loads], Array]
) -> Iterator[Statement]:
    """Of members that have a state, but not at a station where a severer load exceeds its limit."""
    place = loads.station * len(batch.members) + loads.member
    has, own = present(batch, loads)[loads.member], states(loads)
    for state, note in enumerate(_ELSEWHERE):
        w_max = limits.w_max[1, loads.member, state]
        rows = has[:, state] & (own < state) & ~np.isin(place, place[own == state])
        if (rows := rows & cracked[loads.member] & np.isfinite(w_max)).any():
            yield note.of(batch.having(loads[rows][~(width(loads[rows]) <= w_max[rows])]))


def _standing_in(batch: Batch, loads: Loads, state: int) -> Mask:
    """Where a member lacks the state, its rows of the mildest state that is severer."""
    has, own = present(batch, loads)[:, : state + 1], states(loads)
    nearest = np.where(has, np.arange(state + 1), -1).max(axis=1)
    return np.asarray((nearest[loads.member] == own) & (own != state))
