"""Tables with the ages across the columns, turned into tables with the ages down the rows."""

from itertools import pairwise

from .age_words import parse_age
from .headers import spread
from .numbers import is_number
from .sheets import Budget, Cell, Row, as_text
from .words import is_heading, is_share, is_total

_ROWS_SEARCHED = 50


def ages_down(rows: list[Row], budget: Budget) -> list[Row]:
    """`rows` as they are, or with a row for each count if the ages run across."""
    if not any(map(_holds_ages, rows[:_ROWS_SEARCHED])):
        return rows
    if sum(map(_holds_ages, rows[:_ROWS_SEARCHED])) > len(rows[:_ROWS_SEARCHED]) / 2:
        return rows  # Tables side by side, each with its own column of ages.
    tops = [index for index, row in enumerate(rows) if _holds_ages(row)]
    # A row of sexes or years just above the ages is part of their heading.
    starts = [top - (top > 0 and _labels_columns(rows[top - 1], rows[top])) for top in tops]
    turned = _as_titles(rows[: starts[0]])
    for start, top, end in zip(starts, tops, [*starts[1:], len(rows)], strict=True):
        turned += _turn(rows[start:top], rows[top], rows[top + 1 : end], budget)
    return turned


def _holds_ages(row: Row) -> bool:
    if len(row.cells) < 3:
        return False
    ages = [age for age in map(parse_age, row.cells) if age and age.is_group]
    starts = list(dict.fromkeys(age.start for age in ages))
    if len({age.start for age in ages if age.kind in ("range", "open")}) > 2:
        return True
    steps = {after - before for before, after in pairwise(starts)}
    return len(starts) > (4 if 5 in steps else 5) and starts[0] == 0 and steps <= {1, 4, 5}


def _first_age(ages: Row) -> int:
    return next(at for at, cell in enumerate(ages.cells) if parse_age(cell))


def _labels_columns(row: Row, ages: Row) -> bool:
    cells = [as_text(cell) for cell in row.cells[_first_age(ages) :] if cell != ""]
    return len(set(cells)) > 1 and all(map(is_heading, cells))


def _as_titles(rows: list[Row]) -> list[Row]:
    return [Row(row.number, [row.text()]) for row in rows]


def _turn(extra: list[Row], ages: Row, body: list[Row], budget: Budget) -> list[Row]:
    first = _first_age(ages)
    if body and _labels_columns(body[0], ages):
        extra, body = [*extra, body[0]], body[1:]
    header = sorted([ages, *extra])
    width = max(len(row.cells) for row in header)
    budget.spend(width * len(body) * (first + len(header)) // 2)
    columns = range(first, width)
    labels = dict(zip((row.number for row in header), spread(header, columns), strict=True))
    age_labels = labels.pop(ages.number)
    names = [next((row.at(at) for row in header if row.at(at)), "") for at in range(first)]
    turned = [Row(ages.number, [*names, *[""] * len(labels), "age", "value"])]
    for row in body:
        if not any(map(is_number, row.cells[first:])):
            turned += _as_titles([row])
            continue
        for at in columns:
            keys: list[Cell] = [line[at] for line in labels.values()]
            age = age_labels[at] or ("total" if any(is_total(as_text(k)) for k in keys) else "")
            if age and not is_share(age):
                turned.append(Row(row.number, [*row.cells[:first], *keys, age, row.at(at)]))
    return turned
