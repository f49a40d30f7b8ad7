"""The way out when no table is recognised: the user sees the cells, and points at the columns."""

import re
from typing import NamedTuple

import pandas as pd

from ...errors import InputError, check_number, check_range
from ...language import tr
from .age_words import parse_age
from .choices import ChoiceNeeded, ColumnsNeeded, quoted
from .files import Source, load
from .labels import ages_apart
from .numbers import is_number
from .sheets import MAX_CELLS, Budget, Row, Sheet, as_text, column_letters, rows_of, tidy
from .text import split_single_column
from .vocabulary import plain

_ROWS_SEARCHED = 50


class Pointed(NamedTuple):
    """The column of the ages, and the column of each sex's counts."""

    age: int
    counts: dict[str, int]


def preview_cells(
    source: Source, *, rows: int = 15, encoding: str | None = None
) -> dict[str, pd.DataFrame]:
    """The first `rows` rows of each sheet as text, under the letters that `read_census` takes.

    The index holds the row numbers. A text file has one sheet, named "". A table with its ages
    across the columns is shown, and pointed at, with them down the rows.

    >>> preview_cells("Alter;Männer\\n0 bis 4;120\\n5 und mehr;900")[""]["B"].to_dict()
    {1: 'Männer', 2: '120', 3: '900'}
    """
    most = int(check_number("rows", rows, 1))
    previews = {}
    for sheet in map(_upright, split_single_column(load(source, encoding, []), [])):
        if top := sheet.rows[:most]:
            columns = range(max(len(row.cells) for row in top))
            previews[sheet.name] = pd.DataFrame(
                [[as_text(row.at(at)) for at in columns] for row in top],
                index=pd.Index([row.number for row in top], name="row"),
                columns=[column_letters(at) for at in columns],
            )
    return previews


def point(
    sheets: list[Sheet], names: dict[str, str], rows: tuple[int, int] | None, notes: list[str]
) -> tuple[Sheet, Pointed]:
    """The sheet cut down to `rows`, and the columns in it that `names` gives for age and sexes."""
    if "age" not in names or len(names) < 2:
        raise ColumnsNeeded(tr("The ages and the counts of at least one sex each need a column."))
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise InputError(tr("The file is empty."))
    if len(filled) > 1:
        cause = tr("The columns could be on any of {count} sheets.", count=len(filled))
        raise ChoiceNeeded(cause, "sheet", [sheet.name for sheet in filled])
    sheet = _upright(filled[0])
    counts = {role: _column(sheet, name) for role, name in names.items()}
    age = counts.pop("age")
    if age in counts.values():
        raise ColumnsNeeded(tr("The ages and the counts cannot be in the same column."))
    for sex, at in counts.items():
        letters = column_letters(at)
        notes.append(
            tr("Column {column} was read as {sex}, as asked.", column=letters, sex=tr(sex))
        )
    pointed = Pointed(age, counts)
    kept = _within(ages_apart(sheet.rows, notes, age), rows, pointed, notes)
    return Sheet(sheet.name, kept, sheet.separator), pointed


def _upright(sheet: Sheet) -> Sheet:
    """If a row holds the ages, as the numbers 5, 10 and 15 show, turn the rows into columns."""
    for top, row in enumerate(sheet.rows[:_ROWS_SEARCHED]):
        firsts = [re.search(r"\d+", as_text(cell)) for cell in row.cells if not is_number(cell)]
        if {5, 10, 15} <= {int(first[0]) for first in firsts if first}:
            turned = ([each.at(at) for each in sheet.rows[top:]] for at in range(len(row.cells)))
            rows = rows_of(enumerate(turned, row.number), Budget())
            return Sheet(sheet.name, sheet.rows[:top] + rows)
    return sheet


def _within(
    rows: list[Row], span: tuple[int, int] | None, pointed: Pointed, notes: list[str]
) -> list[Row]:
    """The rows asked for, under the titles and headings above them, which may give the unit."""
    first, last = (1, MAX_CELLS) if span is None else check_range("rows", span)
    above = [
        row
        for row in rows
        if row.number < first and not any(is_number(row.at(at)) for at in pointed.counts.values())
    ]
    inside = [row for row in rows if first <= row.number <= last]
    return above + _with_plain_ages(inside, pointed, notes)


def _column(sheet: Sheet, name: str) -> int:
    """A column by its letter, or else by its heading."""
    letters = [column_letters(at) for at in range(max(len(row.cells) for row in sheet.rows))]
    if name in letters:
        return letters.index(name)
    headed = {
        at
        for row in sheet.rows[:_ROWS_SEARCHED]
        for at, cell in enumerate(row.cells)
        if plain(as_text(cell)) == plain(name) != ""
    }
    if len(headed) == 1:
        return headed.pop()
    if headed:
        raise ColumnsNeeded(tr("Several columns are headed {name}.", name=quoted(name)))
    if name.upper() in letters:
        return letters.index(name.upper())
    raise ColumnsNeeded(
        tr("There is no column {name}. The last is {last}.", name=quoted(name), last=letters[-1])
    )


def _with_plain_ages(rows: list[Row], pointed: Pointed, notes: list[str]) -> list[Row]:
    """Read labels in an unknown language by their numbers. The groups must still join up."""
    numbers = {
        label: [int(digits) for digits in re.findall(r"\d+", label)]
        for row in rows
        if any(is_number(row.at(at)) for at in pointed.counts.values())
        for label in [as_text(row.at(pointed.age))]
    }
    ages = sorted({age for own in numbers.values() for age in own if age < 150})
    read: dict[str, str] = {}
    for label, own in numbers.items():
        if parse_age(label) or len(own) not in (1, 2) or max(own) >= 150:
            continue
        if own == ages[:1] != [0] and not read:
            read[label] = f"<{own[0]}"
        elif own == ages[-1:]:
            read[label] = f">{own[0]}"
        elif len(own) == 2 and own[1] % 5 == 0:  # "5 to under 10"
            read[label] = f"[{own[0]},{own[1]})"
        else:
            read[label] = "-".join(map(str, own))
    if read:
        label, meaning = next(iter(read.items()))
        notes.append(
            tr(
                "Ages were read by their numbers: {label} as {ages}.",
                label=quoted(label),
                ages=meaning,
            )
        )
    return [
        row.with_cell(pointed.age, tidy(read[label]))
        if (label := as_text(row.at(pointed.age))) in read
        else row
        for row in rows
    ]
