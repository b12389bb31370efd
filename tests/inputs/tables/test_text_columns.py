"""The short cuts for blank and repeated text give what pandas gives, cell by cell."""

import numpy as np
import pandas as pd
import pytest

from rcbatch.inputs.tables.text_columns import among, distinct, flagged, texts
from rcbatch.model.coded import Coded, firsts

_MIXED = pd.Series(["b", "", "", "a", "b", "Ø"], dtype="str")
COLUMNS = [_MIXED, _MIXED[1:3], _MIXED[2:], _MIXED[:0], pd.concat([_MIXED[1:3], _MIXED], ignore_index=True)]


@pytest.mark.parametrize("cells", COLUMNS)
def test_as_cell_by_cell(cells):
    plain, odd = cells.tolist(), np.arange(len(cells)) % 2 == 1
    assert distinct(cells) == list(dict.fromkeys(plain)) and distinct(cells, odd) == list(dict.fromkeys(plain[1::2]))
    for names in ((), ("",), ("b",), ("a", "")):
        assert among(cells, *names).tolist() == [cell in names for cell in plain]
    assert flagged(cells, str.islower).tolist() == list(map(str.islower, plain))
    for function in (str, str.upper, lambda _cell: "", lambda _cell: "x"):
        pd.testing.assert_series_equal(texts(cells, function), cells.map(function).astype("str"))
    assert firsts(Coded.of(cells).codes).tolist() == [plain.index(cell) for cell in dict.fromkeys(plain)]
