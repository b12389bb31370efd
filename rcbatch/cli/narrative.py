"""The lines that `rcbatch explain` prints."""

import math
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

import pandas as pd

from rcbatch.checks import CHECKS
from rcbatch.cli import console
from rcbatch.cli.language import figure, language, spoken
from rcbatch.cli.legacy import spelt_for
from rcbatch.codes.formula import SCALES, Step
from rcbatch.findings.notes import LeftOut
from rcbatch.inputs.project.origins import Origins, Term
from rcbatch.locale import _, joined
from rcbatch.locale.wording import some, utilisation_text
from rcbatch.model.members import Member
from rcbatch.model.project import FORCES, Project
from rcbatch.model.sections import Section
from rcbatch.report.glossary import WORDS
from rcbatch.report.typeset import Typesetter
from rcbatch.results.caveats import TITLES, caveats, subject_name
from rcbatch.results.dossier import Dossier, Row, Worked

Line = tuple[int, str]
"""Its depth and its text."""
_GAP: Line = (0, "")
_UNITS = ("kN", "kNm", "kNm", "kN", "kN", "kNm")
_RELATIONS = {"<=": "≤", ">=": "≥"}
_STEPS = {"max": "Max", "min": "Min", "peak": _("spectrum, with either sign")}


def show(lines: Iterable[Line]) -> None:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    for depth, text in lines:
        console.line(spelt_for(spoken(text).replace("\u00a0", " "), encoding), indent=depth)


def member(project: Project, own: Member) -> Iterator[Line]:
    storey = own.storey and _("storey {name}", name=own.storey)
    yield 0, _commas(_("Member {name}", name=own.id), _word(own.type), storey, project.code.title)
    if own.id in project.frame.nodes:
        yield 1, _("A node has this name too: add --node for its joint")
    if own.start:
        yield 1, _("From node {start} to node {end}", start=own.start, end=own.end)
    if not math.isnan(own.length):
        clear = own.span_faces and _("{length:.0f} mm between the faces of its span", length=own.clear_length)
        yield 1, _commas(_("Length {length:.0f} mm", length=own.length), clear or "")
    yield from _section(_("Section"), own.section)
    first, last = own.zones
    if first:
        yield from _section(_("Zone at the start, {length:.0f} mm", length=first.length), first.section)
    if last:
        yield from _section(_("Zone at the end, {length:.0f} mm", length=last.length), last.section)


def node(project: Project, name: str) -> Iterator[Line]:
    own = project.frame.nodes[name]
    place = _("X = {X:.0f} mm, Y = {Y:.0f} mm, Z = {Z:.0f} mm", X=own.X, Y=own.Y, Z=own.Z)
    yield 0, _commas(_("Node {name}", name=name), place, project.code.title)
    for other in (other for other in project.members if name in (other.start, other.end)):
        yield from _section(_commas(other.id, _word(other.type)), other.section_at_end(other.start == name))
    if joint := project.frame.joints.get(name):
        confined = _("The joint is fully confined") if joint.confined else _("The joint is not fully confined")
        yield 1, confined
        yield 1, _("Its verdict counts towards that of {member}", member=project.members[joint.below.member].id)


def verdict(status: str) -> Line:
    return 0, _("Verdict: {status}", status=_word(status)) if status else _("No verdict: no check judges it")


