"""A check's columns as the table that users see: whole, or some rows at a time."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rcbatch.findings.batch import MARGIN, STATUSES, Columns, status
from rcbatch.findings.notes import spell
from rcbatch.mechanics.arrays import Array, Index
from rcbatch.model.coded import Coded
from rcbatch.model.project import LOAD_LABELS, Project
from rcbatch.model.tabular import frame

_PLACED = ("member", "row", "utilisation", "status", "clause", "note")


@dataclass(frozen=True, eq=False)
class Labelled:
    project: Project
    columns: Columns

    def __len__(self) -> int:
        return len(self.columns["row"])

    def __call__(self) -> pd.DataFrame:
        return frame(self.part(slice(None)))

    def part(self, rows: Index | slice) -> dict[str, Any]:
        """The columns of these rows, for `tabular`."""
        own, labels = {key: column[rows] for key, column in self.columns.items()}, self.project.labels
        utilisation, note = own["utilisation"], own["note"]
        which, notes = note.distinct()
        rank = np.where(note.reported, len(STATUSES), status(utilisation, note))
        table = {
            "member": labels["member"].at(own["member"]),
            **{key: labels[key].at(own["row"]) for key in LOAD_LABELS},
            **{key: column for key, column in own.items() if key not in _PLACED},
        }
        return table | {
            "utilisation": shown(utilisation),
            "status": Coded.chosen((*STATUSES, "reported"), rank),
            "clause": own["clause"],
            "note": Coded.chosen([spell(found) for found in notes], which),
        }


def shown(utilisation: Array) -> Array:
    """A pass never reads as more than 1."""
    return np.where(np.abs(utilisation - 1) <= MARGIN, 1.0, utilisation)
