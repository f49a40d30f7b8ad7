"""Bayes' rule on a grid of families, levels and coverages.

For each cohort, ln ratio = ln model ratio + ln coverage + error. An error is noise from
miscounting, which is the cohort's own, plus the model's misfit, which neighbouring cohorts share.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Array
from ...models.coale_demeny import lx_to_Lx
from ...tables.families import FAMILIES
from ..cohorts import Cohorts
from ..priors import Priors
from ..settings import Settings
from .grid_tables import GRID_LEVELS, e10_weights, grid_ratios, grid_tables, open_cohort_gap

# Nobody knows how large the errors are, so these multiples of each prior are all tried.
NOISE_STEPS = np.array([1, 3, 9])
_MISFIT_STEPS = np.array([1 / 3, 1, 3])
_MISFIT_REACH = 10  # years of age over which the misfit's correlation falls to 1 / e
_OPEN_MISFIT = 3  # the tables hardly describe the ages past 80
_ERRORS_AT = int(np.searchsorted(GRID_LEVELS, 20))  # the table that sizes the errors
_COVERAGE_SHIFTS = np.linspace(-0.1, 0.1, 81)
_MOST_ROUNDS = 20
_NEGLIGIBLE = 30  # in ln likelihood


def _student(z: NDArray, tails: float) -> Array:
    """Student's t density, but for its constant."""
    return (1 + z**2 / tails) ** (-(tails + 1) / 2)


def family_prior(settings: Settings) -> Array:
    weight = settings.priors.family_weight
    return np.where(np.array(FAMILIES) == settings.family, weight, (1 - weight) / 3)


def level_prior(priors: Priors) -> Array:
    weights = _student((GRID_LEVELS - priors.level) / priors.level_sd, priors.tails)
    return weights / weights.sum()


