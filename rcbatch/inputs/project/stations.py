"""Where along its member each load row lies, from the name of its station and the member's length."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rcbatch.errors import Problem
from rcbatch.inputs import text, units
from rcbatch.inputs.project.load_schema import LoadTable
from rcbatch.inputs.reader import Reader
from rcbatch.inputs.tables.sheets import Reading
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Index, Mask
from rcbatch.model.coded import Coded, firsts, numbered
from rcbatch.model.members import Member

_SHARES = dict.fromkeys(("bottom", "base", "foot", "start", "i", "piede", "inizio", "inferiore", "inf"), 0.0)
_SHARES |= dict.fromkeys(("bot", "begin", "left", "sinistra", "sx", "iniziale", "endi", "iend"), 0.0)
_SHARES |= dict.fromkeys(("mid", "middle", "midspan", "midheight", "centre", "center"), 0.5)
_SHARES |= dict.fromkeys(("mezzeria", "centro", "campata", "meta", "mezzaaltezza", "metaaltezza"), 0.5)
_SHARES |= dict.fromkeys(("top", "head", "end", "j", "testa", "fine", "superiore", "sup"), 1.0)
_SHARES |= dict.fromkeys(("right", "destra", "dx", "finale", "sommita", "endj", "jend"), 1.0)
_NUMBER = r"([0-9]+(?:[.,][0-9]+)?)"
_METRIC, _IMPERIAL = (1000.0, 10.0, 1.0), (304.8, 25.4)
_BEYOND = 1.25
"""How far stations may run past the length, which is often the clear one."""
_LEAST_TYPED, _LEAST_EXPORTED = 0.15, 0.6
"""The share of the length that the last station must reach to tell its unit. A program writes both ends."""


@dataclass(frozen=True)
class Scale:
    """What a table says of its bare numbers."""

    unit: float = math.nan
    """In mm."""
    exported: bool = False
    points: bool = False
    """As Robot writes them: a whole number names a node, 0.5 is a share, and 2/6 is the second of six points."""


def scales(readings: Iterable[Reading]) -> dict[str, Scale]:
    """By the name of each force table."""
    found = {}
    for reading in readings:
        if isinstance(reading.keys, LoadTable):
            for account, *_rest in reading.tables:
                unit = next((column.unit for column in account.columns if column.meaning in ("station", "key")), "")
                size = units.factor(unit, "length") if units.kind_of(unit) == "length" else math.nan
                found[account.name] = Scale(size, reading.keys.format != "table", reading.keys.format == "robot")
    return found


def locate(
    station: pd.Series, member: Index, source: Index, scales: Sequence[Scale], members: Sequence[Member | None]
) -> dict[str, Array]:
    """`distance` from the start in mm, `along` as a share of the length, and `position` for the order alone."""
    coded = Coded.of(station)
    spot = numbered(((member + 1) * len(scales) + source % len(scales)) * len(coded.words) + coded.codes)
    first = firsts(spot)
    found = _of_spots(coded.codes[first], coded.words.to_pylist(), member[first], source[first], scales, members)
    along = found["along"][spot]
    alike = np.array_equal(found["position"], found["along"], equal_nan=True)  # as a rule: one array then serves both
    position = along if alike else found["position"][spot]
    return {"position": position, "along": along, "distance": found["distance"][spot]}


def _of_spots(
    codes: Index,
    names: list[str],
    member: Index,
    source: Index,
    scales: Sequence[Scale],
    members: Sequence[Member | None],
) -> dict[str, Array]:
    """Each station of each member, once for each table that has it."""
    share, stated, bare = np.array([_read(name) for name in names]).reshape(-1, 3)[codes].T
    points, unit = (np.array([getattr(scale, key) for scale in scales])[source] for key in ("points", "unit"))
    if points.any():
        kth = np.array([_kth_point(name) for name in names])[codes]
        share = np.select([points & ~np.isnan(kth), points & np.isnan(unit) & (bare < 1)], [kth, bare], share)
        bare = np.where(np.isnan(share), bare, np.nan)
    length = np.array([own.length if own else math.nan for own in members])[member]
    exact = _has_nodes(members)[member]
    if exact.any():
        at_node = _at_nodes(codes, pd.Index(names), member, members)
        # Numbers name nodes only if all in their table do, and each member has both of its own.
        both = (_largest(at_node, member) == 1) & (_largest(-at_node, member) == 0) & ~np.isnan(at_node)
        by_nodes = _largest((exact & ~np.isnan(bare) & ~both).astype(float), source) == 0
        named = ~np.isnan(at_node) & np.isnan(share) & (np.isnan(bare) | points | (by_nodes & np.isnan(unit)))
        share, bare = np.where(named, at_node, share), np.where(named, np.nan, bare)
    distance = np.where(np.isnan(stated), bare * unit, stated)
    open_ = np.flatnonzero(np.isnan(distance) & ~np.isnan(bare) & ~points)
    if len(open_):
        exported = np.array([scale.exported for scale in scales])[source[open_]]
        group = pd.factorize(member[open_] * len(scales) + source[open_] % len(scales))[0]
        found, doubt = _unit(bare[open_], group, length[open_], exported)
        if (own := exact[open_]).any():
            rows = open_[own]
            found[own] = _table_unit(bare[rows], group[own], source[rows], length[rows], found[own], doubt[own])
        distance[open_] = bare[open_] * np.where(bare[open_] == 0, 1.0, found)
    distance = np.where(exact & (distance <= length + _slack(length)), np.minimum(distance, length), distance)
    reach = _largest(distance, member)
    span = np.where(reach <= _BEYOND * length, np.fmax(length, reach), np.nan)
    along = np.where(np.isnan(share), np.where(distance == 0, 0.0, distance / span), share)
    distance = np.where(np.isnan(share), distance, np.where(share == 0, 0.0, share * length))
    # The order is kept in one measure for a whole member: shares, unless one of its numbers has none.
    number = np.where(np.isnan(stated), bare, stated)
    unplaced = _largest((~np.isnan(number) & np.isnan(along)).astype(float), member) > 0
    position = np.where(unplaced, np.where(np.isnan(share), number, share), along)
    return {"position": position, "along": along, "distance": distance}


def _read(station: str) -> tuple[float, float, float]:
    """A share of the length, a distance in mm and a bare number: at most one of them is not NaN."""
    nan, name = math.nan, re.sub(r"\[\d+\]$", "", station).strip()  # midas writes I[node]
    share = _SHARES.get(text.fold(name), nan)
    if match := re.fullmatch(r"([0-9]{1,2}|L) ?/ ?([1-9][0-9]?)", name):
        share = int(match[1].replace("L", "1")) / int(match[2])
    elif match := re.fullmatch(rf"{_NUMBER} ?(\D*)", name):
        value, unit = float(match[1].replace(",", ".")), match[2]
        if not unit:
            return nan, nan, value
        if units.kind_of(unit) == "length":
            return nan, value * units.factor(unit, "length"), nan
        share = value * {"%": 0.01, "L": 1.0}.get(unit, nan)
    return share if share <= 1 else nan, nan, nan


def _kth_point(station: str) -> float:
    match = re.fullmatch(r"([0-9]{1,4})/([0-9]{1,4})", station)
    k, n = map(int, match.groups()) if match else (0, 0)
    return (k - 1) / (n - 1) if 1 <= k <= n and n > 1 else math.nan


def _largest(values: Array, group: Index) -> Array:
    """Of each row's group, passing over NaN. -1 is a group too."""
    found = np.full(group.max(initial=0) + 2, np.nan)
    np.fmax.at(found, group, values)
    return np.asarray(found[group])


