"""What `run --strict` says of the designed project, by section."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcbatch.design.building.draft import names_of
from rcbatch.engine import runner, summary
from rcbatch.engine.workers import Workers
from rcbatch.findings.batch import FAIL, PASS
from rcbatch.findings.notes import SEPARATOR, spell
from rcbatch.locale import _, joined
from rcbatch.locale.wording import utilisation_text
from rcbatch.model.project import Project


@dataclass(frozen=True)
class Fault:
    """A check that a member does not pass. It counts against every section of the member."""

    sections: tuple[str, ...]
    member: str
    check: str
    rule: str
    fails: bool
    """Otherwise it is not checked."""
    utilisation: float
    note: str


def faults(project: Project, workers: Workers) -> list[Fault]:
    columns, said, _domains = runner.run_checks(project, workers, np.arange(len(project.members)))
    verdicts, found = summary.verdicts(project, columns, said), []
    for row in verdicts[verdicts["rank"] != PASS].to_dict("records"):
        member, table, at = project.members[row["number"]], columns[row["check"]], row["at"]
        rule = str(table["rule"][at]) if "rule" in table and at >= 0 else ""
        note = row["note"] or (spell(table["note"][at : at + 1].masks) if at >= 0 else "")
        fails = row["rank"] == FAIL
        found.append(Fault(tuple(names_of(member)), member.id, row["check"], rule, fails, row["utilisation"], note))
    return found


def described(own: list[Fault]) -> Iterator[str]:
    """The worst failure of each rule, and what only the user can supply."""
    failures = sorted((fault for fault in own if fault.fails), key=lambda fault: fault.utilisation)
    for name, fault in {f"{fault.check} {fault.rule}".strip(): fault for fault in failures}.items():
        yield _(
            "{check} fails (member {member}, utilisation {utilisation})",
            check=name,
            member=fault.member,
            utilisation=utilisation_text(fault.utilisation),
        )
    if gaps := dict.fromkeys(fault.note or fault.check for fault in own if not fault.fails):
        yield _("not checked: {reasons}", reasons=joined(SEPARATOR, gaps))
