"""`read_census`: the steps of reading, in order."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...errors import SEXES, InputError, check_choice, check_number
from ...language import phrase, tr
from ..ages import regroup
from ..census import Census
from .checks import against_both_sexes, against_totals, odd_sizes
from .choices import ColumnsNeeded, quoted
from .counts import Count, decimal_mark, read_counts
from .files import Source, load
from .groups import age_groups, is_sparse, name_of, with_subtotal_ages
from .numbers import MARKS
from .pointing import point
from .selection import AREAS, BySex, select
from .series import Series, series_of
from .sheets import Budget, Sheet, as_text, tidy
from .text import split_single_column
from .units import check_size, is_unit_true

_UNITS = {"persons": 1, "thousands": 1000, "millions": 1_000_000}
_MOST_MESSAGES = 20
_AS_ASKED = phrase("The counts were multiplied by {unit:,.15g}, as asked.")
_AS_STATED = phrase(
    "The counts were multiplied by {unit:,.15g}, because the file gives that unit "
    "(unit=1 stops this)."
)

_Column = tuple[str, list[Count], float]


def read_census(
    source: Source,
    *,
    sheet: str | None = None,
    region: str | int | None = None,
    year: int | str | None = None,
    area: str | None = None,
    table: str | None = None,
    column: str | None = None,
    sex: str | None = None,
    decimal: str | None = None,
    unit: float | str | None = None,
    last_group: str | None = None,
    encoding: str | None = None,
    age_column: str | None = None,
    male_column: str | None = None,
    female_column: str | None = None,
    rows: tuple[int, int] | None = None,
) -> Census:
    """Read one census from a path, bytes, an open file or pasted text.

    CSV, TSV, .xlsx, .xls, .ods and HTML tables are read, up to 20 MB. Start with no other
    argument. If the file can be read in several ways, a `ChoiceNeeded` names the one to add:

    - `sheet`, `region`, `year`, `table`, `column`: which part of the file to read.
    - `area`: "total" (the default), "urban" or "rural".
    - `sex`: whose counts an unlabelled column holds, or the one sex to read.
    - `decimal`: "." or ",", where 1.234 could be either.
    - `unit`: 1000 or "thousands" if the counts are in thousands and the file does not say so.
    - `last_group`: "open" if a last group such as 75-79 holds everyone older too.
    - `encoding`: of a text file, if its names look wrong.

    If no table is recognised, a `ColumnsNeeded` asks you to point at it (see `preview_cells`):

    - `age_column`, with `male_column`, `female_column` or both: a letter such as "B", or a heading.
    - `rows`: with those, the first and the last row to read, such as (5, 21).

    The result's `notes` say what was assumed, and its `warnings` what looks wrong.

    >>> census = read_census("Umur;L;P\\n0-4;1.200.300;1.100.200\\n5+;9.000.100;9.200.400")
    >>> census.counts["male"].to_dict()
    {0: 1200300.0, 5: 9000100.0}
    """
    given = {"sheet": sheet, "region": region, "year": year, "table": table, "column": column}
    wanted = {name: as_text(tidy(value)) for name, value in given.items() if value is not None}
    if area is not None:
        wanted["area"] = check_choice("area", area, AREAS)
    if sex is not None:
        wanted["sex"] = check_choice("sex", sex, SEXES)
    if isinstance(unit, str):
        unit = _UNITS[check_choice("unit", unit, list(_UNITS))]
    reading = _Reading(
        decimal=None if decimal is None else check_choice("decimal", decimal, MARKS),
        unit=None if unit is None else check_number("unit", unit, 1, 1e6),
        last_is_open=last_group is not None
        and bool(check_choice("last_group", last_group, ["open"])),
    )
    columns = {"age": age_column, "male": male_column, "female": female_column}
    names = {role: as_text(tidy(name)) for role, name in columns.items() if name is not None}
    sheets = split_single_column(load(source, encoding, reading.notes), reading.notes)
    asked = [each for each in sheets if as_text(tidy(each.name)) == wanted.get("sheet")]
    if names or rows is not None:
        series = _pointed_series(asked or sheets, names, rows, reading.notes)
    else:
        series = _found_series(asked or sheets, reading.notes)
    parts = select(series, wanted, reading.notes, reading.warnings)
    return reading.census(parts, series)


def _pointed_series(
    sheets: list[Sheet], names: dict[str, str], rows: tuple[int, int] | None, notes: list[str]
) -> list[Series]:
    sheet, pointed = point(sheets, names, rows, notes)
    series = series_of(sheet, Budget(), notes, pointed)
    if {each.sex for each in series} != set(pointed.counts):
        raise ColumnsNeeded(
            tr("Those columns and rows do not hold counts by age for each sex given.")
        )
    return series


def _found_series(sheets: list[Sheet], notes: list[str]) -> list[Series]:
    budget = Budget()
    series = [each for sheet in sheets for each in series_of(sheet, budget, notes)]
    if not series:
        cause = tr(
            "No table of counts by age was found. It needs a column of ages (0-4, 5-9, … 75+) "
            'beside columns headed "male" and "female".'
        )
        raise ColumnsNeeded(" ".join([cause, *notes]))
    if len(sheets) > 1 and len({each.sheet for each in series}) == 1:
        name = quoted(series[0].sheet)
        notes.append(tr("The sheet {name} was read: no other has counts by age.", name=name))
    return series


@dataclass
class _Reading:
    """Turns the chosen series into a Census, and gathers what there is to say about it."""

    decimal: str | None
    unit: float | None
    last_is_open: bool
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def census(self, parts: list[BySex], everything: list[Series]) -> Census:
        chosen = [each for part in parts for series in part.values() for each in series]
        decimal = self.decimal or decimal_mark(chosen, everything, self.notes)
        if len({frozenset(part) - {"both"} for part in parts}) > 1:
            raise InputError(tr("The urban and the rural counts are not for the same sexes."))
        columns = [column for part in parts for column in self._columns(part, decimal)]
        columns = self._with_units(
            columns, [each for part in parts for sex in SEXES for each in part.get(sex, [])]
        )
        ages = self._shared_ages(columns, export=chosen[0].export)
        counts: dict[str, pd.Series] = {}
        unknown: dict[str, float] = {}
        for sex, kept, unit in columns:
            groups = [count for count in kept if count.age.is_group]
            people = np.array([_people(count.value, unit) for count in groups])
            grouped = regroup(people, [count.age.start for count in groups], ages)
            counts[sex] = pd.Series(grouped, ages) + counts.get(sex, 0)
            ageless = sum(count.value for count in kept if not count.age.is_group)
            unknown[sex] = _people(ageless, unit) + unknown.get(sex, 0)
        notes, warnings = (
            list(dict.fromkeys(messages))[:_MOST_MESSAGES]
            for messages in (self.notes, self.warnings)
        )
        return Census(pd.DataFrame(counts), pd.Series(unknown), notes, warnings)

    def _columns(self, part: BySex, decimal: str) -> list[_Column]:
        """For each sex: its age groups and its row of unknown age, and their stated unit."""
        counts = {}
        for sex, series in part.items():
            read = read_counts(series, sex, decimal, self.notes, self.warnings)
            counts[sex] = with_subtotal_ages(read)
            if (self.unit or series[0].unit or 1) > 1:  # Whole thousands are rounded too.
                counts[sex] = [count._replace(slack=count.slack or 0.5) for count in counts[sex]]
        columns: list[_Column] = []
        for sex in [sex for sex in SEXES if sex in part]:
            export = part[sex][0].export
            groups = age_groups(
                counts[sex], sex, self.notes, export=export, last_is_open=self.last_is_open
            )
            kept = groups + _unknown_age(counts[sex], export=export)
            stated = next(
                filter(None, (each.unit for one in [sex, *part] for each in part[one])), None
            )
            self.warnings += against_totals(counts[sex], kept, sex)
            self.warnings += odd_sizes(groups, sex, unit_known=bool(self.unit) or (stated or 1) > 1)
            columns.append((sex, kept, stated or 1))
        if "both" in counts:
            self.warnings += against_both_sexes(counts)
            if all(count.age.kind != "total" for sex in SEXES for count in counts[sex]):
                everyone = [count for _, kept, _ in columns for count in kept]
                self.warnings += against_totals(counts["both"], everyone, phrase("both-sexes"))
        return columns

    def _with_units(self, columns: list[_Column], chosen: list[Series]) -> list[_Column]:
        stated = int(max(unit for *_, unit in columns))
        values = [count.value for _, kept, unit in columns if unit == stated for count in kept]
        given = self.unit
        if not given and not is_unit_true(stated, values, chosen, self.notes, self.warnings):
            given = 1
        columns = [(sex, kept, given or unit) for sex, kept, unit in columns]
        for sex, kept, unit in columns:
            check_size(unit * sum(count.value for count in kept if count.age.is_group), unit, sex)
            if unit != 1:
                self.notes.append(tr(_AS_ASKED if self.unit else _AS_STATED, unit=unit))
        return columns

    def _shared_ages(self, columns: list[_Column], *, export: bool) -> list[int]:
        starts = [{c.age.start for c in kept if c.age.is_group} for _, kept, _ in columns]
        shared = set.intersection(*starts)
        for sex, kept, _ in columns:
            for count in kept:
                if count.age.is_group and count.age.start not in shared:
                    if not (export or is_sparse(count)):
                        raise InputError(
                            tr(
                                "The {sex} group {ages} in row {row} is missing for the other sex "
                                "or area. They need the same age groups.",
                                sex=tr(sex),
                                ages=name_of(*count.age[1:]),
                                row=count.row,
                            )
                        )
                    self.notes.append(tr("The age groups differ by sex or area; some were joined."))
        return sorted(shared)


def _people(value: float, unit: float) -> float:
    """Rounded, so that 8066.156 thousand is a whole number of people."""
    return value if unit == 1 else round(value * unit, 4)


def _unknown_age(counts: list[Count], *, export: bool) -> list[Count]:
    rows = [count for count in counts if count.age.kind == "unknown"]
    for count in rows[1:]:
        if not export or count.value != rows[0].value:
            raise InputError(
                tr(
                    "The people of unknown age in {place} repeat row {row}. Keep one row, or add "
                    "them up.",
                    place=count.place,
                    row=rows[0].row,
                )
            )
    return rows[:1]
