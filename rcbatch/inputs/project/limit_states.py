"""Give each load row its limit state, and say where that took a guess."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping

import numpy as np
import pandas as pd

from rcbatch.inputs import text
from rcbatch.inputs.project.state_names import DOUBTFUL, infer, is_load_case
from rcbatch.inputs.reader import Reader
from rcbatch.locale import _, joined
from rcbatch.model.coded import Coded, firsts, numbered
from rcbatch.model.combinations import SET_ASIDE, Basis, Combination
from rcbatch.model.project import SERVICE_STATES

_SHOWN = 8


def assign(
    reader: Reader, loads: pd.DataFrame, patterns: Mapping[str, str], cases: Collection[str]
) -> tuple[pd.DataFrame, tuple[Combination, ...]]:
    """Fill the empty `limit_state`s, mark the `doubtful` rows in place, and drop those that are set aside.

    `by_pattern` marks the states that a table's own patterns gave. `cases` are load cases that the user asked to check.
    """
    named, stated = Coded.of(loads["combination"]), Coded.of(loads["limit_state"])
    patterned = loads["by_pattern"].to_numpy(dtype=bool)
    group = numbered((named.codes.astype(int) * len(stated.words) + stated.codes) * 2 + patterned)
    first, counts = firsts(group), np.bincount(group)
    names, given, by_pattern = named.at(first).objects(), stated.at(first).objects(), patterned[first]
    found: list[tuple[str, Basis]] = [
        (state, "pattern" if matched else "stated") if state else _unstated(name, patterns, cases)
        for name, state, matched in zip(names, given, by_pattern, strict=True)
    ]
    rows = Counter[tuple[str, str, Basis]]()
    for name, (state, basis), count in zip(names, found, counts.tolist(), strict=True):
        rows[name, state, basis] += count
    states = [state for state, _basis in found]
    _check_patterns(reader, patterns, zip(names, given, states, strict=True))
    del loads["by_pattern"]
    loads["limit_state"] = Coded.chosen(states, group).spelt()
    loads["doubtful"] = np.array([basis == "doubtful" for _state, basis in found], dtype=bool)[group]
    if SET_ASIDE in states:
        loads = loads[loads["limit_state"] != SET_ASIDE].reset_index(drop=True)
    return loads, tuple(Combination(*what, count) for what, count in rows.items())


def _unstated(name: str, patterns: Mapping[str, str], cases: Collection[str]) -> tuple[str, Basis]:
    if pattern := text.first_match(name, patterns):
        return patterns[pattern], "pattern"
    state = infer(name)
    if state == DOUBTFUL or (is_load_case(name) and name not in cases):
        return "uls", "doubtful"
    return (state, "inferred") if state else ("uls", "default")


def _check_patterns(reader: Reader, patterns: Mapping[str, str], rows: Iterable[tuple[str, str, str]]) -> None:
    """`rows` are names, each with the state that it came with and the one that it ends with."""
    rows = list(rows)
    for pattern, wanted in patterns.items():
        place = reader.root / "limit_states" / pattern
        matched = [row for row in rows if text.first_match(row[0], [pattern])]
        if not matched:
            near = next((row[0] for row in rows if text.first_match(row[0].lower(), [pattern.lower()])), None)
            reader.warn(
                place,
                _("no combination matches this pattern; letter case counts, so it misses '{name}'", name=near)
                if near
                else _("no combination matches this pattern"),
            )
            continue
        used = any(not given and text.first_match(name, patterns) == pattern for name, given, _state in matched)
        lost = next((row for row in matched if row[2] != wanted), None)
        if lost and not used and pattern != "*":  # a last resort may well have nothing left to catch
            message = _(
                "this pattern never takes effect: '{name}' is {state} by a cell, a key or a pattern that comes first",
                name=lost[0],
                state=lost[2],
            )
            reader.warn(place, message)


def report(reader: Reader, combinations: Collection[Combination], existing: bool) -> None:
    """One warning for the names that changed how their rows are judged, and one for those that leave a doubt.

    `existing` materials are stronger under earthquake; new ones are not, so `seismic` then weakens no check.
    """
    telling = (*SERVICE_STATES, SET_ASIDE, "accidental", *["seismic"] * existing)
    inferred = [c for c in combinations if c.basis == "inferred"]
    groups = {state: [c.name for c in inferred if c.limit_state == state] for state in telling}
    if found := joined("; ", (joined(" → ", (_listed(names), state)) for state, names in groups.items() if names)):
        message = _(
            "limit states were inferred from the names of combinations: {found}. "
            "State them under `limit_states` to confirm or change them",
            found=found,
        )
        reader.warnings.append(message)
    if doubtful := [c.name for c in combinations if c.basis == "doubtful"]:
        if unclear := [name for name in doubtful if not is_load_case(name)]:
            message = _(
                "which limit state is meant by {names}? A service combination is characteristic, frequent or "
                'quasi_permanent: write `limit_states: {{"{name}": …}}` with the right state. Until then these rows '
                "are judged as ultimate, and can fail a member but not pass it",
                names=_listed(unclear),
                name=unclear[0],
            )
            reader.warnings.append(message)
        if unfactored := [name for name in doubtful if is_load_case(name)]:
            message = _(
                "is {names} an unfactored load case? Sum load cases under `combinations`, or give the state of a "
                'combination with `limit_states: {{"{name}": …}}`. Until then these rows are judged as ultimate, and '
                "can fail a member but not pass it",
                names=_listed(unfactored),
                name=unfactored[0],
            )
            reader.warnings.append(message)


def _listed(names: list[str]) -> str:
    shown = ", ".join(f"'{name}'" for name in names[:_SHOWN])
    return _("{names} and {n} more", names=shown, n=len(names) - _SHOWN) if len(names) > _SHOWN else shown
