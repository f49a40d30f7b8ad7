"""The cells of the chosen series as numbers of people."""

import math
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from ...language import phrase, tr
from .age_words import Age, parse_age
from .choices import ChoiceNeeded, ColumnsNeeded, quoted
from .numbers import (
    DASHES,
    MARKS,
    NOT_GIVEN,
    has_two_readings,
    is_number,
    proven_mark,
    runs_through_a_thousand,
    to_number,
)
from .series import Series
from .sheets import Cell, Row, as_text
from .words import is_total
from .workbooks import UNCALCULATED

_SHORTENED = re.compile(r"\d[.,]\d{1,4}E\+(?:0[5-9]|10)")  # As Excel saves a narrow column.


class Count(NamedTuple):
    """One cell. `slack` is how far rounding may have moved its value."""

    row: int
    label: str
    age: Age
    value: float
    slack: float

    @property
    def place(self) -> str:
        return tr("row {row} ({label})", row=self.row, label=quoted(self.label))


def _cells(series: list[Series]) -> list[Cell]:
    return [row.at(each.heading.column) for each in series for row in each.rows]


def _age(each: Series, row: Row) -> Age | None:
    label = row.at(each.age_column)
    if label == "" and any(is_total(as_text(cell)) for cell in row.cells[: each.age_column][:2]):
        return None if each.export else Age("total")
    return parse_age(label)


def decimal_mark(chosen: list[Series], everything: list[Series], notes: list[str]) -> str:
    """The decimal mark, from the best evidence that the file has."""
    cells = _cells(chosen)
    mark = proven_mark(cells)
    unclear = next(filter(has_two_readings, cells), None)
    if unclear is None:
        return mark or "."
    whole = "," if "." in as_text(unclear) else "."  # The mark that makes it a whole number.
    mark = mark or _from_the_rest(chosen, everything, whole) or _from_totals(chosen)
    if not mark and (chosen[0].unit == 1 or runs_through_a_thousand(cells, whole)):
        mark = whole
    if not mark:
        number = next(
            row.number for e in chosen for row in e.rows if row.at(e.heading.column) == unclear
        )
        one, other = (to_number(unclear, each) for each in MARKS)
        cause = tr(
            "Row {row}: {cell} is {one:g} if the decimal mark is a point, and {other:g} if "
            "it is a comma.",
            row=number,
            cell=quoted(unclear),
            one=one,
            other=other,
        )
        raise ChoiceNeeded(cause, "decimal", MARKS)
    value = to_number(unclear, mark)
    notes.append(
        tr("Numbers such as {cell} were read as {value:g}.", cell=quoted(unclear), value=value)
    )
    return mark


def _from_the_rest(chosen: list[Series], everything: list[Series], whole: str) -> str | None:
    """Other columns may hold ratios, so they can prove that counts are whole, never the reverse."""
    sheet = [each for each in everything if each.sheet == chosen[0].sheet]
    alike = [each for each in sheet if each.column == chosen[0].column]
    if mark := proven_mark(islice(_cells(alike), 50_000)):
        return mark
    return whole if proven_mark(islice(_cells(sheet), 50_000)) == whole else None


def _from_totals(chosen: list[Series]) -> str | None:
    def adds_up(each: Series, mark: str) -> bool:
        sums = {True: 0.0, False: 0.0}
        for row in _given_rows(each):
            if age := _age(each, row):
                sums[age.kind == "total"] += to_number(row.at(each.heading.column), mark) or 0
        return sums[True] > 0 and math.isclose(sums[True], sums[False], rel_tol=1e-4)

    fits = [mark for mark in MARKS if all(adds_up(each, mark) for each in chosen)]
    return fits[0] if len(fits) == 1 else None


