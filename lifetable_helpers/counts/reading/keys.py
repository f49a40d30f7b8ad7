"""Columns that say whose counts a row holds: its sex, year, area or region."""

import re
from collections import defaultdict

from ...errors import InputError
from .age_words import parse_age
from .blocks import Block
from .choices import quoted
from .headers import role_in
from .numbers import is_number
from .sheets import Row, as_text
from .words import area_in, is_heading, is_total, is_unknown, role_of, sexes_of, year_in
from .workbooks import UNCALCULATED

_SEX_CODES = {"0": "both", "1": "male", "2": "female"}


def column_roles(block: Block, columns: list[int]) -> dict[int, str]:
    """The role of each column: "count", "other", or what it says about its rows."""
    rows = [row for row in block.rows if (a := parse_age(row.at(block.age_column))) and a.is_group]
    roles = {at: _role(block, rows, at) for at in columns}
    keys = [at for at in columns if roles[at] in ("sex", "year", "area", "region", "record")]
    unsure = [at for at in columns if roles[at] in ("code", "label")]
    # Any other column of labels is a key only if it tells apart rows that have the same age.
    distinct = _distinct(rows, [*keys, block.age_column])
    for at in unsure:
        values = len(set(filled_down(rows, at)))
        parts = distinct < len(rows) and 1 < values <= len(rows) / 3
        if not parts or _distinct(rows, [*keys, block.age_column, at]) == distinct:
            roles[at] = "remark"
        elif roles[at] == "code" or not any(row.at(at) for row in block.header):
            roles[at] = "region"
    return roles


def _distinct(rows: list[Row], columns: list[int]) -> int:
    return len(set(zip(*(filled_down(rows, at) for at in columns), strict=True)))


def _role(block: Block, rows: list[Row], at: int) -> str:
    values = {as_text(row.at(at)) for row in rows} - {""}
    role = role_in(block.header, at)
    headings = [as_text(row.at(at)) for row in block.header if row.at(at) != ""]
    if role in ("age", "other"):
        return "other"
    if not values:
        return "count" if headings and not role and is_heading(headings[-1]) else "other"
    numbers = sum(is_number(value) or value == UNCALCULATED for value in values)
    if not numbers and len(values) < 12:
        if any(sexes_of(values).values()) and (role == "sex" or _all_sexes(values)):
            return "sex"
        if any(map(area_in, values)) and all(area_in(v) or is_total(v) for v in values):
            return "area"
    # "Kota" and "Desa" head counts of urban and rural people as well as names of places.
    if numbers and (area_in(headings[-1]) if role == "region" else role == "sex" and numbers > 3):
        return "count"
    if role == "area":
        return "area" if all(map(is_total, values)) else "region"
    if role == "year" and not all(map(year_in, values)):
        return "label" if len(values) <= len(rows) / 3 else "count"
    if role:
        return role
    if numbers >= len(values) / 2 or (headings and sexes_of(headings)[headings[-1]]):
        years = all(re.fullmatch(r"(19|20)\d\d", value) for value in values)
        return "year" if years and not headings and len(values) <= len(rows) / 3 else "count"
    return "label"


def _all_sexes(values: set[str]) -> bool:
    return all(is_total(v) or (sex and is_heading(v)) for v, sex in sexes_of(values).items())


def filled_down(rows: list[Row], at: int) -> list[str]:
    """A column's labels. A merged cell is saved in its first row only."""
    labels, label = [], ""
    for row in rows:
        label = as_text(row.at(at)) or label
        labels.append(label)
    return labels


def row_groups(block: Block, roles: dict[int, str]) -> list[tuple[dict[str, str], list[Row]]]:
    """The rows that share their keys, with what those keys say."""
    keys = [at for at, role in roles.items() if role not in ("count", "other", "remark")]
    groups: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row, *values in zip(block.rows, *(filled_down(block.rows, at) for at in keys), strict=True):
        groups[tuple(values)].append(row)
    sexes: dict[str, str] = {}
    for index, at in enumerate(keys):
        if roles[at] == "sex":
            sexes |= _sexes({values[index] for values in groups})
    return [
        (_facts([roles[at] for at in keys], values, sexes, rows[0]), rows)
        for values, rows in groups.items()
    ]


def _sexes(labels: set[str]) -> dict[str, str]:
    if {"1", "2"} <= labels <= set(_SEX_CODES):
        return _SEX_CODES
    return {
        label: sex or ("both" if is_total(label) else "unknown" if is_unknown(label) else "")
        for label, sex in sexes_of(labels).items()
    }


def _facts(
    roles: list[str], values: tuple[str, ...], sexes: dict[str, str], row: Row
) -> dict[str, str]:
    facts: dict[str, str] = {}
    for role, value in zip(roles, values, strict=True):
        if role == "sex":
            if not sexes[value]:
                raise InputError(
                    f'Row {row.number}: {quoted(value)} is not a sex. Write "male" or "female".'
                )
            facts["sex"] = sexes[value]
            if value in _SEX_CODES:
                facts["coded"] = "yes"
        elif role == "area":
            facts["area"] = area_in(value) or "total"
        elif value:
            facts[role] = f"{facts[role]} / {value}" if role in facts else value
    return facts


def is_export(block: Block, roles: dict[int, str]) -> bool:
    """Whether this is a database's long export, where groups overlap on purpose."""
    names = {as_text(cell).casefold() for row in block.header for cell in row.cells}
    has_ages = any(role_of(name) == "age" for name in names)
    return has_ages and ("record" in roles.values() or "country or area" in names)
