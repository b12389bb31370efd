"""Beams that are too lightly compressed to act as columns, yet are slender under that force."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from rcbatch.checks.on_surface import worst_candidate
from rcbatch.checks.slenderness import axes
from rcbatch.checks.slenderness.moments import Analysis
from rcbatch.findings.batch import MARGIN, Batch
from rcbatch.findings.notes import Gap, LeftOut, Statement
from rcbatch.locale import _
from rcbatch.model.project import ULTIMATE_STATES

SLENDER = LeftOut(_("this beam is slender under its axial force: `type: column` checks it as a strut"), "second_order")
WOULD_FAIL = Gap(_("second-order moments could fail this compressed beam: add its `l0`, or `type: column`"))


def named(batch: Batch) -> Iterator[Statement]:
    """A floor may hold a beam sideways, but nothing holds it in its own plane: only that can stop a pass."""
    loads = batch.loads.at(*ULTIMATE_STATES)
    beams = ~batch.acts_as_column & batch.having(loads, loads.N > 0) & ~np.isnan(batch.each("l0_x"))
    if not beams.any():
        return
    loads = loads[beams[loads.member]]
    whole = Analysis(batch, loads, members=beams)
    doubtful = rows = whole.x.curved
    if rows.any():
        candidates = [(rows, *axes.turn(M, whole.y.M, -whole.angle)) for M in whole.x.design(True, deflected=True)]
        with suppress(ArithmeticError):  # with no answer, all of them stay in doubt
            doubtful = worst_candidate(batch, loads, candidates)[0] > 1 + MARGIN
    fails = batch.having(loads, doubtful)
    yield WOULD_FAIL.of(fails)
    yield SLENDER.of(batch.having(loads, whole.slender) & ~fails)
