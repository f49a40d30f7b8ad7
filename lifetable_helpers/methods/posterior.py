"""Bayes' rule on a grid of families, levels and coverages.

The model is ln ratio = ln model ratio + ln coverage + error, for each cohort.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..coale_demeny import lx_to_Lx, whole_levels
from ..cohorts import Cohorts
from ..errors import Array
from ..expected_ratios import cohort_years
from ..life_tables import FAMILIES
from ..settings import Settings
from .priors import TOP_LEVEL, Priors

GRID_LEVELS = np.arange(1, TOP_LEVEL + 0.25, 0.5)
NOISE_STEPS = np.array([1 / 3, 1, 3])
_COVERAGE_STEPS = np.linspace(-6, 6, 61)  # in units of coverage_sd
_LADDER = np.arange(-4, TOP_LEVEL + 11)


def lx_to_e10(lx: Array, sex: str, family: str) -> Array:
    return lx_to_Lx(lx, sex, family)[..., 3:].sum(axis=-1) / lx[..., 3]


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

    def read(at: Array, scale: NDArray, ladder: Array) -> Array:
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


def student(z: NDArray, tails: float) -> Array:
    """Student's t density, but for its constant."""
    return (1 + z**2 / tails) ** (-(tails + 1) / 2)


def family_prior(settings: Settings) -> Array:
    weight = settings.priors.family_weight
    return np.where(np.array(FAMILIES) == settings.family, weight, (1 - weight) / 3)


def level_prior(priors: Priors) -> Array:
    weights = np.exp(-(((GRID_LEVELS - priors.level) / priors.level_sd) ** 2) / 2)
    return weights / weights.sum()


def coverage_prior(priors: Priors) -> tuple[Array, Array]:
    """The grid of ln(coverage / the stated coverage), and the prior of each point."""
    steps = _COVERAGE_STEPS if priors.coverage_sd else np.zeros(1)
    weights = student(steps, priors.tails)
    return steps * priors.coverage_sd, weights / weights.sum()


@dataclass(frozen=True)
class Posterior:
    """The posterior's margins, with a row for each population."""

    tables: Array  # by family and level
    coverage: Array
    noise: Array


def posterior(
    log_ratio: Array, used: NDArray, model: Array, reach: float, settings: Settings
) -> Posterior:
    """Weigh every point of the grid, one population at a time so that memory stays small.

    `model` is from `grid_ratios`. A ratio moves by coverage to the power `reach`.
    """
    priors, log_model = settings.priors, np.log(model).transpose(2, 0, 1)
    shifts, shift_prior = coverage_prior(priors)
    prior = family_prior(settings)[:, None] * level_prior(priors)
    if settings.q5 is not None:
        q5 = 1 - grid_tables(settings.sex, settings.family)[0][..., 2]
        prior = prior * student(np.log(settings.q5 / q5) / priors.q5_sd, priors.tails)
    noise = priors.noise * NOISE_STEPS[:, None, None]
    scale = np.hypot(noise, priors.misfit * log_model[:, None])  # cohort, noise, family, level
    weight = 1 / (priors.tails * scale**2)
    tables, coverage, noises = [], [], []
    for observed, cohorts in zip(log_ratio, used, strict=True):
        product = np.ones((len(shifts), *scale.shape[1:]))
        for i in np.flatnonzero(cohorts):
            miss = (observed[i] - reach * shifts)[:, None, None, None] - log_model[i]
            product *= 1 + miss**2 * weight[i]
        log = -(priors.tails + 1) / 2 * np.log(product) - np.log(scale[cohorts]).sum(axis=0)
        joint = np.exp(log - log.max()) * prior * shift_prior[:, None, None, None]
        joint /= joint.sum()
        tables.append(joint.sum(axis=(0, 1)))
        coverage.append(joint.sum(axis=(1, 2, 3)))
        noises.append(joint.sum(axis=(0, 2, 3)))
    return Posterior(np.array(tables), np.array(coverage), np.array(noises))


def blur(weights: Array, model_sd: float) -> Array:
    """Spread weights by level, along the last axis, by the error that the model itself leaves."""
    spread = np.exp(-(((GRID_LEVELS - GRID_LEVELS[:, None]) / max(model_sd, 1e-3)) ** 2) / 2)
    return weights @ (spread / spread.sum(axis=-1, keepdims=True))


def middle_90(values: Array, weights: Array) -> Array:
    """The 5% and 95% points of rising `values`, for each row of `weights`."""
    below = weights.cumsum(axis=-1) - weights / 2
    return np.array([np.interp([0.05, 0.95], row, values) for row in below])
