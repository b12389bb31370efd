"""Cells that only look like values, merged cells and far cells, in each format."""

import datetime
import io
import re
import struct
import zipfile

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
import xlwt

from rcbatch.inputs.tables.grids import open_sheets


def sheets(data):
    return open_sheets(data, len)


def grid(data):
    return next(iter(sheets(data).values()))()


def doubts(found):
    return {(int(found.lines[row]), i): why for i, c in enumerate(found.columns) for row, why in c.doubts.items()}


def saved(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def zipped(parts):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def edited(data, name, change):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    return zipped(parts | {name: change(parts.get(name, b""))})


def ods(rows, more=""):
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in {"o": "office", "t": "table", "x": "text", "s": "style"}.items()
    )
    style = '<s:style s:name="off"><s:table-properties t:display="false"/></s:style>'
    body = f'<o:body><o:spreadsheet><t:table t:name="F">{rows}</t:table>{more}</o:spreadsheet></o:body>'
    return zipped({"content.xml": f"<o:document-content {spaces}>{style}{body}</o:document-content>"})


def row(*cells, attributes=""):
    return f"<t:table-row {attributes}>{''.join(cells)}</t:table-row>"


def cell(shown="", attributes=""):
    return f"<t:table-cell {attributes}>{shown and f'<x:p>{shown}</x:p>'}</t:table-cell>"


def number(value, attributes=""):
    return cell(str(value), f'o:value-type="float" o:value="{value}" {attributes}')


