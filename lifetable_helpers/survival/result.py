"""An estimate: its level, its life table, and the tables that lead there."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
import pandas as pd

from ..counts.ages import age_labels
from ..display import Decimals, Showable, Shown, note, show, warning_notes
from ..tables.life_tables import ABRIDGED_AGES, life_table
from .cohorts import Cohorts
from .expected_ratios import cohort_years
from .selection import REASONS, Fit
from .settings import Settings


@dataclass(frozen=True)
class Step:
    """One table of the working, with what is needed to show it."""

    name: str
    caption: str
    table: pd.DataFrame
    decimals: Decimals = None

    def shown(self) -> Shown:
        return show(self.table, self.caption, self.decimals)


@dataclass(frozen=True, eq=False, repr=False)
class Estimate(Showable):
    """What `estimate` returns.

    `level`, `life_table`, `cohorts` and `warnings` are the result. `first` and `second` are the
    censuses as given, and `lined_up` and `fit` the arrays behind the tables.
    """

    title: ClassVar[str]

    settings: Settings
    first: object
    second: object
    lined_up: Cohorts
    fit: Fit
    warnings: list[str]

    @property
    def level(self) -> float:
        return float(self.fit.level[0])

    @property
    def is_bound(self) -> bool:
        """Whether the counts ran off the tables, so that `level` is a limit and no estimate."""
        return False

    @property
    def years(self) -> int:
        """The interval in whole years, T."""
        return self.settings.years

    @property
    def growth_rate(self) -> float:
        """Yearly growth r between the censuses."""
        return float(self.lined_up.growth_rate[0])

    @property
    def k(self) -> float:
        """The factor that moves the first census to exactly T years before the second."""
        return float(self.lined_up.k[0])

    @cached_property
    def life_table(self) -> pd.DataFrame:
        settings = self.settings
        open_ex = self.fit.person_years(settings.sex, settings.family)[0, -1] / self.fit.lx[0, -1]
        return life_table(
            ABRIDGED_AGES,
            lx=self.fit.lx[0],
            sex=settings.sex,
            family=settings.family,
            open_ex=open_ex if settings.person_years == "standard" else None,
            person_years=settings.person_years,
        )

    @property
    def e0(self) -> float:
        return float(self.life_table.at[0, "ex"])

    @property
    def e10(self) -> float:
        return float(self.life_table.at[10, "ex"])

    @cached_property
    def cohorts(self) -> pd.DataFrame:
        """A row for each cohort, by its first age at the first census. The last is open.

        `first` and `second` are the prorated counts. `adjusted` is `first` with half the net
        `migrants`, times k. `corrected` is `second` over the coverage factor, less the other half.
        `ratio` is `corrected` / `adjusted`. `left_out` is empty for a cohort in use.
        """
        names = ("first", "migrants", "adjusted", "second", "corrected", "ratio")
        columns = {name: getattr(self.lined_up, name)[0] for name in names}
        columns["level"] = self.fit.cohort_levels[0]
        columns["left_out"] = [REASONS[reason] for reason in self.fit.left_out[0]]
        return pd.DataFrame(columns, index=pd.Index(self.lined_up.ages, name="age"))

    @property
    def fitted_ratios(self) -> pd.Series:
        """The survival ratio that the estimated life table gives each cohort."""
        settings, cohorts, lx = self.settings, self.lined_up, self.fit.lx[0]
        Lx = self.fit.person_years(settings.sex, settings.family)[0]
        earlier, later = cohort_years(
            lx, Lx, cohorts.ages, cohorts.years, settings.straddle, cohorts.split_at
        )
        return pd.Series(later / earlier, index=self.cohorts.index)

    def method_steps(self) -> list[Step]:
        """The tables of step 5, which differ by method."""
        raise NotImplementedError

    def steps(self) -> list[Step]:
        """Every table of the working, from the cohorts to the life table."""
        ratios = self.cohorts.drop(columns=["level", "left_out"])
        if not ratios["migrants"].any():
            ratios = ratios.drop(columns="migrants")
        if np.array_equal(ratios["corrected"], ratios["second"]):
            ratios = ratios.drop(columns="corrected")
        later = age_labels(self.lined_up.ages + self.years)
        ratios.insert(list(ratios.columns).index("second"), "age later", later)
        interval = f"t = {self.settings.interval:.2f}, T = {self.years}, k = {self.k:.6f}"
        counts = dict.fromkeys(("first", "migrants", "adjusted", "second", "corrected"), 0)
        return [
            Step("cohorts", f"Cohort survival ratios ({interval})", ratios, counts | {"ratio": 4}),
            *self.method_steps(),
            Step("life table", f"Life table, {self.settings.sex}", self.life_table, {"lx": 0}),
        ]

    def headline(self) -> Shown:
        """The result in one sentence."""
        settings = self.settings
        level = "No level" if math.isnan(self.level) else f"Level {self.level:.2f}"
        if self.is_bound:
            level += " (a limit, not an estimate)"
        ending = "" if settings.person_years == "standard" else " No years after 80 are counted."
        return note(
            f"{self.title}, {settings.family.title()} family, {settings.sex}.{ending}",
            lead=f"{level}: e(0) = {self.e0:.2f} and e(10) = {self.e10:.2f} years.",
        )

    def shown(self) -> Shown:
        """The headline, the warnings and the tables of step 5."""
        shown = self.headline() + warning_notes(self.warnings)
        return sum((step.shown() for step in self.method_steps()), shown)
