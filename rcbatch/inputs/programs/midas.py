"""The Beam Force table of midas Gen and Civil."""

import re
from functools import partial

from rcbatch.inputs.programs import recognition
from rcbatch.inputs.programs.preset import N_AND_MOMENTS, Labels, Preset, force_headers
from rcbatch.inputs.tables.table import Table, Vocabulary
from rcbatch.inputs.tables.text_columns import texts

_HEADERS = {
    "member": ("Elem",),
    "combination": ("Load",),
    "station": ("Part",),
    "component": ("Component",),
} | force_headers("Axial", "Moment-y", "Moment-z", "Shear-y", "Shear-z", "Torsion")
_BOUND = re.compile(r"\s*\((max|min|all)\)$", re.IGNORECASE)
_SPECTRUM = re.compile(r"\(\s*RS\s*\)$", re.IGNORECASE)


def _labels(table: Table) -> Labels:
    name, component = table.text("combination"), table.text("component")
    step = texts(name, lambda n: match[1].lower() if (match := _BOUND.search(n)) else "")
    spectrum = texts(name, lambda n: "peak" if _SPECTRUM.search(n) else "")
    concurrent = ~component.isin(["", "-"])
    return {
        "member": table.text("member"),
        "combination": name.where(concurrent, texts(name, lambda n: _BOUND.sub("", n))),
        "station": table.text("station"),
        "step": step.mask(concurrent, "") + spectrum,
        "variant": component.where(concurrent, ""),
    }


_WORDS = Vocabulary(_HEADERS, [["member"], ["station"], *N_AND_MOMENTS], (), partial(recognition.foreign, "midas"))
MIDAS = Preset(_WORDS, _labels, ("N_Ed", "My_Ed"))
