"""What was understood of each load combination: its limit state, and on what grounds."""

from dataclasses import dataclass
from typing import Literal

SET_ASIDE = "set_aside"
"""The state of SLD and SLO, whose rows no check uses."""

Basis = Literal["stated", "pattern", "inferred", "doubtful", "default", "generated"]


@dataclass(frozen=True)
class Combination:
    """The load rows that share a name, a limit state and a basis. One name may have several."""

    name: str
    limit_state: str
    """One of LIMIT_STATES, or SET_ASIDE."""
    basis: Basis
    """`stated` by a cell or a key, given by a `pattern`, `inferred` from the name, uls by `default`, or `generated`.

    A `doubtful` name, such as SLE, is judged as uls: its rows can fail a member, but cannot earn it a pass.
    """
    rows: int
    factors: tuple[tuple[str, float], ...] = ()
    """Its load cases, each with its factor. Empty if the tables give the combination ready made."""
    seismic_cases: frozenset[str] = frozenset()
    """Those of its cases that are an earthquake, an accidental eccentricity or, with no action to say, a spectrum."""

    @property
    def gravity(self) -> dict[str, float]:
        return {case: factor for case, factor in self.factors if case not in self.seismic_cases}