def findings(origins: Origins, found: Dossier, asked: Collection[str], combination: str | None) -> Iterator[Line]:
    yield from (_GAP, verdict(found.status))
    outside = {item.subject for item in found.said if isinstance(item.note, LeftOut)}
    for row in found.verdicts:
        in_part = row["status"] == "pass" and row["check"] in outside
        if not (in_part and row["utilisation"] == 0):  # then it judged nothing, and is only listed as left out
            said_of = _commas(_outcome(row), _labels(row), _("partly left out") if in_part else "")
            yield 1, _colon(console.check_name(row["check"]), said_of)
    said = caveats(origins.project, found.said)
    if left_out := list(dict.fromkeys(name for c in said if c.kind == "left_out" for name in c.subjects)):
        yield 1, _colon(TITLES["left_out"], _commas(*left_out))
    for check in dict.fromkeys((*found.cases, *asked)):
        cases, traced = found.cases.get(check, ()), set[int]()
        if cases or check in asked:
            yield from (_GAP, (0, _("== {title} ({check}) ==", title=CHECKS[check].title, check=check)))
        if not cases and check in asked:
            yield 1, _("It has no result here") if combination is None else _("It has no result in this combination")
        for case in cases:
            yield from _case(origins, check, case, traced)
    if combination is not None:
        yield from (_GAP, (0, _("Only the cases of {name} are shown. The verdict covers them all", name=combination)))
    for kind, title in TITLES.items():
        if lines := [(1, own.text) for own in said if own.kind == kind]:
            yield from (_GAP, (0, joined("", (title, ":"))), *lines)
    if found.safety:
        yield from (_GAP, (0, _("Assessment:")), *map(_zeta, found.safety))
        if origins.project.assessment and (target := origins.project.assessment.target):
            yield 1, _("The target is ζE ≥ {target:g}", target=target)


def _section(title: str, own: Section) -> Iterator[Line]:
    size = _("{b:g} × {h:g} mm", b=own.shape.b, h=own.shape.h)
    materials = _("concrete {concrete}, steel {steel}", concrete=own.concrete.name, steel=own.steel.name)
    yield 1, _colon(title, _commas(own.label, _word(own.shape.kind), size, materials))
    if own.bars:
        yield 2, _("Bars {bars}, A_s = {area:.0f} mm²", bars=own.bar_text, area=own.A_s)
    if ties := own.stirrups:
        pitch = _("Stirrups Ø{diameter:g} at {pitch:g} mm", diameter=ties.diameter, pitch=ties.spacing)
        close = _("at {pitch:g} mm in the critical zones", pitch=ties.critical_pitch)
        legs = _("{x:g} legs along x and {y:g} along y", x=ties.legs_x, y=ties.legs_y)
        yield 2, _commas(pitch, close if ties.spacing_critical else "", legs)


def _case(origins: Origins, check: str, case: Worked, traced: set[int]) -> Iterator[Line]:
    """`traced` gathers the loads whose origin this check has printed."""
    row, setter = case.row, Typesetter(language())
    where = [_("plane {name}", name=row["plane"]), _("at node {node}", node=row["node"])] if row.get("node") else []
    section = row.get("section") and _("section {name}", name=row["section"])
    title = _commas(_word(row.get("rule", "")), *where, _labels(row), section or "")
    yield from (_GAP, (1, _colon(title, _commas(_outcome(row), row["clause"]))))
    if row.get("relation") and not (math.isnan(row["value"]) and math.isnan(row["limit"])):
        value, limit = (_quantity(row[key], row["unit"]) for key in ("value", "limit"))
        relation = _RELATIONS.get(row["relation"], row["relation"])
        yield 2, _("Value {value}, required {relation} {limit}", value=value, relation=relation, limit=limit)
    for heading, text in setter.facts(CHECKS[check].shown, row):
        yield 2, _colon(heading, _word(text))
    if case.load in traced:
        yield 2, _("Forces of {load}: as above", load=_whose(origins.project, case.load))
    elif case.load >= 0:
        traced.add(case.load)
        loads = origins.project.loads
        for i in dict.fromkeys((case.load, *(_ends(loads, case.load) if check == "slenderness" else ()))):
            yield from _load(origins, i, 2)
    elif check == "capacity":
        loads = origins.project.loads
        number = [own.id for own in origins.project.members].index(row["member"])
        names = loads["combination"][(loads["member"] == number) & (loads["limit_state"] == "seismic")].unique()
        text = _("The demand comes from the resistances at the ends, over these loads: {names}", names=some([*names]))
        yield from [(2, text)] if len(names) else []
    for line in setter.lines(case.steps):
        yield (
            2,
            _colon(line.label, line.text) if not line.clause else f"{_colon(line.label, line.text)}  ({line.clause})",
        )
    for note in case.notes:
        yield 2, _("Note: {text}", text=note.text)


