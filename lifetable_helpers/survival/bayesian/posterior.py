"""Bayes' rule over the kinds of counts, the patterns, the levels and the coverage."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...arrays import Array
from ..settings import Settings
from .beliefs import coverage_prior, log_table_prior
from .evidence import Evidence
from .grid_tables import GRID_LEVELS
from .likelihood import Likelihood, likelihoods, normalised
from .miscounting import NOISE


@dataclass(frozen=True)
class Posterior:
    """The posterior's margins, with a row for each population."""

    tables: Array  # by pattern and level
    levels: Array  # by level, spread by the model's own error
    kinds: Array
    coverage: Array  # the mean of ln(coverage / the stated coverage)
    cohort_weights: Array


def weigh(found: Likelihood, log_prior: Array, settings: Settings) -> tuple[Array, Array, Array]:
    """The posterior by coverage prior, population, kind and table.

    Also the mean and the variance of ln coverage at each of those points: a normal prior times a
    normal likelihood is normal again.
    """
    variances, chances = (each[:, None, None, None] for each in coverage_prior(settings.priors))
    left = variances / (1 + variances * found.bend)
    mean = found.slope * left
    logs = found.slope * mean / 2
    logs += found.height + log_prior
    logs += np.log(np.maximum(chances, 1e-300)) - np.log1p(variances * found.bend) / 2
    return normalised(logs, (0, 2, 3)), mean, left


@lru_cache(maxsize=8)
def _spreads(model_sd: float) -> Array:
    """The error grows with the noise, and with mortality: real tables then differ more."""
    by_level = np.clip((32 - GRID_LEVELS) / 12, 0.5, 1.5)
    by_kind = np.sqrt(np.maximum(NOISE, 0.5))
    sizes = np.maximum(model_sd * np.outer(by_kind, by_level), 1e-3)[..., None]
    return normalised(-(((GRID_LEVELS - GRID_LEVELS[:, None]) / sizes) ** 2) / 2)


def blur(weights: Array, model_sd: float) -> Array:
    """From weights by kind and level to weights by level, with the error that the model leaves."""
    return np.tensordot(weights, _spreads(model_sd))


def posterior(found: Evidence, used: NDArray, settings: Settings) -> Posterior:
    """Weigh every point of the grid. A population with no usable cohort keeps the prior."""
    log_prior, count = log_table_prior(settings), len(used)
    prior = normalised(log_prior, (0, 1)).reshape(len(NOISE), -1, len(GRID_LEVELS))
    tables = np.tile(prior.sum(axis=0), (count, 1, 1))
    by_kind = np.tile(prior.sum(axis=1), (count, 1, 1))
    coverage, weights = np.zeros(count), np.zeros(used.shape)
    for rows, likelihood in likelihoods(found, used, settings.priors):
        joint, means, _ = weigh(likelihood, log_prior, settings)
        coverage[rows], weights[rows] = np.einsum("cpkt,cpkt->p", joint, means), likelihood.weights
        joint = joint.sum(axis=0).reshape(-1, *prior.shape)
        tables[rows], by_kind[rows] = joint.sum(axis=1), joint.sum(axis=2)
    levels = blur(by_kind, settings.priors.model_sd)
    return Posterior(tables, levels, by_kind.sum(axis=-1), coverage, weights)


def middle_90(values: Array, weights: Array) -> Array:
    """The 5% and 95% points of rising `values`, for each row of `weights`."""
    below = weights.cumsum(axis=-1) - weights / 2
    return np.array([np.interp([0.05, 0.95], row, values) for row in below])
