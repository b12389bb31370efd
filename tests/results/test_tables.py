"""Tables are labelled and written some rows at a time, and nothing shows where the blocks end."""

import hashlib
import io
import json

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
import pytest

import rcbatch
from rcbatch.engine import summary
from rcbatch.model.coded import Coded
from rcbatch.results import tables
from rcbatch.results.csv_text import lines
from tests.projects import column


def assert_as_arrow(table):
    expected = io.BytesIO()
    pyarrow.csv.write_csv(table, expected, pyarrow.csv.WriteOptions(include_header=False))
    assert bytes(lines([Coded.of_array(cells.to_numpy()) for cells in table.columns])) == expected.getvalue()


def test_lines_are_those_of_arrows_own_writer():
    rng, size = np.random.default_rng(0), 600
    odd = [0.0, -0.0, 1e-7, 1.5e22, np.inf, -np.inf, np.nan, 0.1 + 0.2]
    table = pa.table(
        {
            "repeated": pa.array(rng.choice(odd, size), from_pandas=True),
            "varied": pa.array(np.r_[odd, rng.normal(size=size - len(odd))], from_pandas=True),
            "whole": rng.integers(-3, 3, size),
            "flag": rng.random(size) > 0.5,
            "text": rng.choice(np.array(["", 'a "b"', "c,d", "e\nf", "Ø8", None]), size),
        }
    )[7:]
    assert_as_arrow(table)


def test_numbers_of_every_size_and_length_are_spelt_as_arrow_does():
    rng = np.random.default_rng(1)
    typed = [f"{rng.integers(10**n)}e{power - n}" for n in range(1, 18) for power in range(-8, 12) for _ in range(20)]
    typed += [
        f"{edge}e{power}" for edge in ("1", "1.00000000001", "9.99999999999", "1.0001") for power in range(-8, 12)
    ]
    numbers = np.array(list(map(float, typed)))
    assert_as_arrow(pa.table({"plus": numbers, "minus": -numbers}))


@pytest.mark.parametrize("jobs", [1, 2])
def test_small_blocks_give_the_same_files(write, tmp_path, monkeypatch, jobs):
    loads = [{"N_Ed": 100 * (i % 4), "Mx_Ed": 90 * (i % 3), "V_Ed": 30} for i in range(17)]
    members = [{"id": name, "section": "S", "loads": loads[i:]} for i, name in enumerate(("=A", "B", "C"))]
    path = write(sections={"S": column()}, members=members)
    whole = rcbatch.run(path, tmp_path / "whole", report=False)
    monkeypatch.setattr(tables, "_BLOCK_ROWS", 5)
    monkeypatch.setattr(summary, "_BLOCK_ROWS", 4)
    rcbatch.run(path, out := tmp_path / "blocks", report=False, jobs=jobs)
    for name, table in whole.items():
        assert (out / f"{name}.csv").read_bytes() == (tmp_path / "whole" / f"{name}.csv").read_bytes()
        pd.testing.assert_frame_equal(pd.read_parquet(out / f"{name}.parquet"), table, check_exact=True)
    for name, digest in json.loads((out / "manifest.json").read_bytes())["outputs"].items():
        assert hashlib.sha256((out / name).read_bytes()).hexdigest() == digest