def coverage_prior(priors: Priors) -> tuple[Array, Array]:
    """The grid of ln(coverage / the stated coverage), and the prior of each point."""
    if priors.coverage_sd == 0 or priors.coverage_right == 1:
        return np.zeros(1), np.ones(1)
    weights = _student(_COVERAGE_SHIFTS / priors.coverage_sd, priors.tails)
    weights *= (1 - priors.coverage_right) / weights.sum()
    weights[len(weights) // 2] += priors.coverage_right
    return _COVERAGE_SHIFTS, weights


@dataclass(frozen=True)
class Posterior:
    """The posterior's margins, and each cohort's weight, with a row for each population."""

    tables: Array  # by family and level
    coverage: Array
    noise: Array  # by NOISE_STEPS
    cohort_weights: Array


def _misfit(ages: NDArray, log_ratios: Array, e10_weights: Array) -> Array:
    """The misfit's covariance between cohorts, for priors.misfit = 1."""
    size = (-log_ratios) ** (2 / 3)
    size[-1] *= _OPEN_MISFIT
    misfit = np.outer(size, size) * np.exp(-(((ages - ages[:, None]) / _MISFIT_REACH) ** 2))
    # A misfit that changed e(10) would be a change of level, so keep only those that do not.
    change = misfit @ e10_weights
    return misfit - np.outer(change, change) / max(change @ e10_weights, 1e-12)


class _Likelihood(NamedTuple):
    """ln likelihood by error size and table: height + slope·c − bend·c² / 2 at coverage c."""

    height: Array
    slope: Array
    bend: Array
    peak: Array  # its top, plus the table's ln prior
    weights: Array  # of the cohorts
    own_noise: Array  # each cohort's, at the highest peak


def _t_weights(z: Array, tails: float) -> Array:
    """Student's t as weights: a cohort whose own noise is z sizes off counts for less."""
    return np.minimum((tails + 1) / (tails + z**2), 1)


def _settle(
    weights: Array, miss: Array, misfit: Array, shifts: Array, table_prior: Array, priors: Priors
) -> _Likelihood:
    """Weigh the grid, then the cohorts by the best point of it, until the weights hold still."""
    noise = np.repeat(priors.noise * NOISE_STEPS, len(_MISFIT_STEPS))
    shared = np.tile(priors.misfit * _MISFIT_STEPS, len(NOISE_STEPS))[:, None, None] ** 2 * misfit
    for _ in range(_MOST_ROUNDS):
        covariance = shared + np.multiply.outer(noise**2, np.diag(1 / weights))
        precision = np.linalg.inv(covariance)
        pulls = miss @ precision
        squares = np.einsum("stc,tc->st", pulls, miss)
        height = -(squares + np.linalg.slogdet(covariance)[1][:, None]) / 2
        height += priors.tails / 2 * (np.log(weights) - weights).sum()
        slope, bend = pulls.sum(axis=-1), precision.sum(axis=(1, 2))[:, None]
        c = (slope / bend).clip(shifts[0], shifts[-1])
        peak = height + slope * c - bend * c**2 / 2 + table_prior
        size, table = np.unravel_index(peak.argmax(), peak.shape)
        pull = pulls[size, table] - c[size, table] * precision[size].sum(axis=-1)
        z = noise[size] * pull / weights
        wanted = _t_weights(z, priors.tails)
        if np.abs(wanted / weights - 1).max() < 0.02:
            break
        weights = wanted
    return _Likelihood(height, slope, bend, peak, weights, noise[size] * z)


def _weigh(
    miss: Array, misfit: Array, shifts: Array, log_prior: Array, priors: Priors
) -> tuple[NDArray, ...]:
    """One population's row of each array in Posterior.

    `miss` is ln(ratio / model ratio) by table and cohort. `log_prior` is by table and coverage.
    """
    given = miss, misfit, shifts, log_prior.max(axis=-1), priors
    found = _settle(np.ones(len(misfit)), *given)
    # One wild cohort can pass for large noise in them all. So start again with it doubted.
    usual = max(1.5 * float(np.median(np.abs(found.own_noise))), priors.noise)
    doubted = _t_weights(found.own_noise / usual, priors.tails)
    if (doubted < found.weights / 2).any():
        found = max(found, _settle(doubted, *given), key=lambda each: each.peak.max())

    sizes, tables = np.nonzero(found.peak > found.peak.max() - _NEGLIGIBLE)
    log = found.height[sizes, tables, None] + found.slope[sizes, tables, None] * shifts
    log += log_prior[tables] - found.bend[sizes] * shifts**2 / 2
    joint = np.exp(log - log.max())
    joint /= joint.sum()
    rows = joint.sum(axis=-1)
    by_noise = np.bincount(sizes // len(_MISFIT_STEPS), rows, len(NOISE_STEPS))
    return np.bincount(tables, rows, len(miss)), joint.sum(axis=0), by_noise, found.weights


def posterior(cohorts: Cohorts, used: NDArray, settings: Settings) -> Posterior:
    """Weigh every point of the grid, one population at a time so that memory stays small."""
    priors, tables = settings.priors, grid_tables(settings.sex, settings.family)[0]
    model = np.log(grid_ratios(cohorts, settings))
    typical = FAMILIES.index(settings.family), _ERRORS_AT
    Lx = lx_to_Lx(tables[typical], settings.sex, settings.family)
    misfit = _misfit(cohorts.ages, model[typical], e10_weights(cohorts, Lx))
    observed = np.log(np.where(used, cohorts.ratio, 1))
    observed[:, -1] -= cohorts.growth_rate * open_cohort_gap(cohorts, tables[typical], Lx)

    prior = family_prior(settings)[:, None] * level_prior(priors)
    if settings.q5 is not None:
        z = np.log(settings.q5 / (1 - tables[..., 2])) / priors.q5_sd
        prior = prior * _student(z, priors.tails)
    prior /= prior.sum()
    shifts, shift_prior = coverage_prior(priors)
    with np.errstate(divide="ignore"):
        log_prior = np.log(np.outer(prior, shift_prior))
    # The coverage is in the growth rate too, and so in k, unless k was given.
    shifts = shifts * (cohorts.years / cohorts.interval if settings.k is None else 1)

    rows, flat = len(used), model.reshape(prior.size, -1)
    by_table, coverage = np.tile(prior.ravel(), (rows, 1)), np.tile(shift_prior, (rows, 1))
    noise, weights = np.zeros((rows, len(NOISE_STEPS))), np.zeros(used.shape)
    for row in np.flatnonzero(used.any(axis=-1)):
        chosen = used[row]
        by_table[row], coverage[row], noise[row], weights[row, chosen] = _weigh(
            (observed[row] - flat)[:, chosen], misfit[chosen][:, chosen], shifts, log_prior, priors
        )
    return Posterior(by_table.reshape(rows, *prior.shape), coverage, noise, weights)


def blur(weights: Array, model_sd: float) -> Array:
    """Spread weights by level, along the last axis, by the error that the model itself leaves."""
    spread = np.exp(-(((GRID_LEVELS - GRID_LEVELS[:, None]) / max(model_sd, 1e-3)) ** 2) / 2)
    return weights @ (spread / spread.sum(axis=-1, keepdims=True))


def middle_90(values: Array, weights: Array) -> Array:
    """The 5% and 95% points of rising `values`, for each row of `weights`."""
    below = weights.cumsum(axis=-1) - weights / 2
    return np.array([np.interp([0.05, 0.95], row, values) for row in below])
