"""What `estimate_series` returns."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Array
from ...display import Showable, Shown, warning_notes
from ...language import phrase, tr
from ...tables.life_tables import ABRIDGED_AGES, lx_to_table
from ..priors import TOP_LEVEL
from ..result import Step
from ..settings import Settings
from .chain import SHIFTS
from .fitting import EPIDEMIC, NO_MIGRATION, epidemic_chance, piled_up
from .grid_tables import GRID_LEVELS, grid_tables
from .miscounting import IS_CLEAN
from .posterior import blur, middle_90
from .series_dates import Moment

_OUT_OF_LINE = 0.02  # in ln coverage, from the middle census's


@dataclass(frozen=True, eq=False, repr=False)
class SeriesEstimate(Showable):
    """`table`, `life_tables`, `censuses` and `warnings` are the result.

    Of `settings`, only the sex, the family and the priors apply. `moments` are the censuses with
    their dates. `q5` and `migration` are as given, one for each interval.
    """

    settings: Settings
    moments: list[Moment]
    q5: list[float | None]
    migration: list[Any]
    by_table: Array  # the posterior by interval, pattern and level
    by_kind: Array
    by_coverage: Array
    pair_warnings: list[str]

    @cached_property
    def life_tables(self) -> list[pd.DataFrame]:
        """One for each interval, in the order of `table`."""
        sex, family = self.settings.sex, self.settings.family
        grid = grid_tables(sex, family)
        return [
            lx_to_table(ABRIDGED_AGES, grid.with_children(lx, q5), sex, family, "standard", open_ex)
            for lx, open_ex, q5 in zip(*grid.mixed(self.by_table), self.q5, strict=True)
        ]

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each two censuses in a row. Dates are decimal years."""
        e10_grid = grid_tables(self.settings.sex, self.settings.family).e10
        levels = self.by_kind[..., None] * self.by_table.sum(axis=1)[:, None]
        low, high = middle_90(e10_grid, blur(levels, self.settings.priors.model_sd)).T
        e0, e10 = np.transpose([table["ex"].to_numpy()[[0, 3]] for table in self.life_tables])
        years = [moment.year for moment in self.moments]
        columns = {
            phrase("first_date"): years[:-1],
            phrase("second_date"): years[1:],
            "level": np.interp(e10, e10_grid, GRID_LEVELS),
            "e0": e0,
            "e10": e10,
            phrase("e10_low"): low,
            phrase("e10_high"): high,
        }
        periods = [first.until(second) for first, second in pairwise(self.moments)]
        return pd.DataFrame(columns, pd.Index(periods, name=phrase("period")))

    @cached_property
    def censuses(self) -> pd.DataFrame:
        """Each census's coverage, against the usual coverage of the series.

        A miss that all the censuses share cannot be seen.
        """
        shifts = self.by_coverage @ SHIFTS
        shifts -= np.median(shifts)
        columns = {
            phrase("date"): [moment.year for moment in self.moments],
            phrase("coverage"): np.exp(shifts),
            "out_of_line": np.abs(shifts) > _OUT_OF_LINE,
        }
        labels = [moment.label for moment in self.moments]
        return pd.DataFrame(columns, pd.Index(labels, name=phrase("census")))

    @property
    def warnings(self) -> list[str]:
        odd = self.censuses.loc[self.censuses["out_of_line"], "coverage"]
        said = [
            tr(
                "The census of {year} looks out of line: its coverage is about {coverage:.3f} of "
                "the others'. Did the territory or the way of counting change?",
                year=year,
                coverage=coverage,
            )
            for year, coverage in odd.items()
        ]
        said += [
            tr(
                "{period}: the posterior piles up at the edge of the levels, 1 to {top}. The "
                "result is only a limit.",
                period=period,
                top=TOP_LEVEL,
            )
            for period in self.table.index[piled_up(self.by_table.sum(axis=1))]
        ]
        said += [
            tr("{which}: {message}", which=period, message=tr(EPIDEMIC))
            for period in self.table.index[epidemic_chance(self.by_table) > 0.3]
        ]
        is_clean = self.by_kind[:, IS_CLEAN].sum(axis=-1).min() > 0.5
        if not is_clean and all(each is None for each in self.migration):
            said.append(tr(NO_MIGRATION))
        return [*self.pair_warnings, *said]

    def steps(self) -> list[Step]:
        """The estimates, the coverages, and then each life table."""
        headings = {
            "e0": "e(0)",
            "e10": "e(10)",
            "e10_low": phrase("from"),
            "e10_high": phrase("to"),
        }
        periods = self.table.drop(columns=["first_date", "second_date"]).rename(columns=headings)
        sex = tr(self.settings.sex)
        caption = tr("Each period, with a 90% interval for e(10): {sex}", sex=sex)
        coverage = tr("Coverage of each census, against the usual one of the series")
        return [
            Step(phrase("periods"), caption, periods, 1),
            Step(phrase("coverages"), coverage, self.censuses[["coverage"]], 3),
            *(
                Step(
                    period,
                    tr("Life table, {sex}, {period}", sex=sex, period=period),
                    table,
                    {"lx": 0},
                )
                for period, table in zip(self.table.index, self.life_tables, strict=True)
            ),
        ]

    def shown(self) -> Shown:
        """The estimates, the warnings and the coverages."""
        periods, coverages = self.steps()[:2]
        return periods.shown() + warning_notes(self.warnings) + coverages.shown()
