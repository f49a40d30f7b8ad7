"""Projection and cumulation: which level turns the first census into the second?

Puspita (2021), section 2.3.3.3, after United Nations (1983).
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array
from ...counts.ages import at_and_above
from ...models.coale_demeny import LEVELS, level_to_lx
from .. import selection as pick
from ..cohorts import Cohorts
from ..expected_ratios import level_ratios, read_levels
from ..findings import Findings
from ..result import Estimate, Step
from ..settings import Settings

_WIDE_SPREAD = 4  # The sums share most of their people, so they should agree closely.


@dataclass(frozen=True)
class ProjectionFit(pick.Fit):
    counted: Array  # people in each cohort and all older ones, at the second census
    projected: Array  # the same at each level
    is_bound: np.ndarray


def fit(cohorts: Cohorts, settings: Settings, findings: Findings) -> ProjectionFit:
    expected = level_ratios(cohorts, settings.sex, settings.family, settings.straddle)
    summed = np.append(np.ones(len(cohorts.ages) - 1), settings.include_open)
    counted = at_and_above(cohorts.corrected * summed)
    projected = at_and_above(cohorts.adjusted[:, None] * expected * summed)
    levels = read_levels(counted, projected)
    left_out = pick.first_reason(
        *pick.unwanted(cohorts, settings)[:2],
        (pick.EMPTY, np.isnan(levels)),
        (pick.RANGE, pick.outside(levels, settings.level_range)),
    )
    pick.judge(left_out, findings, expected=(left_out != pick.AGES) & (left_out != pick.OPEN))

    # A sum beyond the tables has no level, but we know which side it is on, and that is all a
    # median needs. Dropping such sums would pull the result towards the middle of the tables.
    used = left_out == pick.USED
    above, below = used & (levels > 25), used & (levels < 1)
    level = pick.average(levels.clip(1, 25), used, settings.average)
    is_bound = np.abs(pick.average(levels, used, settings.average) - level) > 1e-9
    off = (above | below).sum(axis=-1)
    is_high = above.sum(axis=-1) >= below.sum(axis=-1)

    def off_the_tables(row: int) -> str:
        end, side = ("top", "lower") if is_high[row] else ("bottom", "upper")
        start = f"{off[row]} of the {used[row].sum()} sums run off the {end} of the tables."
        if not is_bound[row]:
            return f"{start} They count only as extreme values, and the median is not among them."
        cause = "more" if is_high[row] else "fewer"
        return (
            f"{start} Level {level[row]:.2f} is only the {side} limit of the {settings.average}, "
            f"not an estimate: the second census has {cause} people than any level would leave "
            "alive."
        )

    findings.warn(off > 0, off_the_tables)
    pick.warn_of_spread(levels, used & ~above & ~below, findings, "sums", _WIDE_SPREAD)
    left_out = np.where(above, pick.ABOVE_TABLES, np.where(below, pick.BELOW_TABLES, left_out))
    lx = level_to_lx(np.nan_to_num(level, nan=1), settings.sex, settings.family)
    inside = np.where((levels >= 1) & (levels <= 25), levels, np.nan)
    return ProjectionFit(level, lx, inside, left_out, counted, projected, is_bound)


class ProjectionEstimate(Estimate):
    """An estimate from cumulated counts. A cohort's level is that of it and all older cohorts."""

    title = "Projection and cumulation"
    fit: ProjectionFit

    @property
    def is_bound(self) -> bool:
        return bool(self.fit.is_bound[0])

    @property
    def cumulated(self) -> pd.DataFrame:
        """People from each first age up: as counted in the second census, and at every level."""
        table = pd.DataFrame(self.fit.projected[0].T, index=self.cohorts.index, columns=LEVELS)
        table.insert(0, "counted", self.fit.counted[0])
        return table

    def method_steps(self) -> list[Step]:
        cumulated, cohorts = self.cumulated, self.cohorts
        lowest = int(np.clip(round(self.level) - 2, 1, 21))
        table = cumulated[["counted", *range(lowest, lowest + 5)]]
        table = table.rename(columns=lambda name: name if name == "counted" else f"at level {name}")
        table = table.assign(level=cohorts["level"], note=cohorts["left_out"])
        last = "+" if self.settings.include_open else f"–{cohorts.index[-1] - 1}"
        table.index = pd.Index([f"{age}{last}" for age in table.index], name="age at first census")
        chosen = ~np.isin(self.fit.left_out[0], (pick.AGES, pick.OPEN))
        caption = "Survivors from each age up: counted, and projected at five levels"
        return [Step("projection", caption, table[chosen], {"level": 2})]
