"""Excel and OpenDocument workbooks, read row by row so that empty space costs little."""

import io
import re
import warnings
from contextlib import closing
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from .sheets import Budget, Sheet, rows_of

UNCALCULATED = "=formula"

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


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


def ods_sheets(archive: ZipFile) -> list[Sheet]:
    """Stream the rows. odfpy takes time quadratic in the rows, and builds them all in memory."""
    budget, sheets, number = Budget(), [], 1
    with archive.open("content.xml") as content:
        for event, node in iterparse(content, ("start", "end")):
            if (event, node.tag) == ("start", _TABLE + "table"):
                sheets.append(Sheet(node.get(_TABLE + "name", "")))
                number = 1
            elif (event, node.tag) == ("end", _TABLE + "table-row"):
                times = _repeats(node, "rows")
                if values := _ods_row(node):
                    Budget().spend(times * len(values))
                    lines = ((number + step, values) for step in range(times))
                    sheets[-1].rows += rows_of(lines, budget)
                number += times
                node.clear()
    return sheets


def _repeats(node: Element, what: str) -> int:
    return max(int(node.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _ods_row(row: Element) -> list[object]:
    """A row with its repeated cells written out, but for the empty ones that pad its end."""
    values: list[object] = []
    width = 0
    for cell in row:
        value, times = _ods_value(cell), _repeats(cell, "columns")
        if value != "":
            Budget().spend(width + times)
            values += [""] * (width - len(values)) + [value] * times
        width += times
    return values


def _ods_value(cell: Element) -> object:
    kind = cell.get(_OFFICE + "value-type")
    text = " ".join(map(_ods_text, cell.findall(_TEXT + "p")))
    if kind in ("float", "currency") and not text.startswith(("#", "Err:")):
        return float(cell.attrib[_OFFICE + "value"])
    if kind == "date":
        return cell.attrib[_OFFICE + "date-value"][:10]
    return text or (UNCALCULATED if cell.get(_TABLE + "formula") else "")


def _ods_text(node: Element) -> str:
    if node.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " "
    return (node.text or "") + "".join(_ods_text(part) + (part.tail or "") for part in node)
