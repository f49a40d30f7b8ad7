"""The formulas that fill in single years. Each turns l(x) at the `knots` into l(x) at every age.

None checks its result: `single_year_table` does that.
"""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array

_POINTS = 6
_GOMPERTZ_FROM = 75


def every_age(knots: NDArray) -> tuple[NDArray, NDArray]:
    """The ages from the first knot to just before the last, and the group that each is in."""
    ages = np.arange(knots[0], knots[-1])
    return ages, np.searchsorted(knots, ages, side="right") - 1


def lagrange_weights(points: NDArray, age: float) -> Array:
    """The weight of each of `points` in the polynomial through them all, read at `age`.

    Elandt-Johnson and Johnson's (1980) coefficients for one year past a multiple of five:

    >>> lagrange_weights(np.arange(30, 56, 5), 41).round(6).tolist()
    [0.008064, -0.07392, 0.88704, 0.22176, -0.04928, 0.006336]
    """
    others = [np.delete(points, place) for place in range(len(points))]
    pairs = zip(points, others, strict=True)
    return np.array([np.prod((age - rest) / (point - rest)) for point, rest in pairs])


def lagrange(knots: NDArray, lx: Array) -> Array:
    """The polynomial through six neighbouring knots. Age 0 is left out: infancy is too steep."""
    lowest = int(knots[0] == 0 and knots[1] == 1)
    filled = []
    for age, group in zip(*every_age(knots), strict=True):
        first = max(min(group - 2, len(knots) - _POINTS), lowest)
        near = slice(first, first + _POINTS)
        filled.append(lagrange_weights(knots[near], age) @ lx[near] if age else lx[0])
    return np.append(filled, lx[-1])


def gompertz(knots: NDArray, lx: Array) -> Array:
    """In each group, the Gompertz curve through its two ends and the next knot.

    The last group has no next knot, and takes the one before it.
    """
    from scipy.special import exprel

    widths, hazards = np.diff(knots), -np.diff(np.log(lx))
    slopes = np.diff(np.log(hazards / widths)) / np.diff(knots[:-1] + widths / 2)
    ages, group = every_age(knots)
    slope = np.append(slopes, slopes[-1] if slopes.size else np.nan)[group]
    years, width = ages - knots[group], widths[group]
    share = years * exprel(slope * years) / (width * exprel(slope * width))
    return np.append(lx[group] * np.exp(-share * hazards[group]), lx[-1])


def elandt_johnson(knots: NDArray, lx: Array) -> Array:
    """Lagrange's polynomials to age 74, and Gompertz curves from 75."""
    is_young = knots[every_age(knots)[1]] < _GOMPERTZ_FROM
    return np.where(np.append(is_young, True), lagrange(knots, lx), gompertz(knots, lx))


def kostaki(knots: NDArray, lx: Array, standard_qx: Array) -> Array:
    """1 − q(x) = (1 − the standard's q(x))^K, with the K that keeps each group's survivors.

    >>> kostaki(np.array([0, 2]), np.array([1, 0.81**2]), np.array([0.1, 0.1])).round(4).tolist()
    [1.0, 0.81, 0.6561]
    """
    _, group = every_age(knots)
    log_p = np.log1p(-standard_qx)
    K = np.diff(np.log(lx)) / np.bincount(group, log_p)
    so_far = [np.cumsum(np.append(0, log_p[group == each][:-1])) for each in range(len(K))]
    return np.append(lx[group] * np.exp(K[group] * np.concatenate(so_far)), lx[-1])
