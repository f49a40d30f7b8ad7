"""How real ratios stray from a model table's: the mean and covariance of ln(ratio / model's).

Nobody knows beforehand how good two censuses are, so eleven kinds of counts are tried.
"""

import numpy as np

from ...arrays import Array
from ..priors import Priors
from .evidence import Evidence

# Multiples of the priors `noise`, `migration_sd` and `misfit`, for each kind.
_CLEAN = [(0.125, 0.05, misfit) for misfit in (1 / 3, 1, 3)]
_MISCOUNTED = [(noise, moves, 1) for noise in (0.4, 1, 2.5, 6.25) for moves in (0.5, 2)]
NOISE, _MIGRATION, _MISFIT = np.transpose(_CLEAN + _MISCOUNTED)
IS_CLEAN = np.arange(len(NOISE)) < len(_CLEAN)
_CUT = 0.015  # the share of a cohort that a cut through the middle of a group misplaces


def _bell(years: Array, reach: float) -> Array:
    """1 at no distance in age, fading over `reach` years."""
    return np.exp(-((years / reach) ** 2))


def _alike(ages: Array, reach: float) -> Array:
    """A correlation between cohorts that fades over `reach` years of age."""
    return _bell(ages - ages[:, None], reach)


def _adults(found: Evidence) -> Array:
    """Both censuses miss young men, and count too many women near 30, who draw in other ages.

    So a cohort seems to change as it enters those ages, and to change back as it leaves them.
    """
    size, peak, reach = (-1.5, 24, 8) if found.sex == "male" else (1.5, 30, 14)
    middles = found.ages + 2.5 + np.array([[0], [found.interval]])
    earlier, later = size * _bell(middles - peak, reach)
    return later - earlier


def _misreporting(found: Evidence, priors: Priors) -> tuple[Array, Array]:
    """Mean and covariance from missed people and wrong ages, where the noise is 1."""
    ages, is_open = found.ages, found.ages == found.ages[-1]
    apart = np.abs(ages - ages[:, None])
    old = (np.maximum(ages + found.interval + 5 * is_open - 47.5, 0) / 25) ** 2
    size = 1 + old
    own = np.outer(size, size) * (np.eye(len(ages)) + np.exp(-apart / 7.5) / 4)
    # Ages heap more on 0 than on 5. That cancels after ten years, and zigzags after five.
    zigzag = (-1.0) ** (ages // 5) * np.sin(np.pi * found.interval / 10) * size * ~is_open
    heaping = np.outer(zigzag, zigzag) * np.exp(-apart / 30)
    # The first census missed small children, and the old say that they are older still.
    mean = (ages == 0) + priors.exaggeration * (0.7 * old + 2.4 * is_open)
    added_years = priors.exaggeration * 1.8 * (old + is_open / 2)
    adults = _adults(found)
    shared = np.outer(added_years, added_years) + np.outer(adults, adults) / 2
    return mean + adults, own + heaping + shared


def _migration(found: Evidence) -> Array:
    """Covariance from migrants, who are mostly young adults."""
    young = _bell(found.ages + found.interval / 2 - 17.5, 15)
    return np.outer(young, young) * _alike(found.ages, 8)


def _misfit(found: Evidence) -> Array:
    """Covariance from deaths that follow no model table."""
    size = np.abs(found.typical) ** (2 / 3)
    size[-1] *= 2  # the tables hardly describe the ages past 80
    misfit = np.outer(size, size) * _alike(found.ages, 10)
    # A misfit that changed e(10) would be a change of level, so keep only those that do not.
    change = misfit @ found.worth
    return misfit - np.outer(change, change) / max(float(change @ found.worth), 1e-12)


def _cutting(found: Evidence) -> Array:
    """Covariance from cutting age groups: whoever one cohort gains, its neighbour loses."""
    count = len(found.ages)
    moved = np.diff(np.eye(count), axis=0)
    return (_CUT * np.sin(np.pi * found.interval / 5)) ** 2 * moved.T @ moved


def errors(found: Evidence, priors: Priors) -> tuple[Array, Array]:
    """The mean, by kind and cohort, and the covariance, by kind and two cohorts."""
    mean, misreporting = _misreporting(found, priors)
    noise = priors.noise * NOISE
    moves = np.maximum(_MIGRATION, 0.25 * found.has_guessed_migrants)
    sizes = np.array([noise, priors.migration_sd * moves, priors.misfit * _MISFIT])
    covariance = np.tensordot(sizes.T**2, [misreporting, _migration(found), _misfit(found)], 1)
    return np.outer(noise * ~IS_CLEAN, mean), covariance + _cutting(found)