def _unit(value: Array, group: Index, length: Array, exported: Array) -> tuple[Array, Mask]:
    """The one unit in which a member's stations fit its length, or NaN; and whether they may be no distances."""
    last = _largest(value, group)
    sizes = np.array([*_METRIC, *_IMPERIAL])[:, None]
    reach = last * sizes / length
    fits = (reach <= _BEYOND) & (reach >= np.where(exported, _LEAST_EXPORTED, _LEAST_TYPED))
    fits[len(_METRIC) :] &= exported.astype(bool)
    unit = np.where(fits.sum(axis=0) == 1, (fits * sizes).sum(axis=0), np.nan)
    # 1, 2, 3 may count the stations, and a last one of 1 or 100 may be the whole length.
    first, count = -_largest(-value, group), np.asarray(pd.Series(value).groupby(group).transform("nunique"))
    counted = (_largest(value % 1, group) == 0) & (last - first == count - 1) & ((count > 1) | (last <= 2))
    agrees = (first == 0) & (np.abs(last * unit / length - 1) < 0.02)
    doubt = (counted | np.isin(last, (1, 100))) & ~agrees & ~exported.astype(bool)
    return np.where(doubt, np.nan, unit), doubt


def _table_unit(value: Array, group: Index, source: Index, length: Array, own: Array, doubt: Mask) -> Array:
    """Between nodes: the unit that fits most members of a table, or else the one that comes nearest to the end."""
    last, sizes = _largest(value, group), np.array(_METRIC)
    nearest = sizes[np.abs(np.log(np.fmax(last, 1e-9) * sizes[:, None] / length)).argmin(axis=0)]
    unit = np.where(np.isnan(own) & ~doubt, nearest, own)
    first = np.unique(group, return_index=True)[1]
    for table in np.unique(source[source >= 0]):  # in the project file, each member has its own
        voters = first[(source[first] == table) & (last[first] > 0)]
        found, votes = np.unique(own[voters], return_counts=True, equal_nan=False)
        if len(voters) and 2 * votes.max() > len(voters) and not np.isnan(best := found[votes.argmax()]):
            unit[source == table] = best
    return unit


def _has_nodes(members: Sequence[Member | None]) -> Mask:
    return np.array([bool(member and member.start) for member in members])


def _at_nodes(codes: Index, names: pd.Index, member: Index, members: Sequence[Member | None]) -> Array:
    """0 or 1 where the station is the name of the member's first or second node, and otherwise NaN."""
    ends = [(own.start, own.end) if own and own.start else (None, None) for own in members]
    start, end = (names.get_indexer(pd.Index(nodes, dtype=object))[member] for nodes in zip(*ends, strict=True))
    return np.select([codes == start, codes == end], [0.0, 1.0], np.nan)


def _slack(length: Array) -> Array:
    """For rounded stations and coordinates."""
    return np.asarray(np.maximum(0.01 * length, 10.0))


def refuse_beyond(reader: Reader, loads: pd.DataFrame, distance: Array, members: Sequence[Member | None]) -> None:
    """Only where nodes give the length: a typed one is often the clear length."""
    member = loads["member"].to_numpy()
    length = np.array([own.length if own and own.start else math.nan for own in members])[member]
    if not (distance > length).any():
        return
    beyond = loads.assign(length=length, distance=distance)[distance > length]
    for row in beyond.drop_duplicates(["member", "station"]).to_dict("records"):
        own = members[row["member"]]
        assert own is not None
        message = _(
            "the station is read as {distance:g} mm, but the member is {length:g} mm long ({name}); "
            "correct it, or write its unit",
            distance=round(row["distance"], 1),
            length=round(row["length"], 1),
            name=own.id,
        )
        reader.problems.append(Problem(row["file"], int(row["line"]), "station", message))
