"""A posterior over level, family and relative coverage, with an interval for e(10)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..cohorts import Cohorts
from ..errors import Array
from ..expected_ratios import level_ratios, read_levels
from ..findings import Findings
from ..life_tables import FAMILIES
from ..result import Estimate, Step
from ..settings import Settings
from . import posterior as grid
from . import selection as pick


@dataclass(frozen=True)
class BayesianFit(pick.Fit):
    e10_interval: Array
    posterior: grid.Posterior


def fit(cohorts: Cohorts, settings: Settings, findings: Findings) -> BayesianFit:
    left_out = pick.first_reason(*pick.unwanted(cohorts, settings))
    pick.judge(left_out, findings)
    used = left_out == pick.USED
    log_ratio = np.log(np.where(used, cohorts.ratio, 1))
    reach = cohorts.years / cohorts.interval if settings.k is None else 1
    found = grid.posterior(log_ratio, used, grid.grid_ratios(cohorts, settings), reach, settings)
    tables, e10 = grid.grid_tables(settings.sex, settings.family)
    lx = np.tensordot(found.tables, tables)
    level = np.interp(grid.lx_to_e10(lx, settings.sex, settings.family), e10, grid.GRID_LEVELS)
    interval = grid.middle_90(e10, grid.blur(found.tables.sum(axis=1), settings.priors.model_sd))
    levels = read_levels(
        cohorts.ratio, level_ratios(cohorts, settings.sex, settings.family, settings.straddle)
    )
    inside = np.where((levels >= 1) & (levels <= 25), levels, np.nan)
    return BayesianFit(level, lx, inside, left_out, interval, found)


class BayesianEstimate(Estimate):
    title = "Bayesian"
    fit: BayesianFit

    @property
    def e10_interval(self) -> tuple[float, float]:
        low, high = self.fit.e10_interval[0].tolist()
        return low, high

    def method_steps(self) -> list[Step]:
        table = pd.DataFrame({"posterior": self.fit.posterior.tables[0].sum(-1)}, index=FAMILIES)
        return [Step("posterior", "Posterior of the family", table, 2)]
