"""Tables that are built when they are first asked for."""

from collections import UserDict
from typing import Any

import pandas as pd

from rcbatch.engine.labels import Labelled


class Tables(UserDict[str, Any]):
    """`data` holds each table as a DataFrame or, until it is needed, as the function that makes it."""

    def __getitem__(self, name: str) -> pd.DataFrame:
        table: pd.DataFrame = self.data[name]
        if not isinstance(table, pd.DataFrame):
            table = self.data[name] = table()
        return table

    def to_write(self) -> dict[str, pd.DataFrame | Labelled]:
        """The checks' tables, which may be very long, are left unbuilt."""
        return {name: table if isinstance(table, Labelled) else self[name] for name, table in self.data.items()}

    def copy(self) -> "Tables":
        return Tables(self.data)
