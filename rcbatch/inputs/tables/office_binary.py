"""Workbooks in Excel's binary formats, xls and xlsb. Record numbers are those of [MS-XLS] and [MS-XLSB]."""

from __future__ import annotations

import io
from collections.abc import Iterator
from functools import partial
from struct import unpack_from
from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from rcbatch.inputs.tables.office_xml import part, sheet_parts
from rcbatch.inputs.tables.worksheet import (
    ERRORS,
    SMALL,
    Workbook,
    Worksheet,
    date_cell,
    error_cell,
    too_large,
    uncalculated,
)

_BOUND_SHEET, _FORMULA, _EOF = 0x85, 0x06, 0x0A
_NO_RESULT = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")
"""Zero and empty text, as a formula's stored result."""
_ROW, _CELLS, _ERROR_CELLS, _SHEET, _MERGE = 0, range(2, 12), (3, 11), 156, 176


def open_xls(data: bytes) -> Workbook:
    """With xlrd, since calamine gives an error as an empty cell and holds every sheet as a full rectangle."""
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    log = io.StringIO()
    options = {"logfile": log, "ignore_workbook_corruption": True}
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, **options)
    container = xlrd.compdoc.CompDoc(data, **options)
    # Spreadsheet programs describe the document in this stream, and scripts do not.
    scripted = not any(entry.name == "\x05SummaryInformation" for entry in container.dirlist)
    stream = (container.get_named_stream("Workbook") or b"") if scripted else b""
    starts = [
        unpack_from("<I", body)[0] for kind, body in _xls_records(stream, 0) if kind == _BOUND_SHEET and not body[5]
    ]

    def value(kind: int, stored: Any) -> Any:
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(ERRORS.get(stored, ""))
        if kind == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(stored, book.datemode) if 0 <= stored < 2e6 else stored
            return date_cell(str(moment).removesuffix(" 00:00:00"))
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored

    def read(index: int) -> Worksheet:
        source, sheet = book.sheet_by_index(index), Worksheet()
        for row in range(source.nrows):
            for column, (kind, stored) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
                if stored != "":
                    sheet.put(row, column, value(kind, stored))
        sheet.merged.extend((top, left, bottom - 1, right - 1) for top, bottom, left, right in source.merged_cells)
        book.unload_sheet(index)
        formulas = [body for kind, body in _xls_records(stream, starts[index]) if kind == _FORMULA] if starts else []
        if all(body[6:14] in _NO_RESULT for body in formulas):
            for row, column in (unpack_from("<HH", body) for body in formulas):
                sheet.put(row, column, uncalculated())
        return sheet

    # xlrd tells a sheet's visibility in public only once the sheet is loaded.
    return {name: (partial(read, i), bool(book._sheet_visibility[i])) for i, name in enumerate(book.sheet_names())}


def _xls_records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = unpack_from("<HH", stream, at)
        if kind == _EOF:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def open_xlsb(data: bytes) -> Workbook:
    archive, book = ZipFile(io.BytesIO(data)), CalamineWorkbook.from_filelike(io.BytesIO(data))
    targets = sheet_parts(archive, "xl/_rels/workbook.bin.rels")

    def read(name: str, link: str) -> Worksheet:
        sheet, errors = Worksheet(), []
        row = height = width = count = 0
        for kind, body in _xlsb_records(part(archive, targets[link])):
            if kind == _ROW:
                row = unpack_from("<I", body)[0]
            elif kind in _CELLS:
                column = unpack_from("<I", body)[0]
                height, width, count = max(height, row + 1), max(width, column + 1), count + 1
                if kind in _ERROR_CELLS:
                    errors.append((row, column, error_cell(ERRORS.get(body[8], ""))))
            elif kind == _MERGE:
                top, bottom, left, right = unpack_from("<4I", body)
                sheet.merged.append((top, left, bottom, right))
        if height * width > max(25 * SMALL, 10 * count):
            raise too_large()
        sheet.put_block(book.get_sheet_by_name(name).to_python(skip_empty_area=False))
        for error in errors:
            sheet.put(*error)
        return sheet

    sheets: Workbook = {}
    for kind, body in _xlsb_records(part(archive, "xl/workbook.bin")):
        if kind == _SHEET and (end := 12 + 2 * unpack_from("<I", body, 8)[0]) < len(body):
            name = body[end + 4 : end + 4 + 2 * unpack_from("<I", body, end)[0]].decode("utf-16-le")
            sheets[name] = partial(read, name, body[12:end].decode("utf-16-le")), bool(body[0])
    return sheets


def _xlsb_records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    def number(at: int) -> tuple[int, int]:
        value = 0
        for i, byte in enumerate(stream[at : at + 4]):
            value |= (byte & 0x7F) << 7 * i
            if byte < 0x80:
                return value, at + i + 1
        return value, at + 4

    at = 0
    while at < len(stream):
        kind, at = number(at)
        size, at = number(at)
        yield kind, stream[at : at + size]
        at += size
