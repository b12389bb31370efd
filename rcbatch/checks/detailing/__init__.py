"""Least and most steel, bars, stirrups and cover, and the materials that a new member may have."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from rcbatch.checks import as_built
from rcbatch.checks.detailing import beams, beyond, clearances, column_rules, new_materials
from rcbatch.checks.shear.zones import reaches_critical
from rcbatch.findings.batch import Batch, Columns, worst_of
from rcbatch.findings.check import Check
from rcbatch.findings.notes import NO_STATION, PLAIN, LeftOut, Statement
from rcbatch.findings.rules import Rule, columns, strictest, unchecked
from rcbatch.locale import _
from rcbatch.model.project import ULTIMATE_STATES

NO_COVER = LeftOut(_("no `exposure`"), "cover")
ANCHORAGE = LeftOut(_("anchorage and laps are not implemented"), "anchorage")
DEFLECTION = LeftOut(_("deflection is not implemented"), "deflection")


def needs(batch: Batch) -> Iterator[Statement]:
    if batch.section.bars:
        yield NO_COVER.of(np.array([not member.exposure for member in batch.members], dtype=bool))
        yield ANCHORAGE.of()
        yield from beyond.named(batch)
    yield DEFLECTION.of(~batch.each("is_column"))


def check(batch: Batch) -> Columns:
    return as_built.waiving(batch, as_new(batch))


def as_new(batch: Batch) -> Columns:
    loads, section = batch.loads.at(*ULTIMATE_STATES), batch.section
    materials = list(new_materials.rules(batch))
    if not section.bars:
        plain = unchecked("As_min", batch.code.detailing.beam.A_s_min.clause, PLAIN)
        return columns([plain, *materials] for _member in batch.members)
    every, at_an_end = batch.whole.loads.at(*ULTIMATE_STATES), np.asarray(reaches_critical(batch).any(axis=1))
    f_yd, compressed = every.by_situation(section.steel.f_yd), batch.acts_as_column
    heaviest = {int(every.member[i]): i for i in worst_of(every.member, every.N / f_yd)}
    sagging, hogging = (batch.largest(sign * loads.Mx, loads) > 0 for sign in (1, -1))
    placed = loads[~np.isin(loads.row, batch.share.unplaced)] if batch.share else loads
    surely = {sign: batch.largest(sign * placed.Mx, placed) > 0 for sign in (1, -1)}
    column = cache(lambda: column_rules.rules(batch))
    beam = cache(lambda signs: list(beams.rules(batch, signs)))
    clear = cache(lambda upright: list(clearances.between_bars(batch, upright)))
    cover = cache(lambda classes: [clearances.cover(batch, classes)] if classes else [])

    def rules(i: int) -> list[Rule]:
        member, own = batch.members[i], list[Rule]()
        if compressed[i]:
            at = heaviest.get(i)
            load = (0.0, section.steel.f_yd(), -1) if at is None else (every.N[at], f_yd[at], every.row[at])
            own += [column_rules.least_steel(batch, *load), *column()]
            own = [rule for rule in own if at_an_end[i] or rule.rule != "stirrup_spacing_ends"]
        if not member.is_column:
            signs = tuple(sign for sign, bent in ((1, sagging[i]), (-1, hogging[i])) if bent)
            own += beam(signs or ((1,) if batch.layout.face("x", 1) else (-1,)))
            own += beams.compression_bars(batch, i, signs)
            doubtful = {name for sign in signs if not surely[sign][i] for name in beams.of_sign(sign)}
            own = [rule.unsure_if_short(NO_STATION) if rule.rule in doubtful else rule for rule in own]
            own = strictest(own)  # a strut is still a beam under its other loads
        return [*own, *clear(member.is_column), *cover(member.exposure), *materials]

    return columns(map(rules, range(len(batch.members))))


CHECK = Check(lambda batch: True, needs, check, _("Detailing"))
