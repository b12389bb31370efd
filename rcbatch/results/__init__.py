"""What a run found, and its files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import pandas as pd

from rcbatch.engine.coverage import Said
from rcbatch.engine.governing import Details, details
from rcbatch.findings.batch import STATUSES, Columns
from rcbatch.locale import _
from rcbatch.locale.wording import headline
from rcbatch.model.project import Project
from rcbatch.model.tabular import rows_of
from rcbatch.results.caveats import TITLES, Caveat, caveats
from rcbatch.results.lazy import Tables
from rcbatch.results.notebook import summary_html

if TYPE_CHECKING:
    from rcbatch.assessment import Safety
    from rcbatch.studies.outcome import Outcome


@dataclass(frozen=True, eq=False, repr=False)
class Results(Mapping[str, pd.DataFrame]):
    """The tables of a run, by the names of their files: `results["bending"]`, or `results.bending`.

    The mapping, `counts` and `warnings` are public; the other attributes serve the writers and the report.
    """

    project: Project
    tables: Tables
    verdicts: pd.DataFrame
    columns: Mapping[str, Columns]
    said: tuple[Said, ...]
    outcomes: Mapping[str, Outcome]
    warnings: tuple[str, ...]
    safety: Safety | None = None
    """Of an assessment."""

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]

    def __contains__(self, name: object) -> bool:
        return name in self.tables

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name not in vars(self).get("tables", ()):
            raise AttributeError(f"these results have no table '{name}'")
        return self.tables[name]

    def __repr__(self) -> str:
        return f"<Results {self.counts}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        return summary_html(self)

    @property
    def counts(self) -> dict[str, int]:
        """The number of members of each status."""
        return {status: int((self["summary"]["status"] == status).sum()) for status in STATUSES}

    @property
    def by_check(self) -> dict[str, dict[str, float]]:
        """The same for each check, with its `worst` utilisation."""
        return {
            str(name): {status: int((own["status"] == status).sum()) for status in STATUSES}
            | {"worst": own["utilisation"].max()}
            for name, own in self.verdicts.groupby("check", sort=False)
        }

    @property
    def failing(self) -> pd.DataFrame:
        """The rows of `summary` that fail, worst first."""
        summary = self["summary"]
        return summary[summary["status"] == "fail"].sort_values("utilisation", ascending=False, kind="stable")

    @cached_property
    def caveats(self) -> list[Caveat]:
        return caveats(self.project, self.said)

    @property
    def beside_verdict(self) -> dict[str, list[str]]:
        """The lines that every medium prints with the verdict, under their titles."""
        lines = {title: [c.line for c in self.caveats if c.kind == kind] for kind, title in TITLES.items()}
        return {title: own for title, own in lines.items() if own}

    @property
    def left_out(self) -> list[str]:
        """The subjects that some member's verdict does not speak for."""
        return list(dict.fromkeys(name for c in self.caveats if c.kind == "left_out" for name in c.subjects))

    @property
    def headline(self) -> str:
        return headline(self.counts, self.left_out)

    def rule_of(self, member: str, check: str) -> str:
        """The governing rule, for a check that is made of rules."""
        return self._rules.get((member, check), "")

    def joint_of(self, member: str, check: str) -> str:
        """In words, the joint that governs the member in a check of joints."""
        return _("at node {node}", node=node) if (node := self._nodes.get((member, check))) else ""

    @cached_property
    def _nodes(self) -> dict[tuple[str, str], str]:
        rows = rows_of(self.verdicts, "member", "check", "node")
        return {(member, check): node for member, check, node in rows if node}

    @cached_property
    def _rules(self) -> dict[tuple[str, str], str]:
        rows = rows_of(self.verdicts, "member", "check", "at")
        return {(m, c): self.columns[c]["rule"][at] for m, c, at in rows if at >= 0 and "rule" in self.columns[c]}

    def details(self) -> list[Details]:
        return details(self.project, self.columns, self.tables)
