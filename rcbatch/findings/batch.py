"""What a check is given: members that share a section, and their loads as arrays in N and mm."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Self, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from rcbatch.codes import Code
from rcbatch.codes.materials import Situation
from rcbatch.findings.notes import DOUBTFUL_STATE, NO_ULTIMATE, Notes, Statement
from rcbatch.findings.workings import Workings
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.mechanics.body import Body
from rcbatch.mechanics.surface import Surface
from rcbatch.model.layout import Layout
from rcbatch.model.members import Member
from rcbatch.model.project import KN, KNM, LIMIT_STATES, ULTIMATE_STATES, Assessment, Options, Seismic
from rcbatch.model.sections import Section
from rcbatch.model.stretches import sections_along

T = TypeVar("T")
Columns = dict[str, Any]
"""A check's table, in the units of the output. It has `member` and `row` (as in Loads; `row` is -1 for none),
`utilisation`, `clause`, `note` as Notes, and `steps` from Workings.
The runner adds the labels and the status.
"""
SITUATIONS: tuple[Situation, ...] = ("persistent", "seismic", "accidental")
"""Of the ultimate states, in their order."""
FORCE_FIELDS = ("N", "Mx", "My", "Vx", "Vy", "T")
"""Of Loads, in the order of its `gravity`."""
PASS, NOT_CHECKED, FAIL = range(3)
STATUSES = ("pass", "not_checked", "fail")
MARGIN = 1e-9
"""On a utilisation of 1. It only absorbs the solvers' rounding."""


def status(utilisation: Array, note: Notes) -> Index:
    """The one place where a verdict is given."""
    unknown = (np.isnan(utilisation) & ~note.reported) | note.gaps
    return np.where(utilisation > 1 + MARGIN, FAIL, np.where(unknown, NOT_CHECKED, PASS))


def ratio(demand: Array, capacity: Array) -> Array:
    """0 for no demand, infinite for no capacity."""
    with np.errstate(all="ignore"):
        return np.where(demand == 0, 0.0, np.abs(demand) / capacity)


def words(options: Sequence[str], choice: Index | Mask) -> NDArray[np.object_]:
    return np.asarray(np.array(options, dtype=object)[choice.astype(int)])


def worst_of(group: Index, *keys: NDArray[Any]) -> Index:
    """For each group in rising order, the first row with the highest keys. NaN is lowest, and -1 is no group."""
    rows = np.argsort(group, kind="stable")[np.count_nonzero(group < 0) :]
    for key in keys:
        first = _firsts(group[rows])
        if first.all():
            return rows
        values = np.fmax(np.maximum(key[rows].astype(float), np.finfo(float).min), -np.inf)  # NaN is below -inf
        rows = rows[values == np.maximum.reduceat(values, np.flatnonzero(first))[np.cumsum(first) - 1]]
    return np.asarray(rows[_firsts(group[rows])])


def _firsts(group: Index) -> Mask:
    first = np.ones(len(group), dtype=bool)
    first[1:] = group[1:] != group[:-1]
    return first


def severity(found: Columns) -> tuple[Array, Array]:
    """Keys for `worst_of`. A row that is unknown comes before one that is idle, and `ratio` breaks ties."""
    return np.nan_to_num(found["utilisation"], nan=1e-300, posinf=np.inf), found[
        "ratio" if "ratio" in found else "utilisation"
    ]


def _taken(column: NDArray[Any], rows: NDArray[Any]) -> NDArray[Any]:
    """A column that is one value broadcast, such as a force that no row gives, stays so and takes no memory."""
    return column[: len(rows)] if column.strides == (0,) and len(rows) <= len(column) else column[rows]


