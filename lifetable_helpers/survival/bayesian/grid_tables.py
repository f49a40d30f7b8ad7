"""The model tables on the Bayesian grid, and the ratios that they expect."""

from functools import cache

import numpy as np

from ...arrays import Array
from ...counts.ages import at_and_above
from ...models.coale_demeny import LAST_AGE, lx_to_e10, lx_to_Lx, whole_levels
from ...tables.families import FAMILIES
from ...tables.life_tables import ABRIDGED_AGES
from ..cohorts import Cohorts
from ..expected_ratios import cohort_years
from ..priors import TOP_LEVEL
from ..settings import Settings

GRID_LEVELS = np.arange(1, TOP_LEVEL + 0.25, 0.5)
_LADDER = np.arange(-4, TOP_LEVEL + 11)


def _ladder(sex: str, family: str) -> Array:
    """The 25 levels and more: past either end, each death rate keeps its last rate of change."""
    lx = whole_levels(sex, family)
    hazard = -np.diff(np.log(lx))
    below = hazard[0] * (hazard[0] / hazard[1]) ** (1 - _LADDER[_LADDER < 1, None])
    above = hazard[-1] * (hazard[-1] / hazard[-2]) ** (_LADDER[_LADDER > 25, None] - 25)
    return np.insert(np.exp(-np.vstack([below, hazard, above]).cumsum(axis=-1)), 0, 1, axis=-1)


@cache
def grid_tables(sex: str, favoured: str) -> tuple[Array, Array]:
    """l(x) by family, level and age, and e(10) by level.

    Levels are the favoured family's. The other families' tables are matched to them by e(10), so
    that the level says how long people live and the family at what ages they die.
    """

    def read(at: Array, scale: np.ndarray, ladder: Array) -> Array:
        return np.column_stack([np.interp(at, scale, column) for column in ladder.T])

    own = read(GRID_LEVELS, _LADDER, _ladder(sex, favoured))
    e10 = lx_to_e10(own, sex, favoured)
    ladders = {family: _ladder(sex, family) for family in FAMILIES}
    tables = [
        own if family == favoured else read(e10, lx_to_e10(ladder, sex, family), ladder)
        for family, ladder in ladders.items()
    ]
    return np.array(tables), e10


def grid_ratios(cohorts: Cohorts, settings: Settings) -> Array:
    """The model's ratios by family, level and cohort."""
    lx = grid_tables(settings.sex, settings.family)[0]
    earlier, later = cohort_years(
        lx, lx_to_Lx(lx, settings.sex, settings.family), cohorts.ages, cohorts.years,
        settings.straddle, cohorts.split_at,
    )  # fmt: skip
    return later / earlier


def e10_weights(cohorts: Cohorts, Lx: Array) -> Array:
    """How much each closed cohort's ratio matters to e(10), but for a constant.

    A death costs the years still to be lived, and counts only from age 10.
    """
    start = cohorts.ages + 2.5
    still_to_live = np.interp(start + cohorts.years / 2, ABRIDGED_AGES, at_and_above(Lx))
    weights = still_to_live * np.clip((start + cohorts.years - 10) / cohorts.years, 0, 1)
    return np.append(weights[:-1], 0)


def open_cohort_gap(cohorts: Cohorts, lx: Array, Lx: Array) -> float:
    """How many years younger than the whole open cohort its survivors were.

    A population that grows at r has more of those younger people than a life table has, which
    raises ln ratio by about r times this gap.
    """
    middles = np.append(ABRIDGED_AGES[:-1] + np.diff(ABRIDGED_AGES) / 2, LAST_AGE)
    middles[-1] += 0.75 * Lx[-1] / lx[-1]
    age_sums, people = at_and_above(Lx * middles), at_and_above(Lx)
    ages = cohorts.ages[-1] + np.array([0, cohorts.years])
    whole, survivors = np.interp(ages, ABRIDGED_AGES, age_sums / people)
    return float(whole - (survivors - cohorts.years))
