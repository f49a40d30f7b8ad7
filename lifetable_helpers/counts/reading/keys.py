"""Columns that say whose counts a row holds: its sex, year, area or region."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import compress, pairwise

from ...language import tr
from .age_words import parse_age
from .blocks import Block
from .choices import ColumnsNeeded, quoted
from .headers import role_in
from .numbers import DASHES, NOT_GIVEN, is_number
from .sheets import Row, as_text
from .vocabulary import has
from .words import area_in, is_heading, is_total, is_unknown, role_of, sexes_of, year_in
from .workbooks import UNCALCULATED

_KEYS = ("sex", "year", "area", "region", "record")
_SEX_CODES = {"0": "both", "1": "male", "2": "female"}


def column_roles(block: Block, width: int, pointed: list[int]) -> dict[int, str]:
    """The role of each column: "count", "other", or what it says about its rows."""
    ages = [parse_age(row.at(block.age_column)) for row in block.rows]
    is_group = [bool(age and age.is_group) for age in ages]
    columns = [at for at in range(max([width - 1, *pointed]) + 1) if at != block.age_column]
    # A label may be written once, on the row of its total.
    labels = {at: list(compress(filled_down(block.rows, at), is_group)) for at in columns}
    roles = {at: "count" if at in pointed else _role(block, labels[at], at) for at in columns}
    of_sex = [at for at in columns if roles[at] == "sex"]
    for at in of_sex:
        if (pointed or len(of_sex) > 1) and not all(_sexes(set(labels[at])).values()):
            roles[at] = "label"
    if "count" not in roles.values():
        roles = {at: "count" if role == "number" else role for at, role in roles.items()}
    keys: list[Sequence[object]] = [labels[at] for at in columns if roles[at] in _KEYS]
    keys.append(
        [(age, row.said) for age, row in compress(zip(ages, block.rows, strict=True), is_group)]
    )
    # Any other column is a key only if it tells apart rows that have the same age. Names go first.
    distinct, rows = _distinct(keys), sum(is_group)
    for at in [at for role in ("label", "code", "number") for at in columns if roles[at] == role]:
        parts = distinct < rows and 1 < len(set(labels[at])) <= rows / 2
        if not parts or _distinct([*keys, labels[at]]) == distinct:
            roles[at] = "remark"
            continue
        keys.append(labels[at])
        distinct = _distinct(keys)
        is_place = roles[at] == "code" or not any(row.at(at) for row in block.header)
        roles[at] = "region" if is_place else "label"
    varied = [at for at in columns if roles[at] == "region" and len(set(labels[at])) > 1]
    if varied:  # A country's name adds nothing to the names of its provinces.
        roles |= {at: "remark" for at in columns if roles[at] == "region" and at not in varied}
    return roles


def _distinct(columns: list[Sequence[object]]) -> int:
    return len(set(zip(*columns, strict=True)))


def _role(block: Block, labels: list[str], at: int) -> str:
    values = set(labels) - {*NOT_GIVEN, *DASHES}
    few = len(values) <= len(labels) / 3
    role = role_in(block.header, at)
    headings = [as_text(row.at(at)) for row in block.header if row.at(at) != ""]
    if role in ("age", "other") or {value[-1] for value in values} == {"%"}:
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
    if numbers and (
        area_in(headings[-1]) and not few if role == "region" else role == "sex" and numbers > 3
    ):
        return "count"
    if role == "area":
        return "area" if all(map(is_total, values)) else "region"
    if role == "year" and not all(map(year_in, values)):
        return "label" if few else "count"
    if role:
        return role
    if headings and sexes_of(headings)[headings[-1]]:
        return "count"
    if numbers < len(values) / 2:
        return "label"
    if not few or (headings and is_heading(headings[-1])):
        return "count"
    # Numbers that keep coming back are codes, such as a semester or a district.
    return "year" if all(re.fullmatch(r"(19|20)\d\d", value) for value in values) else "number"


def _all_sexes(values: set[str]) -> bool:
    """A lone p or f is no sex: Eurostat flags provisional and forecast counts so."""
    sexes = sexes_of(values)
    if all(len(value) == 1 for value in values) and "male" not in sexes.values():
        return False
    return all(is_total(value) or (sex and is_heading(value)) for value, sex in sexes.items())


def filled_down(rows: list[Row], at: int) -> list[str]:
    """A column's labels. A merged cell is saved in its first row only."""
    labels = [as_text(row.at(at)) for row in rows]
    if not labels[0] and any(one == other != "" for one, other in pairwise(labels)):
        return labels  # Written on every row that has one, as a province is and its country is not.
    for index in range(1, len(labels)):
        labels[index] = labels[index] or labels[index - 1]
    return labels


def row_groups(block: Block, roles: dict[int, str]) -> list[tuple[dict[str, str], list[Row]]]:
    """The rows that share their keys, with what those keys say."""
    keys = [at for at, role in roles.items() if role not in ("count", "other", "remark")]
    groups: dict[tuple[object, tuple[str, ...]], list[Row]] = defaultdict(list)
    for row, *labels in zip(block.rows, *(filled_down(block.rows, at) for at in keys), strict=True):
        groups[row.said, tuple(labels)].append(row)
    sexes: dict[str, str] = {}
    for index, at in enumerate(keys):
        if roles[at] == "sex":
            sexes |= _sexes({values[index] for _, values in groups})
    return [
        (_facts([roles[at] for at in keys], values, sexes, rows[0]), rows)
        for (_, values), rows in groups.items()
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
    facts = dict(row.said)
    for role, value in zip(roles, values, strict=True):
        if role == "sex":
            if not sexes[value]:
                raise ColumnsNeeded(
                    tr(
                        'Row {row}: {label} is not a sex. Write "male" or "female".',
                        row=row.number,
                        label=quoted(value),
                    )
                )
            facts["sex"] = sexes[value]
            if value in _SEX_CODES:
                facts["coded"] = "yes"
        elif role == "area":
            facts["area"] = area_in(value) or "total"
        elif value:
            facts[role] = f"{facts[role]} / {value}" if role in facts else value
    return {"region": "total"} | facts if "region" in roles else facts


def is_export(block: Block, roles: dict[int, str]) -> bool:
    """Whether this is a database's long export, where groups overlap on purpose."""
    headings = [as_text(cell) for row in block.header for cell in row.cells]
    if any(row.said or str(row.at(block.age_column)).startswith("Y_") for row in block.rows):
        return True
    has_ages = any(role_of(heading) == "age" for heading in headings)
    return has_ages and ("record" in roles.values() or any(has(h, "database") for h in headings))