@dataclass(frozen=True)
class Loads:
    row: Index
    """In the project's table."""
    member: Index
    """In the batch's members."""
    case: Index
    """Shared by the rows of one member and combination."""
    station: Index
    state: Index
    """In LIMIT_STATES."""
    position: Array
    """The order along the member, in any measure. NaN if unknown."""
    along: Array
    """The share of the member's length from its start, 0 to 1. NaN if unknown."""
    distance: Array
    """From the member's start. NaN if unknown."""
    envelope: Mask
    doubtful: Mask
    """Judged as ultimate, although the name suggests otherwise."""
    N: Array
    Mx: Array
    My: Array
    Vx: Array
    Vy: Array
    T: Array
    span: Array | None = None
    """For the rows of a split column, what checks.slenderness.ends lists of the whole. None if no column is split."""
    gravity: Array | None = None
    """N, Mx, My, Vx, Vy and T (columns) of a seismic row with no earthquake. NaN if unknown; None in a new building."""
    rotation: Array | None = None
    """The chord rotations about x and y (columns). NaN in a row that has none; None in a project that has none."""

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, rows: Index | Mask) -> Loads:
        if np.asarray(rows).dtype == bool and len(rows) == len(self):
            rows = rows.nonzero()[0]
            if len(rows) == len(self):
                return self
        columns = ((name, column) for name in _LOAD_FIELDS if (column := getattr(self, name)) is not None)
        return Loads(**{name: _taken(column, rows) for name, column in columns})

    @property
    def separable(self) -> Mask:
        """The seismic rows whose gravity part is known."""
        return np.zeros(len(self), dtype=bool) if self.gravity is None else ~np.isnan(self.gravity[:, 0])

    def scaled(self, k: Array | float) -> Loads:
        """With the earthquake of the separable rows times k, and gravity as it is."""
        if self.gravity is None:
            return self
        forces = {
            name: np.where(self.separable, G + k * (getattr(self, name) - G), getattr(self, name))
            for name, G in zip(FORCE_FIELDS, np.nan_to_num(self.gravity.T), strict=True)
        }
        return replace(self, **forces)

    def at(self, *states: str) -> Loads:
        if states not in self._at:
            found = self[np.array([state in states for state in LIMIT_STATES])[self.state]]
            # Holding itself would keep it from being freed.
            self._at[states] = None if found is self else found
        return self if (known := self._at[states]) is None else known

    @cached_property
    def _at(self) -> dict[tuple[str, ...], Loads | None]:
        return {}

    @property
    def forces(self) -> Array:
        return np.stack([self.N, self.Mx, self.My])

    def columns(self) -> Columns:
        """How a table with a row for each load begins."""
        forces = {"N_Ed": self.N / KN, "Mx_Ed": self.Mx / KNM, "My_Ed": self.My / KNM}
        return {"member": self.member, "row": self.row, **forces}

    def moment(self, axis: str) -> Array:
        return self.Mx if axis == "x" else self.My

    def by_situation(self, value: Callable[[Situation], float]) -> Array:
        """For ultimate rows."""
        return np.array([value(situation) for situation in SITUATIONS])[self.state]


_LOAD_FIELDS = tuple(column.name for column in fields(Loads))


@dataclass(frozen=True, eq=False)
class Group:
    """Members and their loads."""

    code: Code
    options: Options
    seismic: Seismic | None
    members: tuple[Member, ...]
    loads: Loads
    explained: bool = field(default=False, kw_only=True)
    """Someone will read the Steps of these rows."""
    checks: tuple[str, ...] | None = field(default=None, kw_only=True)
    """Those that the project names, if it does."""
    assessment: Assessment | None = field(default=None, kw_only=True)

    def workings(self, size: int, **known: Any) -> Workings:
        return Workings(size, self.explained, **known)

    def each(self, key: str) -> NDArray[Any]:
        """An attribute of each member."""
        return self.shared(_attribute, key).copy()

    def shared(self, find: Callable[..., T], *arguments: Hashable) -> T:
        """`find(self, *arguments)`: what is needed in several places, found once. Nobody may change it."""
        if (find, arguments) not in self._found:
            self._found[find, arguments] = find(self, *arguments)
        return cast(T, self._found[find, arguments])

    def found_ahead(self, find: Callable[[Sequence[Self]], Sequence[T]]) -> T:
        """What `find_ahead` left for this group, or else `find` for it alone."""
        return cast(T, self._found.pop(find)) if find in self._found else find([self])[0]

    @cached_property
    def _found(self) -> dict[Hashable, Any]:
        return {}

    def having(self, loads: Loads, rows: Mask | slice = slice(None)) -> Mask:
        """The members that have any of these rows."""
        found = np.zeros(len(self.members), dtype=bool)
        found[loads.member[rows]] = True
        return found

    def of_members(self, key: str, loads: Loads) -> NDArray[Any]:
        """An attribute of each row's member."""
        return np.asarray(self.shared(_attribute, key)[loads.member])

    def largest(self, values: Array, loads: Loads) -> Array:
        """For each member, over its rows; NaN if it has none."""
        result = np.full(len(self.members), np.nan)
        np.fmax.at(result, loads.member, values)
        return result


