"""Numbers with units. Each kind of quantity is converted to the unit that a bare number has."""

import re
import unicodedata
from functools import lru_cache

from rcbatch.locale import _

_LENGTH = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_FORCE = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3}
_FORCE |= dict.fromkeys(("kgf", "kg"), 9.80665e-3) | dict.fromkeys(("tonf", "tf", "t", "mton"), 9.80665)
_FORCE |= dict.fromkeys(("kip", "kips"), 4.4482216152605) | dict.fromkeys(("lbf", "lb"), 4.4482216152605e-3)
_PAIRS = [(f, a, length, b) for f, a in _FORCE.items() for length, b in _LENGTH.items()]
_FACTORS: dict[str, dict[str, float]] = {
    "length": _LENGTH,
    "area": {f"{unit}2": factor**2 for unit, factor in _LENGTH.items()} | {"mmq": 1.0, "cmq": 100.0},
    "force": _FORCE,
    "moment": {f + length: a * b / 1000 for f, a, length, b in _PAIRS},
    "line load": {f"{f}/{length}": a / b * 1000 for f, a, length, b in _PAIRS},
    "stress": {"mpa": 1.0, "gpa": 1e3, "kpa": 1e-3, "psi": 6.894757293168e-3, "ksi": 6.894757293168}
    | {f"{f}/{length}2": a * 1000 / b**2 for f, a, length, b in _PAIRS},
    "strain": {"%": 1e-2, "‰": 1e-3},
    "rotation": {"mrad": 1.0, "rad": 1e3, "%": 10.0},
    "number": {},
}
_KIND_OF = {unit: kind for kind, factors in reversed(_FACTORS.items()) for unit in factors}
_USUAL = {
    "length": _("mm, cm or m"),
    "area": _("mm2 or cm2"),
    "force": _("kN, N, daN, tonf or kip"),
    "moment": _("kNm, Nmm, kNcm, daNm or tonf-m"),
    "line load": _("kN/m or daN/m"),
    "stress": _("MPa, N/mm2, GPa or daN/cm2"),
    "strain": _("a plain number, % or ‰"),
    "rotation": _("rad, mrad or %"),
    "number": _("a plain number"),
}
_KINDS = {
    str(kind): kind
    for kind in (
        _("length"),
        _("area"),
        _("force"),
        _("moment"),
        _("line load"),
        _("stress"),
        _("strain"),
        _("rotation"),
        _("number"),
    )
}
LARGEST = 1e12
MINUS_SIGNS = "−–‑‒－"
_QUANTITY = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(.*)", re.DOTALL)


def _key(unit: str) -> str:
    return re.sub(r"[\s*·⋅×.^_\-\[\]()]", "", unicodedata.normalize("NFKC", unit)).lower()


def is_unit(unit: str) -> bool:
    return kind_of(unit) is not None


def kind_of(unit: str) -> str | None:
    return _KIND_OF.get(_key(unit))


def factor(unit: str, kind: str) -> float:
    """Raises ValueError for a unit that is unknown or of another kind."""
    if _key(unit) in _FACTORS[kind]:
        return _FACTORS[kind][_key(unit)]
    usual = _USUAL[kind]
    if other := kind_of(unit):
        raise ValueError(
            _(
                "'{unit}' is a unit of {other}, not of {kind}; use {usual}",
                unit=unit,
                other=_KINDS[other],
                kind=_KINDS[kind],
                usual=usual,
            )
        )
    raise ValueError(_("'{unit}' is not a known unit; use {usual}", unit=unit, usual=usual))


def decimal_comma(text: str) -> str:
    return _(
        "'{text}' has a decimal comma or a thousands mark; write decimals with a point, as in 1.5, and 1500 plain",
        text=text,
    )


@lru_cache(maxsize=4096)
def quantity(text: str, kind: str) -> tuple[float, bool]:
    """The value, and whether a unit was written. Raises ValueError."""
    text = re.sub(f"[{MINUS_SIGNS}]", "-", text).strip()
    if re.match(r"[+-]?[0-9.]*,[0-9]", text):
        raise ValueError(decimal_comma(text))
    match = _QUANTITY.fullmatch(text) if len(text) < 100 else None
    if not match or re.match(r"[-+*/._'0-9]", match[2]):
        raise ValueError(_("'{text}' is not a number; write a finite one, such as 12.5", text=text[:40]))
    value = float(match[1]) * (factor(match[2], kind) if match[2] else 1)
    if not abs(value) <= LARGEST:
        raise ValueError(_("'{text}' is too large to be meant", text=text))
    return float(f"{value:.15g}") if match[2] else value, bool(match[2])
