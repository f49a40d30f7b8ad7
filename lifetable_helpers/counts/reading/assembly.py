"""From the chosen series to a Census, with what there is to say about it."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...errors import SEXES, InputError
from ...language import phrase, tr
from ..ages import regroup
from ..census import Census
from .checks import against_both_sexes, against_totals, odd_sizes
from .counts import Count, decimal_mark, read_counts
from .groups import age_groups, is_sparse, name_of
from .selection import BySex
from .series import Series
from .subtotals import with_subtotal_ages
from .units import check_size, is_unit_true

_MOST_MESSAGES = 20
_AS_ASKED = phrase("The counts were multiplied by {unit:,.15g}, as asked.")
_AS_STATED = phrase(
    "The counts were multiplied by {unit:,.15g}, because the file gives that unit "
    "(unit=1 stops this)."
)

_Column = tuple[str, list[Count], float]


@dataclass
class Assembly:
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