def _fellows(loads: pd.DataFrame, i: int) -> pd.DataFrame:
    """The rows of the same member and combination that were not interpolated."""
    rows: pd.DataFrame = loads[loads["member"] == loads["member"].iloc[i]]
    for key in ("combination", "variant", "limit_state"):
        rows = rows[rows[key] == loads[key].iloc[i]]
    return rows[~rows["interpolated"]] if "interpolated" in rows else rows


def _ends(loads: pd.DataFrame, i: int) -> list[int]:
    """A slender column is judged on the moments at both its ends."""
    place = _fellows(loads, i)["position"]
    return list(place.index[(place == place.min()) | (place == place.max())])


def _whose(project: Project, i: int) -> str:
    load: Any = project.loads.iloc[i].to_dict()
    return _commas(project.members[load["member"]].id, _labels(load))


def _load(origins: Origins, i: int, depth: int) -> Iterator[Line]:
    loads = origins.project.loads
    load: Any = loads.iloc[i].to_dict()
    whose = _whose(origins.project, i)
    yield depth, _("Forces of {load}: {forces}", load=whose, forces=_forces([load[key] for key in FORCES]))
    if load.get("interpolated"):
        yield depth + 1, _("Interpolated along the member, between:")
        gap = _fellows(loads, i)["along"] - load["along"]
        for j in gap.index[(gap == gap[gap < 0].max()) | (gap == gap[gap > 0].min())]:
            yield from _load(origins, j, depth + 2)
        return
    terms = origins.terms(load)
    if load["envelope"]:
        yield depth + 1, _("A corner of an envelope: N, Mx and My each at a bound, with the larger shears and torque")
    if not terms:
        yield depth + 1, _("From {file}, row {line}", file=load["file"], line=load["line"])
    elif {term.case for term in terms} != {load["combination"]}:
        yield depth + 1, _("The sum of these load cases, each times its factor:")
    yield from ((depth + 2, _term(term)) for term in terms)


def _term(term: Term) -> str:
    case = _commas(_("{factor:.6g} × {case}", factor=term.factor, case=term.case), _STEPS.get(term.step, ""))
    if not term.file:
        return _("{case}: its table names the member in another way, so the row was not traced", case=case)
    return _(
        "{case}, from {file}, row {line}: {forces}",
        case=case,
        file=term.file,
        line=term.line,
        forces=_forces(term.forces),
    )


def _forces(values: Sequence[float]) -> str:
    given = (own for own in zip(FORCES, values, _UNITS, strict=True) if not math.isnan(own[1]))
    return "; ".join(f"{key.removesuffix('_Ed')} = {figure(f'{value + 0:.6g}')} {unit}" for key, value, unit in given)


def _quantity(value: float, unit: str) -> str:
    return Typesetter(language()).equation(Step("x", value * SCALES.get(unit, 1), unit)).removeprefix("x = ")


def _zeta(row: Row) -> Line:
    value = "" if math.isnan(row["at_most"]) else figure(f"{math.floor(row['at_most'] * 1000 + 1e-6) / 1000:.3f}")
    if row["status"] == "not_checked":
        value = _commas(_word("not_checked"), value and _("at most {value}", value=value))
    cause = _commas(value, row["check"] and console.check_name(row["check"]), _labels(row), row["note"])
    mechanism = subject_name("joints" if row["mechanism"] == "joint" else row["mechanism"])
    return 1, _("ζE for {mechanism}: {value}", mechanism=mechanism, value=cause)


def _outcome(row: Row) -> str:
    known, value = not math.isnan(row["utilisation"]), figure(utilisation_text(row["utilisation"], 3))
    return _commas(_word(row["status"]), _("utilisation {value}", value=value) if known else "")


def _labels(row: Row) -> str:
    name, state = row["combination"], row.get("limit_state")
    name = joined("", (name, " (", _word(state), ")")) if name and state else name
    return _commas(name, row.get("variant", ""), row["station"] and _("station {name}", name=row["station"]))


def _word(key: str) -> str:
    return WORDS.get(key, key)


def _commas(*parts: str) -> str:
    return joined(", ", filter(None, parts))


def _colon(*parts: str) -> str:
    return joined(": ", filter(None, parts))
