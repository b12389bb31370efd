"""The Beam End Forces of STAAD.Pro: two rows for each member and load, the start node's first."""

from functools import partial

import numpy as np
import pandas as pd

from rcbatch.inputs.programs import recognition, staad_text
from rcbatch.inputs.programs.preset import N_AND_MOMENTS, Labels, Preset
from rcbatch.inputs.tables.table import Table, Vocabulary, without_float_tail
from rcbatch.inputs.tables.text_columns import texts
from rcbatch.locale import _

_HEADERS = {
    "member": ("Beam", "Member"),
    "combination": ("L/C", "Load Case"),
    "node": ("Node",),
    "N_Ed": ("Fx", "Axial Force"),
    "Mx_Ed": ("Mz", "Moment-Z"),
    "My_Ed": ("My", "Moment-Y"),
    "Vx_Ed": ("Fz", "Shear-Z"),
    "Vy_Ed": ("Fy", "Shear-Y"),
    "T_Ed": ("Mx", "Torsion"),
}


def _labels(table: Table) -> Labels:
    beam, load, node = (texts(table.text(field), without_float_tail) for field in ("member", "combination", "node"))
    member = _filled(beam)
    run = (member != member.shift()).cumsum()
    case = load.mask(load == "").groupby(run).ffill().fillna("")  # a beam never takes the load of the one above
    run = ((member != member.shift()) | (case != case.shift())).cumsum()
    second = run.groupby(run).cumcount() % 2 == 1
    if "global" in table.title.lower().split() or "(global" in table.title.lower():
        table.header_error(table.header[table.index["N_Ed"]], staad_text.in_global_axes())
    elif (node == "").any():
        table.errors((node == "").to_numpy(), "node", lambda _cell: _("the cell is empty; fill in its value"))
    else:
        _refuse_disorder(table, member, node, run, second)
    station = texts(second.astype("str"), {"False": "start", "True": "end"}.__getitem__)
    return {"member": member, "combination": case, "station": station}


def _filled(cells: pd.Series) -> pd.Series:
    return cells.mask(cells == "").ffill().fillna("")


def _refuse_disorder(table: Table, member: pd.Series, node: pd.Series, run: pd.Series, second: pd.Series) -> None:
    """Only the first fault is reported: one sort puts every row out of place."""
    faults = (
        (run.groupby(run).transform("size") % 2 == 1, _("the other end of this beam and load is not in the next row")),
        (second & (node == node.shift()), _("both rows of this beam and load are at one node")),
        (
            node != node.groupby([member, second]).transform("first"),
            _("the beam's nodes, or their order, change from one load to another"),
        ),
    )
    for faulty, fault in faults:
        if faulty.any():
            first = np.arange(len(node)) == faulty.to_numpy().argmax()
            table.errors(first, "node", partial(_at_cell, out_of_order(fault)))
            return


def _at_cell(message: str, _cell: str) -> str:
    return message


def out_of_order(fault: str) -> str:
    return _(
        "{fault}. Only the order of STAAD's rows tells a start from an end, and their signs are opposite: "
        "export Beam End Forces again, and neither sort nor filter it",
        fault=fault,
    )


_REQUIRED = [["member"], ["combination"], ["node"], *N_AND_MOMENTS]
_WORDS = Vocabulary(_HEADERS, _REQUIRED, (), partial(recognition.foreign, "staad"))
STAAD = Preset(_WORDS, _labels, ("N_Ed", "My_Ed"), layout=staad_text.read, end_actions=True)