def read_counts(
    series: list[Series], sex: str, decimal: str, notes: list[str], warnings: list[str]
) -> list[Count]:
    """The counts of one sex. For "both", which only checks the others, bad cells are skipped."""
    counts, dashes, gaps = [], [], []
    cells, people = _cells(series), 0.0
    whole = _written_whole(cells, decimal)
    values = [value for cell in cells if (value := to_number(cell, decimal))]
    if is_mirrored := len(values) > 1 and max(values) < 0:
        notes.append(tr("Minus signs before all counts, as for drawing a pyramid, were ignored."))
    if short := next((c for c in cells if _SHORTENED.fullmatch(as_text(c))), None):
        warnings.append(
            tr(
                "Counts such as {cell} have lost their last digits. "
                "In the spreadsheet, show them as plain numbers and save again.",
                cell=quoted(short),
            )
        )
    for each in series:
        for row in _given_rows(each):
            age, cell = _age(each, row), row.at(each.heading.column)
            label, value = as_text(row.at(each.age_column)), to_number(cell, decimal)
            value = abs(value) if value and is_mirrored else value
            name = label or str(row.at(0))
            if age is None and name[:1].isalpha() and value and math.isclose(value, people):
                age = Age("total")  # BPS puts the region's name on this row.
                notes.append(
                    tr(
                        "Row {row} ({label}) was read as the total.",
                        row=row.number,
                        label=quoted(name),
                    )
                )
            if age is None:
                _leave_out(row, label, value, warnings)
                continue
            # A database rounds each of its estimates to whole people.
            slack = _slack(value or 0) or (0.5 if row.said else 0)
            count = Count(row.number, label or "total", age, value or 0, slack)
            people += 0 if age.kind == "total" else count.value
            if sex == "both" or age.kind == "total":
                if value is not None:
                    counts.append(count)
                elif age.is_group and cell not in (UNCALCULATED, *DASHES):
                    gaps.append(count)
                continue
            if cell in DASHES:
                dashes.append(count)
            elif fault := _fault(cell, value, decimal, whole=whole):
                raise InputError(
                    tr(
                        fault,
                        sex=tr(sex),
                        place=count.place,
                        cell=quoted(as_text(cell)),
                        mark=quoted(decimal),
                        value=as_text(cell),
                    )
                )
            counts.append(count)
    if gaps and counts:
        warnings.append(
            tr(
                "The total of both sexes in {place} is missing. Did a cell slip?",
                place=gaps[0].place,
            )
        )
    if dashes:
        _check_dashes(dashes, counts, people, sex)
        notes.append(tr("A dash in place of a count was read as 0."))
    return counts


def _given_rows(each: Series) -> Iterator[Row]:
    """An export lists groups that it has no count for. If one is needed, it is missed later."""
    for row in each.rows:
        age = _age(each, row)
        blank = each.export and row.at(each.heading.column) in NOT_GIVEN
        if not blank and not (age and age.kind == "months"):
            yield row


def _written_whole(cells: list[Cell], decimal: str) -> bool:
    """Whether the cells that leave no doubt are whole numbers with a thousands mark."""
    sure = [cell for cell in cells if isinstance(cell, str) and not has_two_readings(cell)]
    thousands = "," if decimal == "." else "."
    return any(thousands in cell for cell in sure) and not any(decimal in cell for cell in sure)


def _slack(value: float) -> float:
    decimals = len(f"{value:.6f}".rstrip("0").partition(".")[2])  # not translated
    return 0.5 / 10**decimals if decimals else 0


def _leave_out(row: Row, label: str, value: float | None, warnings: list[str]) -> None:
    if value is None:
        return
    place = {"row": row.number, "label": quoted(label)}
    if any(sign.isdigit() for sign in label[:3]):
        cause = tr("Row {row}: {label} is not an age group. Write it like 5-9 or 75+.", **place)
        raise ColumnsNeeded(cause)
    if label:
        warnings.append(tr("Row {row} was left out: {label} is not an age group.", **place))
    else:
        warnings.append(tr("Row {row} was left out: it has no age.", row=row.number))


def _fault(cell: Cell, value: float | None, decimal: str, *, whole: bool) -> str:
    """The message for a cell that is no count, or ""."""
    if cell == "":
        return phrase("The {sex} count in {place} is empty. Write 0 if there is nobody.")
    if cell == UNCALCULATED:
        return phrase(
            "The {sex} count in {place} is a formula with no saved result. Open the file in a "
            "spreadsheet, recalculate it and save it, or type the number."
        )
    if value is None and is_number(cell):
        return phrase(
            "The {sex} count in {place} is {cell}, which is not a number when the decimal "
            "mark is {mark}."
        )
    if value is None:
        return phrase("The {sex} count in {place} is {cell}, which is not a number.")
    if value < 0:
        return phrase("The {sex} count in {place} is negative: {value}.")
    if whole and value % 1:
        return phrase(
            "The {sex} count in {place} is the decimal number {value}, but the other counts are "
            "whole, with marks between their thousands. Type it again with digits only."
        )
    return ""


def _check_dashes(dashes: list[Count], counts: list[Count], people: float, sex: str) -> None:
    """A dash means nobody in some tables and not known in others. A total can tell which."""
    totals = [count.value for count in counts if count.age.kind == "total"]
    for dash in dashes:
        if dash.age.is_group and all(abs(total - people) > len(counts) / 2 for total in totals):
            cause = phrase("The {sex} count in {place} is a dash. Write 0 if it is nobody.")
            raise InputError(tr(cause, sex=tr(sex), place=dash.place))
