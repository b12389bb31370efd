"""A project, read and resolved: what the checks and the studies work on."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np

from rcbatch.codes import Code
from rcbatch.errors import InputError, Problem
from rcbatch.model.combinations import Combination
from rcbatch.model.frame import Frame
from rcbatch.model.ledger import SheetAccount
from rcbatch.model.members import Member
from rcbatch.model.sections import Section

if TYPE_CHECKING:
    import pandas as pd

    from rcbatch.model.coded import Coded

CHECK_NAMES = (
    "bending",
    "slenderness",
    "shear",
    "service",
    "detailing",
    "seismic",
    "capacity",
    "joints",
    "torsion",
    "rotation",
)
"""Each names a module of `checks`, and its table."""
ULTIMATE_STATES = ("uls", "seismic", "accidental")
SERVICE_STATES = ("characteristic", "frequent", "quasi_permanent")
LIMIT_STATES = ULTIMATE_STATES + SERVICE_STATES
FORCES = ("N_Ed", "Mx_Ed", "My_Ed", "Vx_Ed", "Vy_Ed", "T_Ed")
MID_SHEARS = ("Vx_mid", "Vy_mid")
"""Columns of loads with envelopes or spectra: the middle of each shear's range, of which a row keeps one bound."""
GRAVITY = tuple(f"{force}_gravity" for force in FORCES)
"""Columns of loads in a project with existing members: the part of a seismic row that is no earthquake."""
ROTATIONS = ("rotation_x", "rotation_y")
"""Columns of loads, where a project gives chord rotations: in mrad, and NaN in a row that has none."""
LOAD_LABELS = ("combination", "station", "variant", "limit_state")
KN, KNM = 1e3, 1e6


@dataclass(frozen=True)
class Options:
    """See docs/project-file.md."""

    compression_pivot: bool = True
    deduct_bar_area: bool = False
    simplified_biaxial: bool = False
    second_order_included: bool = False
    curvature_factor: float = 10.0
    curvature_depth: str = "gyration"
    imperfection: str = "worse_axis"
    cot_theta: float | None = None
    lever_arm_factor: float = 0.9
    modular_ratio: float = 15.0
    kt: float | None = None
    aggregate_size: float = 20.0
    cover_tolerance: float = 10.0


@dataclass(frozen=True)
class Seismic:
    ductility_class: str
    mu_phi: float | None = None
    """The demand in curvature ductility: given, or found from the three that follow."""
    q0: float | None = None
    T1: float | None = None
    TC: float | None = None
    joint_strength: str = ""
    """The joints whose strength is checked. Empty for those that the class asks for."""
    exterior_anchorage: str = ""
    """How beam bars end in exterior joints. Empty if it is not said."""


@dataclass(frozen=True)
class Assessment:
    """Of an existing building, to NTC chapter 8."""

    q: float
    """The behaviour factor of the seismic forces."""
    gravity: str = ""
    """The combination that is the gravity part of the seismic ones. Empty for the quasi-permanent one."""
    target: float | None = None
    """The least ζE that is asked for."""
    target_clause: str = ""
    rotation_limit: str | None = None
    """The limit state that chord rotations are checked at. None stands for SLV."""
    rotation_method: str = "empirical"


Spec_co = TypeVar("Spec_co", covariant=True)


@dataclass(frozen=True)
class Study(Generic[Spec_co]):
    """`spec` is the validated entry; `sections` holds those that it names, or one that carries its materials."""

    id: str
    type: str
    spec: Spec_co
    sections: Mapping[str, Section]
    place: Problem
    """Where the entry stands, for problems that only the analysis can find."""

    @property
    def section(self) -> Section:
        return next(iter(self.sections.values()))

    def wrong(self, key: str, message: str) -> InputError:
        return InputError(replace(self.place, key=f"{self.place.key}.{key}", message=message))


@dataclass(frozen=True)
class Choices:
    """What `design` may choose from, in mm."""

    diameters: tuple[float, ...] = (12, 14, 16, 20, 24, 28, 32)
    stirrup_diameters: tuple[float, ...] = (8, 10, 12)
    spacings: tuple[float, ...] = tuple(range(50, 301, 25))


@dataclass(frozen=True)
class ReportSettings:
    language: str = "en"
    detail: str = "governing"
    data: Mapping[str, str] = field(default_factory=dict)
    """Client, site and the other lines of the cover."""
    logo: str = ""
    """As a data URI."""
    templates: Path | None = None
    texts: Mapping[str, str] = field(default_factory=dict)
    """The engineer's `premise` and `judgement`, where given, as HTML that is safe to print."""
    formats: tuple[str, ...] = ("pdf", "html", "xlsx")
    csv: bool = True
    """Whether each table has a CSV copy."""


@dataclass(frozen=True, eq=False)
class Project:
    """`loads` has a row for each load: `member` (an index into `members`), LOAD_LABELS, FORCES in kN and kNm,
    `position` along the member (NaN if unknown) and `envelope`. A shear or torque that is not given is NaN.
    `file` and `line` say where the row was read, and `doubtful` that it is ultimate only for want of a clear name.
    """

    name: str
    code: Code
    national_values: Mapping[str, float]
    """Those that the project sets. `code` already has them."""
    options: Options
    seismic: Seismic | None
    assessment: Assessment | None
    checks: tuple[str, ...] | None
    """None asks for every check that applies."""
    sections: tuple[Section, ...]
    members: tuple[Member, ...]
    frame: Frame
    loads: pd.DataFrame
    combinations: tuple[Combination, ...]
    """Those that were set aside too, though `loads` has none of their rows."""
    studies: tuple[Study[object], ...]
    report: ReportSettings
    inputs: Mapping[str, str]
    """SHA-256 of each file that was read, by its path from the project's folder."""
    stated_options: frozenset[str]
    """They are no assumptions, even at their default values."""
    ledger: tuple[SheetAccount, ...]
    passed_over: Mapping[str, str]
    """Members of the tables that are not reinforced concrete, with the reason."""
    warnings: tuple[str, ...]
    unshaped: Mapping[str, str] = field(default_factory=dict)
    """Concrete members of a model that are not checked for want of a shape, with the remedy."""
    ends_only: tuple[int, ...] = ()
    """Members, by number, whose table cannot hold the moment in their span."""
    unshaped_as: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """The type, section and storey of each member in `unshaped`."""
    choices: Choices = Choices()

    @cached_property
    def labels(self) -> Mapping[str, Coded]:
        """LOAD_LABELS by load row, and `member` by member."""
        from rcbatch.model.coded import Coded  # a worker process needs no pandas

        ids = Coded.chosen([member.id for member in self.members], np.arange(len(self.members)))
        return {"member": ids} | {key: Coded.of(self.loads[key]).compact() for key in LOAD_LABELS}

    @property
    def row_counts(self) -> tuple[SheetAccount, ...]:
        """Of the tables that were read, those of members first."""
        read = (account for account in self.ledger if account.header_line is not None)
        return tuple(sorted(read, key=lambda account: all(column.meaning != "id" for column in account.columns)))
