"""The priors, as probabilities on the grid."""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Array
from ...errors import check_number
from ..priors import Priors
from ..settings import Settings
from .grid_tables import EPIDEMICS, GRID_LEVELS, grid_tables
from .likelihood import normalised
from .miscounting import IS_CLEAN, NOISE

_CLEAN_WIDTH = 2


def log_student(z: NDArray, tails: float) -> Array:
    """The logarithm of Student's t density, but for its constant."""
    return -(tails + 1) / 2 * np.log1p(z**2 / tails)


def family_prior(settings: Settings) -> Array:
    families = np.array(grid_tables(settings.sex, settings.family).families)
    weight = settings.priors.family_weight
    return np.where(families == settings.family, weight, (1 - weight) / (len(families) - 1))


def epidemic_prior(priors: Priors) -> Array:
    """The chance of no epidemic, and of each kind of one."""
    return np.append(1 - priors.epidemic, [priors.epidemic / len(EPIDEMICS)] * len(EPIDEMICS))


def pattern_prior(settings: Settings) -> Array:
    none, *kinds = epidemic_prior(settings.priors)
    return np.append(none * family_prior(settings), kinds)


def level_prior(priors: Priors, levels: Array = GRID_LEVELS) -> Array:
    """By kind of counts and level. Where counts are rough, mortality has mostly been high.

    Clean counts may have been smoothed or simulated, so they say nothing of the level.
    """
    lean = np.where(IS_CLEAN, 0, priors.lean * np.log(NOISE))[:, None]
    width = np.where(IS_CLEAN, _CLEAN_WIDTH, 1)[:, None]
    z = ((levels[..., None, :] - priors.level) / priors.level_sd + lean) / width
    return normalised(log_student(z, priors.tails))


def log_table_prior(settings: Settings) -> Array:
    """ln prior by kind and table, with the evidence of an outside 5q0 in it."""
    priors, grid = settings.priors, grid_tables(settings.sex, settings.family)
    chances = pattern_prior(settings)[:, None] * level_prior(priors, grid.underlying).swapaxes(0, 1)
    logs = np.log(np.maximum(chances, 1e-300))
    if settings.q5 is not None:
        q5 = check_number("q5", settings.q5, 0.0005, 0.7)
        model_q5 = 1 - grid.lx[..., 2]
        logs += log_student(np.log(q5 / model_q5) / priors.q5_sd, priors.tails)
    return logs.reshape(len(logs), -1)


def coverage_prior(priors: Priors) -> tuple[Array, Array]:
    """ln(coverage / the stated coverage) is one of three normals round 0: variances, chances."""
    right = priors.coverage_right
    chances = np.array([right, (1 - right) * 2 / 3, (1 - right) / 3])
    return (priors.coverage_sd * np.array([0, 1, 3])) ** 2, chances