def find_ahead(find: Callable[[Sequence[Any]], Sequence[Any]], groups: Sequence[Group]) -> None:
    """If a solver fails, each group is left to try alone, so that the failure stays its own."""
    with suppress(ArithmeticError):
        for group, found in zip(groups, find(groups), strict=True):
            group._found[find] = found


def _attribute(group: Group, key: str) -> NDArray[Any]:
    return np.array([getattr(member, key) for member in group.members])


@dataclass(frozen=True, eq=False)
class Share:
    """What one section has of members with zones."""

    stretches: Mask
    """By member: whether its start zone, its middle and its end zone (columns) have the section."""
    loads: Loads
    """All the members' rows, on whichever section."""
    rows: Index
    """In the project's table: those that may lie on the section."""
    unplaced: Index
    """Those that may as well lie on another."""


@dataclass(frozen=True, eq=False)
class Batch(Group):
    """A member with zones is in the batch of each of its sections, with the rows that may lie there."""

    section: Section
    share: Share | None = field(default=None, kw_only=True)
    """None if no member has zones."""
    stacked: Mapping[Body, Surface] = field(default_factory=dict, kw_only=True)
    """Surfaces that can be solved in one call with those of other batches."""

    @property
    def whole(self) -> Batch:
        """With the rows of the members' other sections too, for what holds of a member as a whole."""
        return replace(self, loads=self.share.loads) if self.share else self

    @property
    def local(self) -> Batch:
        """The reverse of `whole`."""
        return replace(self, loads=self.loads[self.here(self.loads)]) if self.share else self

    def here(self, loads: Loads) -> Mask:
        """The rows that may lie on this section."""
        return np.isin(loads.row, self.share.rows) if self.share else np.ones(len(loads), dtype=bool)

    @property
    def stretches(self) -> Mask:
        """As in Share. A member with no zones is all middle."""
        return self.share.stretches if self.share else np.tile([False, True, False], (len(self.members), 1))

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.section)

    @cached_property
    def _surfaces(self) -> dict[Body, Surface]:
        return {}

    def surface(self, situation: Situation) -> Surface:
        return self.shared(Batch._surface, situation)

    def _surface(self, situation: Situation) -> Surface:
        body = self.section.body(situation)
        return self.stacked.get(body) or self._surfaces.setdefault(body, Surface(body))

    def surfaces(self, loads: Loads, wanted: Mask) -> Iterator[tuple[Surface, Index]]:
        """The wanted ultimate rows, by the surface that they are checked on."""
        rows: dict[Surface, Mask] = {}
        for state, situation in enumerate(SITUATIONS):
            if (own := wanted & (loads.state == state)).any():
                surface = self.surface(situation)
                rows[surface] = own | rows.get(surface, False)
        return ((surface, np.flatnonzero(own)) for surface, own in rows.items())

    @cached_property
    def acts_as_column(self) -> Mask:
        """By member: the columns, and the beams that are compressed as a column is."""
        return np.asarray(self.each("is_column").astype(bool) | self.compressed_as_column)

    @cached_property
    def compressed_as_column(self) -> Mask:
        """By member: an ultimate load compresses it more than a beam may be."""
        loads, A_c = self.whole.loads.at(*ULTIMATE_STATES), np.full(len(self.members), self.section.A_c)
        if self.share:  # every section of a member must come to the same answer
            A_c = np.array([min(own.A_c for own in sections_along(member) if own) for member in self.members])
        limit = self.code.bending.beam_compression * A_c[loads.member] * loads.by_situation(self.section.concrete.f_cd)
        return self.having(loads, limit < loads.N)

    def ultimate_needed(self, members: Mask | bool = True) -> Iterator[Statement]:
        """Only a load that is surely ultimate earns a pass."""
        loads = self.loads.at(*ULTIMATE_STATES)
        yield NO_ULTIMATE.of(members & ~self.having(loads))
        yield DOUBTFUL_STATE.of(members & self.having(loads) & ~self.having(loads, ~loads.doubtful))

    def beyond_layers(self, loads: Loads) -> Mask:
        """Rows that need bar positions which the section does not give."""
        return np.asarray(self.section.has_layers & ((loads.My != 0) | (not self.section.can_bend("x"))))


class Unsolved(ArithmeticError):
    """Its arguments are the project's rows that did not converge."""


def require(converged: Mask, rows: Index) -> None:
    if not converged.all():
        raise Unsolved(*np.unique(rows[~converged]).tolist())
