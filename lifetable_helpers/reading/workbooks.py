"""Excel and OpenDocument workbooks, read row by row so that empty space costs little."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, redirect_stdout
from typing import Any
from zipfile import ZipFile

from .sheets import Budget, Sheet, rows_of

UNCALCULATED = "=formula"

_TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0"
_OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0"

Lines = Iterator[tuple[int, list[object]]]


def xlsx_sheets(content: bytes, archive: ZipFile) -> list[Sheet]:
    from openpyxl import load_workbook

    def read(*, results: bool) -> list[Sheet]:
        budget, sheets = Budget(), []
        book = load_workbook(
            io.BytesIO(content), read_only=True, data_only=results, keep_links=False
        )
        with closing(book):
            for page in book.worksheets:
                page.reset_dimensions()  # Or every row is padded to the size the sheet claims.
                sheets.append(Sheet(page.title, rows_of(enumerate(page.values, 1), budget)))
        return sheets

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which hold no counts.
        sheets = read(results=True)
        pages = (name for name in set(archive.namelist()) if name.startswith("xl/worksheets/"))
        if any(re.search(rb"<(?:\w+:)?f[ >]", archive.read(name)) for name in pages):
            return list(map(_mark_uncalculated, sheets, read(results=False)))
    return sheets


def _mark_uncalculated(results: Sheet, formulas: Sheet) -> Sheet:
    saved = {row.number: row for row in results.rows}
    for row in formulas.rows:
        for column, cell in enumerate(row.cells):
            result = saved[row.number].at(column) if row.number in saved else ""
            row.cells[column] = UNCALCULATED if result == "" and cell != "" else result
    return formulas


def xls_sheets(content: bytes) -> list[Sheet]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_000_000:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    budget, sheets = Budget(), []
    with xlrd.open_workbook(
        file_contents=content, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    ) as book:
        for index in range(book.nsheets):
            page = book.sheet_by_index(index)
            lines = (map(value, cells) for cells in page.get_rows())
            sheets.append(Sheet(page.name, rows_of(enumerate(lines, 1), budget)))
            book.unload_sheet(index)
    return sheets


def ods_sheets(content: bytes) -> list[Sheet]:
    from odf.opendocument import load

    # odfpy prints a part that it cannot parse, and goes on with the rows that it has.
    with redirect_stdout(io.StringIO()) as printed:
        book = load(io.BytesIO(content))
    if "SAX FAILED" in printed.getvalue():
        raise ValueError("The XML is broken.")
    budget = Budget()
    return [
        Sheet(page.getAttrNS(_TABLE, "name") or "", rows_of(_ods_lines(page), budget))
        for page in _within(book.spreadsheet, "table")
    ]


def _within(node: Any, *names: str) -> Iterator[Any]:
    for child in node.childNodes:
        if _name(child) in names:
            yield child
        else:
            yield from _within(child, *names)


def _name(node: Any) -> str:
    return getattr(node, "qname", ("", ""))[1]


def _repeats(node: Any, what: str) -> int:
    return max(int(node.getAttrNS(_TABLE, f"number-{what}-repeated") or 1), 1)


def _ods_lines(page: Any) -> Lines:
    """Rows with their repeats written out, but for the empty space that pads a sheet."""
    number = 1
    for row in _within(page, "table-row"):
        values: list[object] = []
        width = 0
        for cell in _within(row, "table-cell", "covered-table-cell"):
            value, times = _ods_value(cell), _repeats(cell, "columns")
            if value != "":
                Budget().spend(width + times)
                values += [""] * (width - len(values)) + [value] * times
            width += times
        times = _repeats(row, "rows")
        if values:
            Budget().spend(times * len(values))
            yield from ((number + step, values) for step in range(times))
        number += times


def _ods_value(cell: Any) -> object:
    kind = cell.getAttrNS(_OFFICE, "value-type")
    text = " ".join(_ods_text(part) for part in cell.childNodes if _name(part) == "p")
    if kind in ("float", "currency") and not text.startswith(("#", "Err:")):
        return float(cell.getAttrNS(_OFFICE, "value"))
    if kind == "date":
        return cell.getAttrNS(_OFFICE, "date-value")[:10]
    return text or (UNCALCULATED if cell.getAttrNS(_TABLE, "formula") else "")


def _ods_text(node: Any) -> str:
    if _name(node) in ("s", "tab", "line-break"):
        return " "
    return getattr(node, "data", "") + "".join(map(_ods_text, node.childNodes))
