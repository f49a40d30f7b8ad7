"""A class list as a registry gives it: titles above, other columns beside, a signature below."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from ...counts.reading.files import load
from ...counts.reading.sheets import MAX_BYTES, Budget, Row, Sheet, as_text, rows_of
from ...counts.reading.text import decode
from ...errors import InputError
from ...language import tr
from ..assignments import plain_number

# The surest first. A bare "No." is not among them: it counts the rows.
_NUMBER_HEADINGS = (  # not translated
    r".*\b(nim|npm|nrp|nisn?|stambuk|stb|induk|matric\w*)\b.*",
    r"(student|mahasiswa|no|nomor|id) ?(number|no|id|mahasiswa|mhs|pokok.*)",
    r"number|nomor|id|student|username",
)
_NAME_HEADING = r"(?!.*(dosen|kuliah|course|user|kelas|class|ayah|ibu)).*(nam[ae])\b.*"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"<")


@dataclass(frozen=True)
class Student:
    number: str
    name: str = ""

    @property
    def file_stem(self) -> str:
        """A name for the student's files that is safe on every system."""
        words = unicodedata.normalize("NFKD", f"{self.number} {self.name}")
        plain = re.findall(r"[A-Za-z0-9]+", words.encode("ascii", "ignore").decode())
        return "_".join(plain)[:70] or "_"


def read_class_list(path: Path, notes: list[str]) -> list[Student]:
    """The students of a CSV file or a workbook. `notes` is told of every row that is left out."""
    sheets = [sheet for sheet in _sheets(path) if sheet.rows]
    if not sheets:
        raise InputError(tr("The class list is empty."))
    sheet = next((sheet for sheet in sheets if _headed(sheet.rows)), sheets[0])
    if len(sheets) > 1:
        notes.append(tr('Only the sheet "{sheet}" was read.', sheet=sheet.name))
    rows, numbers, names = _headed(sheet.rows) or _unheaded(sheet.rows)
    students: dict[str, Student] = {}
    for row in rows:
        number = as_text(row.at(numbers)).lstrip("'")
        name = " ".join(as_text(row.at(column)) for column in names).strip()
        if not re.search(r"\d", number) or re.match(r"NI(P|DN)\b", number) or name.isdigit():
            left_out = tr(
                "Row {row} is left out, because it has no student number: {text}",
                row=row.number,
                text=row.text(),
            )
            notes.append(left_out)
            continue
        if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", number):
            raise InputError(
                tr(
                    "Row {row}: a spreadsheet has rounded the student number to {number}. "
                    "Format the column as text, and enter the numbers again.",
                    row=row.number,
                    number=number,
                )
            )
        student = Student(re.sub(r"^(\d+)\.0$", r"\1", number), name)
        if students.setdefault(plain_number(student.number), student) is not student:
            raise InputError(tr("Student number {number} is in the list twice.", number=number))
    if not students:
        raise InputError(tr("The class list has no student numbers."))
    return list(students.values())


def _sheets(path: Path) -> list[Sheet]:
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if content.lstrip(b"\xef\xbb\xbf \r\n").startswith(_WORKBOOKS) or len(content) > MAX_BYTES:
        return load(content, None, [])
    # The reader of censuses finds a separator by the counts beside it, and a class list has none.
    text = decode(content, None, []).lstrip("\ufeff").replace("\0", "")
    lines = io.StringIO(text, newline=None).readlines()
    in_lines = {mark: sum(mark in line for line in lines) for mark in "\t;,"}
    separator = next(mark for mark in in_lines if in_lines[mark] >= max(in_lines.values()) / 2)
    try:
        cells = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        return [Sheet("", rows_of(enumerate(cells, 1), Budget()))]
    except csv.Error:
        raise InputError(
            tr("Row {row} has a quotation mark without its partner.", row=cells.line_num)
        ) from None


def _columns(row: Row, heading: str) -> list[int]:
    words = (re.sub(r"[\W_]+", " ", as_text(cell).replace(".", "")) for cell in row.cells)
    return [at for at, cell in enumerate(words) if re.fullmatch(heading, cell.strip().lower())]


def _headed(rows: list[Row]) -> tuple[list[Row], int, list[int]] | None:
    """The rows under the headings, the column of the numbers, and those of the names."""
    for heading in _NUMBER_HEADINGS:
        for position, row in enumerate(rows[:30]):
            beneath = rows[position + 1 :]
            for column in _columns(row, heading):
                if _holds_numbers(beneath, column) and not re.search(r"\d", str(row.at(column))):
                    names = [at for at in _columns(row, _NAME_HEADING) if at != column]
                    return beneath, column, names
    return None


def _holds_numbers(rows: list[Row], column: int) -> bool:
    """Whether a column has digits in it, and does more than count the rows."""
    cells = [as_text(row.at(column)).rstrip(".") for row in rows]
    cells = [cell for cell in cells if re.search(r"\d", cell)]
    return bool(cells) and (
        cells != [str(count + 1) for count in range(len(cells))] or len(rows[0].cells) < 3
    )


def _unheaded(rows: list[Row]) -> tuple[list[Row], int, list[int]]:
    def columns_like(pattern: str) -> list[int]:
        return [
            column
            for column in range(len(rows[0].cells))
            if all(re.fullmatch(pattern, as_text(row.at(column))) for row in rows)
        ]

    numbers = columns_like(r"'?[A-Za-z]{0,4}\d[\w./-]{2,}")
    if len(numbers) != 1:
        raise InputError(
            tr('Cannot tell which column holds the student numbers. Head it "NIM" or "Number".')
        )
    return rows, numbers[0], columns_like(r"\D+")[:1]