SPELLINGS = {
    "plain": lambda xml: xml,
    "prefixed": lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    "no addresses": lambda xml: re.sub(rb' r="\w+"', b"", xml),
    "single quotes": lambda xml: xml.replace(b'"', b"'"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_xlsx(spelling):
    book = openpyxl.Workbook()
    for values in (["id", "l0", "x"], ["P1", 3.5, "#REF!"], ["P2", None, "=2*B2"], ["e", 0, datetime.date(2024, 4, 1)]):
        book.active.append(values)
    book.active.merge_cells("B2:B3")
    book.active["B3"].number_format = "0.0"
    book.create_sheet("old").sheet_state = "hidden"
    data = edited(saved(book), "xl/worksheets/sheet1.xml", lambda x: SPELLINGS[spelling](x.replace(b"REF", b"SPILL")))
    found = grid(data)
    assert found.head()[1:] == [("P1", "3.5", "#SPILL!"), ("P2", "3.5", "=2*B2"), ("e", "0", "2024-04-01")]
    assert found.columns[1].typed[1:].tolist() == [3.5, 3.5, 0]
    assert found.merged == ((1, 1, 2, 1),)
    said = doubts(found)
    assert list(said) == [(2, 2), (3, 2), (4, 2)]
    assert ("error" in said[2, 2], "calculated" in said[3, 2], "date" in said[4, 2]) == (True, True, True)
    assert found.columns[2].take(np.array([3, 0, 1])).doubts == {0: said[4, 2], 2: said[2, 2]}
    assert [sheet.hidden for sheet in sheets(data).values()] == [False, True]


def test_a_zero_is_doubted_only_where_nothing_calculated_it():
    with xlsxwriter.Workbook(out := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", "=2*200")
        sheet.write_array_formula("B1:B2", "{=A1:A2}")
        sheet.set_row(1, options={"hidden": True})
    data = out.getvalue()
    assert set(doubts(grid(data))) == {(1, 0), (1, 1), (2, 1)}
    quiet = edited(data, "xl/workbook.xml", lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert doubts(grid(quiet))
    by_excel = edited(quiet, "xl/calcChain.xml", lambda _: b"<calcChain/>")
    by_calc = edited(quiet, "xl/workbook.xml", lambda xml: xml.replace(b'appName="xl"', b'appName="Calc"'))
    for calculated in (by_excel, by_calc):
        assert not doubts(grid(calculated))
        assert grid(calculated).head()[0] == ("0", "0")


@pytest.mark.parametrize("spelling", ["plain", "prefixed", "single quotes"])
def test_far_cells_in_xlsx(spelling):
    book = openpyxl.Workbook()
    book.active.append(["P1", 800])
    book.active["AMJ1"].number_format = "0.0"
    book.active["CL1048576"], book.active["XFD900000"], book.active["B500000"] = " ", 7, 9
    found = grid(edited(saved(book), "xl/worksheets/sheet1.xml", SPELLINGS[spelling]))
    filled = {int(line): cells for line, cells in zip(found.lines, found.head(), strict=True) if any(cells)}
    assert filled == {1: ("P1", "800"), 500000: ("", "9")}
    assert found.outliers == ((900000, 16383, "7"),)


def test_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("F")
    sheet.write_merge(0, 1, 0, 0, 6.5)
    sheet.row(0).set_cell_error(1, "#REF!")
    sheet.write(1, 1, xlwt.Formula("2*A1"))
    sheet.write(2, 1, datetime.date(2024, 4, 1), xlwt.easyxf(num_format_str="D-MMM"))
    sheet.write(65535, 255, "far")
    sheet.row(1).hidden = True
    book.add_sheet("old").visibility = 1
    found = grid(saved(book))
    assert [cells[:2] for cells in found.head()[:3]] == [("6.5", "#REF!"), ("6.5", "=?"), ("", "2024-04-01")]
    assert list(doubts(found)) == [(1, 1), (2, 1), (3, 1)]
    assert (found.lines[-1], found.head()[-1][255]) == (65536, "far")
    assert [sheet.hidden for sheet in sheets(saved(book)).values()] == [False, True]


def test_ods():
    formula = 't:formula="of:=2*[.A1]"'
    data = ods(
        row(number(6.5, 't:number-rows-spanned="3"'), cell("#DIV/0!", formula))
        + row("<t:covered-table-cell/>", cell("", formula), attributes='t:visibility="filter"')
        + row(number(4).replace("table-cell", "covered-table-cell"), cell("", 'o:date-value="2024-04-01"'))
        + row(cell("a<x:s/><x:span>b</x:span>"), number(0, formula))
        + row(cell("", 't:number-columns-repeated="16384"'), attributes='t:number-rows-repeated="1000000"')
        + row(cell("", 't:number-columns-repeated="16000"'), number(7)),
        '<t:table t:name="old" t:style-name="off"/>',
    )
    found = grid(data)
    assert found.head()[:4] == [("6.5", "#DIV/0!"), ("6.5", "=2*[.A1]"), ("4", "2024-04-01"), ("a b", "0")]
    assert set(doubts(found)) == {(1, 1), (2, 1), (3, 0), (3, 1)}
    assert found.outliers == ((1000005, 16000, "7"),)
    assert [sheet.hidden for sheet in sheets(data).values()] == [False, True]
    assert doubts(grid(ods(row(number(0, formula)))))


def test_repeats_in_ods():
    def repeated(rows, columns):
        return ods(
            row(number(1, f't:number-columns-repeated="{columns}"'), attributes=f't:number-rows-repeated="{rows}"')
        )

    assert grid(repeated(2, 3)).head() == [("1", "1", "1")] * 2
    with pytest.raises(ValueError, match="too many cells"):
        grid(repeated(1048576, 400))


def test_xlsb():
    def record(kind, body=b""):
        return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body

    def wide(name):
        return struct.pack("<I", len(name)) + name.encode("utf-16-le")

    def book(last_row, last_column):
        cells = record(0, bytes(17)) + record(5, struct.pack("<IId", 0, 0, 6.5))
        cells += record(0, struct.pack("<I13x", last_row)) + record(3, struct.pack("<IIB", last_column, 0, 23))
        sheet = record(129) + record(148, bytes(16)) + record(145) + cells + record(146)
        link = '<Relationship Id="rId1" Type="worksheet" Target="worksheets/sheet1.bin"/>'
        root = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
        start = f'<Relationship Id="a" Type="{root}" Target="xl/workbook.bin"/>'
        return zipped(
            {
                "_rels/.rels": f"<Relationships>{start}</Relationships>",
                "xl/workbook.bin": record(156, bytes(8) + wide("rId1") + wide("F")) + record(144) + record(157),
                "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
                "xl/worksheets/sheet1.bin": sheet + record(176, struct.pack("<4I", 0, 1, 0, 0)),
            }
        )

    found = grid(book(1, 1))
    assert (found.head(), list(doubts(found))) == ([("6.5", ""), ("6.5", "#REF!")], [(2, 1)])
    with pytest.raises(ValueError, match="too many cells"):
        grid(book(1000000, 100))


def test_dates_in_parquet():
    pq.write_table(pa.table({"station": [None, datetime.date(2024, 4, 1)], "N": [1, 2]}), out := io.BytesIO())
    assert list(doubts(grid(out.getvalue()))) == [(2, 0)]
