"""The smallest column that would mend a joint which no reinforcement can."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

import numpy as np

from rcbatch.design.building.draft import changed
from rcbatch.design.building.needs import joint_rows
from rcbatch.engine.runner import all_loads, building_of
from rcbatch.findings.batch import MARGIN
from rcbatch.locale import _
from rcbatch.model import geometry
from rcbatch.model.project import Choices, Project
from rcbatch.model.sections import Section

RULES = ("strut", "beam_bar_diameter", "beam_width", "hoops")
_GROWTHS = [(b * step, h * step) for step in range(50, 501, 50) for b, h in ((1, 0), (0, 1), (1, 1))]


def larger_columns(project: Project, names: Collection[str]) -> dict[str, str]:
    """For these sections, the least size at which their joints meet RULES, with the same beams and forces,
    and the strongest joint hoops that may be chosen.
    """
    loads, found = all_loads(project), dict[str, str]()
    waiting = {own.name for own in project.sections if own.name in names and _can_grow(own)}
    for growth in _GROWTHS:
        if not waiting:
            break
        trial = changed(project, partial(_grown, waiting, growth, project.choices))
        rows = joint_rows(building_of(trial, loads))
        failing = rows["member"][np.isin(rows["rule"], RULES) & (rows["utilisation"] > 1 + MARGIN)]
        short = {trial.frame.span_of[i].ends[1].section.name for i in failing}
        for section in (own for own in trial.sections if own.name in waiting - short):
            shape = section.shape
            size = f"Ø{shape.h:g}" if shape.kind == "circle" else f"{shape.b:g}×{shape.h:g}"
            found[section.name] = _("its joints would hold with a column of {size} mm", size=size)
        waiting &= short
    return found


def _can_grow(section: Section) -> bool:
    return section.shape.kind in ("rectangle", "circle") and not section.shape.size("D_inner")


def _grown(names: Collection[str], growth: tuple[int, int], choices: Choices, section: Section) -> Section:
    """The outer bars keep their distance from the faces."""
    if section.name not in names or not section.bars:
        return section
    old, (x, y) = section.shape, section.bar_table[:2]
    if old.kind == "circle":
        new = geometry.named("circle", D=old.h + max(growth))
    else:
        new = geometry.named("rectangle", b=old.b + growth[0], h=old.h + growth[1])
    x = new.properties.x + (x - old.properties.x) * (1 + (new.b - old.b) / max(np.ptp(x), 1))
    y = new.properties.y + (y - old.properties.y) * (1 + (new.h - old.h) / max(np.ptp(y), 1))
    bars = (replace(bar, x=a, y=b) for bar, a, b in zip(section.bars, x.tolist(), y.tolist(), strict=True))
    hoops = section.stirrups and replace(
        section.stirrups, diameter=max(choices.stirrup_diameters), spacing_joint=min(choices.spacings)
    )
    return replace(section, shape=new, bars=tuple(bars), stirrups=hoops)
