"""The frame forces of ETABS and SAP2000."""

import re
from functools import partial

from rcbatch.inputs import text
from rcbatch.inputs.programs import csi_text, recognition
from rcbatch.inputs.programs.preset import N_AND_MOMENTS, Labels, Preset, bound, force_headers
from rcbatch.inputs.tables.table import Table, Vocabulary, without_float_tail
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.locale import _

_HEADERS = {
    "member": ("Unique Name", "Frame"),
    "storey": ("Story",),
    "column": ("Column",),
    "beam": ("Beam",),
    "brace": ("Brace",),
    "combination": ("Output Case", "Load Case/Combo", "Load", "Combo"),
    "case_type": ("Case Type",),
    "step": ("Step Type",),
    "number": ("Step Number", "StepNum"),
    "station": ("Station", "Loc"),
    "element": ("Element", "FrameElem"),
} | force_headers("P", "M3", "M2", "V3", "V2", "T")
_WORDS = Vocabulary(
    _HEADERS,
    [["member", "column", "beam", "brace"], ["station"], *N_AND_MOMENTS],
    ("Elem Station", "Element Station", "Location", "Step Label"),
    partial(recognition.foreign, "csi"),
)


def _labels(table: Table) -> Labels:
    name, step, case_type = table.text("combination"), table.text("step"), texts(table.text("case_type"), text.fold)
    if "combination" in table and "step" not in table and "case_type" not in table:
        # Up to ETABS 17, the step ends the name.
        step = texts(name, lambda n: match[1] if (match := re.search(r" (max|min)$", n, re.IGNORECASE)) else "")
        name = texts(name, lambda n: re.sub(r" (max|min)$", "", n, flags=re.IGNORECASE))
        table.reader.warnings.append(
            _(
                "{table}: the table does not tell load cases from combinations; pick them with `combinations`",
                table=table.name,
            )
        )
    end = texts(step, bound)
    spectrum = case_type.str.contains("respspec|responsespec")
    if "case_type" not in table:
        spectrum = (end == "max") & ~name.isin(name[end == "min"].unique())
    mode = (texts(step, text.fold) == "mode") | case_type.str.contains("^(?:lin)?(?:mod(?:al$|eigen|ritz)|buckling)")
    mode |= (case_type == "") & name.str.contains(r"^modal\b", case=False)
    case = spectrum | ~case_type.isin(["", "combination", "combo"])
    storey, label = table.text("storey"), table.text("column") + table.text("beam") + table.text("brace")
    blank = end.str[:0]
    return {
        "member": table.text("member") if "member" in table else (storey + "-" + label).where(label != "", ""),
        "shared_id": blank if "member" in table else label,
        "combination": name,
        "station": table.text("station"),
        "kind": blank.mask(case, "case").mask(mode, "mode"),
        "step": end.mask(spectrum & ((end == "max") | (step == "")), "peak"),
        "variant": (step.where(end == "", "") + " " + texts(table.text("number"), without_float_tail)).str.strip(),
        "element": table.text("element"),
        "storey": storey,
        "label": label,
        "type": blank.mask(table.text("beam") != "", "beam"),
    }


_ETABS_SHEETS = tuple(
    sheet for kind in ("Column", "Beam", "Brace") for sheet in (f"Element Forces - {kind}s", f"{kind} Forces")
)
ETABS = Preset(_WORDS, _labels, ("N_Ed",), _ETABS_SHEETS, csi_text.read)
SAP2000 = Preset(_WORDS, _labels, ("N_Ed",), ("Element Forces - Frames",), csi_text.read)
