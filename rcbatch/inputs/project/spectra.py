"""Results that have no sign: which rows they are, and which others may be."""

import re
from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from rcbatch.inputs.programs.preset import Labels
from rcbatch.inputs.tables.table import Table
from rcbatch.inputs.tables.text_columns import among, distinct, replaced
from rcbatch.locale import _
from rcbatch.mechanics.arrays import Array, Mask
from rcbatch.model.coded import Coded

_SPECTRUM = re.compile(r"(?<![a-z])rsa?[xyz]?(?![a-z])|spectr|spettr|(?<![a-z])spec[xyz]?(?![a-z])|srss|cqc", re.I)
_EARTHQUAKE = re.compile(r"sism|seism|quake|d[iy]nam|modal|^(?:eq?|s|sl[vcdo])[-_ ]?[xyz]\d?$|^eq?$", re.I)
_BY_CHANCE = 24
"""More values than this, none of them negative, are no accident in a table that has signs."""


def named_as_earthquake(case: str) -> bool:
    return bool(_EARTHQUAKE.search(case) or _SPECTRUM.search(case))


def steps(table: Table, rows: Labels, forces: Sequence[Array], declared: Mask, summed: Collection[str]) -> pd.Series:
    """The step of each row, "peak" where it has no sign. `forces` are FORCES, with the table's own signs."""
    name, step, kind = rows["combination"], rows["step"], rows["kind"]
    cases, negative = Coded.of(name), np.logical_or.reduce([force < 0 for force in forces])

    def in_a_case_with(marked: Mask) -> Mask:
        found = np.zeros(len(cases.words), dtype=bool)
        found[cases.codes[marked]] = True
        return np.asarray(found[cases.codes])

    is_signed, has_min = in_a_case_with(negative), in_a_case_with(among(step, "min"))
    peak = declared & (among(step, "", "mixed") | (among(step, "max") & ~has_min))
    mixed = among(step, "mixed") & ~peak
    if one_sided := distinct(name, mixed & is_signed):
        table.reader.warnings.append(
            _(
                "{table}: {names}: a spectrum is added with one sign only, which is not the worst for every force. "
                "Sum the load cases under the project's `combinations`, where it takes both",
                table=table.name,
                names=_listed(one_sided),
            )
        )
    step = replaced(replaced(step, mixed, ""), peak | (mixed & ~is_signed), "peak")
    concurrent = among(step, "")
    plain = concurrent & ~is_signed & ~among(kind, "mode") & (among(name, *summed) | among(kind, ""))
    own = cases.codes[plain]
    counts, unsigned = np.bincount(own, sum(force[plain] > 0 for force in forces[1:])), pd.unique(own)
    doubtful = [
        case
        for case, count in zip(cases.words.take(unsigned).to_pylist(), counts[unsigned].tolist(), strict=True)
        if count
        and (
            _SPECTRUM.search(case)
            or (case in summed and (_EARTHQUAKE.search(case) or (negative.any() and count > _BY_CHANCE)))
        )
    ]
    if doubtful and "case_type" not in table:
        table.reader.warnings.append(
            _(
                "{table}: there is no negative value in {names}. A response spectrum has no sign: "
                "if that is what it is, list it under `spectrum_cases`, so that it acts both ways",
                table=table.name,
                names=_listed(doubtful),
            )
        )
    _warn_of_bounds_in_names(table, rows, forces, concurrent)
    return step


def _warn_of_bounds_in_names(table: Table, rows: Labels, forces: Sequence[Array], concurrent: Mask) -> None:
    """ "INV Max" and "INV Min" may be two real combinations, unless the first is never below the second."""
    suffix = re.compile(r"(.*?)[\s_(-]+(?:(max|massim[oa])|min|minim[oa])\)?", re.IGNORECASE)
    pairs: dict[str, dict[bool, str]] = {}
    for name in distinct(rows["combination"], concurrent & among(rows["variant"], "")):
        if match := suffix.fullmatch(name):
            pairs.setdefault(match[1], {})[bool(match[2])] = name
    envelopes = []
    for pair in [pair for pair in pairs.values() if len(pair) == 2][:20]:
        ends = (concurrent & among(rows["combination"], pair[end]) for end in (False, True))
        low, high = (np.array([force[own] for force in forces]) for own in ends)
        if low.shape == high.shape and not (low > high).any():
            envelopes += [pair[True], pair[False]]
    if envelopes:
        table.reader.warnings.append(
            _(
                "{table}: {names} were checked as forces that act together. If they are the bounds of an envelope, "
                "give each pair one name, and put Max and Min in a column `step`",
                table=table.name,
                names=_listed(envelopes),
            )
        )


def _listed(names: list[str]) -> str:
    return ", ".join(f"'{name}'" for name in names[:8]) + (", …" if len(names) > 8 else "")
