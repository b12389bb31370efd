"""The table of bar forces of Autodesk Robot."""

import re
from functools import partial

from rcbatch.inputs.programs import recognition
from rcbatch.inputs.programs.preset import N_AND_MOMENTS, Labels, Preset, force_headers
from rcbatch.inputs.tables.table import Table, Vocabulary
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.locale import _

_KEYS = [f"{bar}/{point}/Case" for bar in ("Bar", "Member") for point in ("Point", "Node", "Point (m)")]
_KEYS += ["Barra/Nó/Caso", "Barre/Noeud/Cas", "Barra/Nudo/Caso", "Pręt/Węzeł/Przypadek"]
_KEYS += [f"Asta/{point}/{case}" for point in ("Nodo", "Punto") for case in ("Condizione", "Cond.", "Caso")]
_HEADERS = {"key": tuple(_KEYS)} | force_headers("FX", "MY", "MZ", "FY", "FZ", "MX")
_KNOWN = ("Length", "Length (m)", "Material", "HY", "HZ", "HY (cm)", "HZ (cm)", "Name", "Story", "Section")


def _labels(table: Table) -> Labels:
    # A position may be 2/6 and a case ULS/12, so only a slash followed by a space separates.
    parts = table.text("key").str.extract(r"^([^/]+)/\s+(.+?)/\s+(.+)$").fillna("").astype("str")
    malformed = (parts[0] == "").to_numpy()
    table.errors(malformed, "key", lambda cell: _("'{cell}' is not of the form 'bar/ point/ case'", cell=cell))
    combined = parts[2].str.contains(r"\([CK]\)|^[A-Z:]+/\d")
    spectrum = parts[2].str.contains(r"\((?:CQC|SRSS|10%|2SM)\)", case=False)
    blank = parts[0].str[:0]
    return {
        "member": parts[0].str.strip(),
        "station": parts[1].str.strip(),
        "combination": texts(parts[2], lambda case: re.sub(r"\s*\([CK]\)", "", case).strip()),
        "kind": blank.mask(~combined, "case"),
        "step": blank.mask(spectrum, "peak").mask(spectrum & combined, "mixed"),
    }


ROBOT = Preset(Vocabulary(_HEADERS, [["key"], *N_AND_MOMENTS], _KNOWN, partial(recognition.foreign, "robot")), _labels)
