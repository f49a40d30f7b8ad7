"""Smoothing with Coale–Demeny tables: a level for each cohort, then their average.

Puspita (2021), section 2.3.3.1, after United Nations (1983).
"""

import numpy as np
import pandas as pd

from ...arrays import Array
from ...errors import InputError
from ...models.coale_demeny import LEVELS, level_to_lx
from .. import selection as pick
from ..cohorts import Cohorts
from ..expected_ratios import level_ratios, read_levels
from ..findings import Findings
from ..result import Estimate, Step
from ..settings import Settings

_WIDE_SPREAD = 8


def level_grids(cohorts: Cohorts, settings: Settings) -> list[np.ndarray]:
    """For each cohort, the whole levels between which its own is read."""
    between, ages = settings.between, cohorts.ages.tolist()
    if isinstance(between, str):
        return [LEVELS[1::2] if between == "even" else LEVELS] * len(ages)
    for age in between:
        if age not in ages:
            raise InputError(f"between= names age {age!r}, but no cohort starts at that age.")
    return [np.array(between[age]) if age in between else LEVELS for age in ages]


def _read(cohorts: Cohorts, settings: Settings) -> tuple[Array, Array, Array]:
    """Each cohort's level, and the lowest and highest that can be read without extrapolating."""
    expected = level_ratios(cohorts, settings.sex, settings.family, settings.straddle)
    grids, ratio = level_grids(cohorts, settings), cohorts.ratio
    if isinstance(settings.between, str):
        levels = read_levels(ratio, expected[grids[0] - 1], grids[0])
    else:
        levels = np.hstack(
            [read_levels(ratio[:, [i]], expected[at - 1][:, [i]], at) for i, at in enumerate(grids)]
        )
    return levels, np.array([at[0] for at in grids]), np.array([at[-1] for at in grids])


def fit(cohorts: Cohorts, settings: Settings, findings: Findings) -> pick.Fit:
    levels, lowest, highest = _read(cohorts, settings)
    grew = cohorts.ratio > 1
    above, below = (levels > highest) & ~grew, levels < lowest
    left_out = pick.first_reason(
        *pick.unwanted(cohorts, settings),
        (pick.ABOVE_ONE, grew),
        (pick.ABOVE_TABLES, above & (not settings.extrapolate)),
        (pick.BELOW_TABLES, below & (not settings.extrapolate)),
        (pick.RANGE, pick.outside(levels, settings.level_range)),
    )
    pick.judge(left_out, findings)
    used = left_out == pick.USED
    level = pick.average(levels, used, settings.average)
    if settings.round_level:
        level = level.round(2)
    findings.fail(
        (level < 1) | (level > 25),
        lambda row: (
            f"The {settings.average} level is {level[row]:.2f}, and there is no model table "
            "outside levels 1 to 25. Check the interval and the coverage, or leave out the "
            "extrapolated levels."
        ),
    )
    pick.warn_of_spread(levels, used, findings, "cohorts", _WIDE_SPREAD)
    unread = grew | ((above | below) & (not settings.extrapolate)) | (cohorts.corrected <= 0)
    lx = level_to_lx(
        np.where(np.isfinite(level), level, 1).clip(1, 25), settings.sex, settings.family
    )
    return pick.Fit(level, lx, np.where(unread, np.nan, levels), left_out)


class LevelsEstimate(Estimate):
    """An estimate from the average of the cohorts' levels."""

    title = "Coale–Demeny levels"

    @property
    def levels(self) -> pd.DataFrame:
        """Each cohort's ratio, the two model ratios it is read between, and its level."""
        lined_up, settings = self.lined_up, self.settings
        expected = level_ratios(lined_up, settings.sex, settings.family, settings.straddle)
        rows = []
        for i, grid in enumerate(level_grids(lined_up, settings)):
            level = self.fit.cohort_levels[0, i]
            lower = np.clip(np.searchsorted(grid, level, side="right") - 1, 0, len(grid) - 2)
            low, high = grid[lower : lower + 2]
            pair = [low, expected[low - 1, i], high, expected[high - 1, i]]
            rows.append(
                [lined_up.ratio[0, i], *(np.full(4, np.nan) if np.isnan(level) else pair), level]
            )
        columns = ["ratio", "lower level", "lower ratio", "upper level", "upper ratio", "level"]
        table = pd.DataFrame(rows, index=self.cohorts.index, columns=columns)
        return table.assign(**{"left out": self.cohorts["left_out"]})

    def method_steps(self) -> list[Step]:
        caption = f"Levels in the {self.settings.family.title()} tables"
        decimals = {"ratio": 4, "lower ratio": 5, "upper ratio": 5, "level": 2}
        return [Step("levels", caption, self.levels, decimals)]
