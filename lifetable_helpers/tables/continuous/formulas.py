"""Each law's cumulated hazard, −ln l(x), and its slope, the force of mortality.

They take the ages and then the parameters, and broadcast over both. The factor a1 of the Weibull,
log-logistic and gamma curves is left to `Law`.
"""

import numpy as np

from ...arrays import Array

# Heligman and Pollard's yearly q is multiplied out to this age, where no human curve has survivors.
_WHOLE_AGES = np.arange(201.0)


def weibull_hazard(x: Array, a2: Array, a3: Array) -> Array:
    return (x / a2) ** a3


def weibull_force(x: Array, a2: Array, a3: Array) -> Array:
    return a3 / a2 * (x / a2) ** (a3 - 1)


def log_logistic_hazard(x: Array, a2: Array, a3: Array) -> Array:
    return np.logaddexp(0, a3 * np.log(x) - a2)


def log_logistic_force(x: Array, a2: Array, a3: Array) -> Array:
    return a3 * x ** (a3 - 1) / (np.exp(a2) + x**a3)


def gamma_hazard(x: Array, a2: Array, a3: Array) -> Array:
    from scipy.special import gammainc, gammaincc

    # Each form keeps its digits where the other has lost them.
    dead = gammainc(a2, x / a3)
    return np.where(dead < 0.5, -np.log1p(-dead), -np.log(gammaincc(a2, x / a3)))


def gamma_force(x: Array, a2: Array, a3: Array) -> Array:
    from scipy.special import gammaln, xlogy

    return np.exp(xlogy(a2 - 1, x / a3) - x / a3 - gammaln(a2) + gamma_hazard(x, a2, a3)) / a3


def logit_exponential_hazard(x: Array, a1: Array, a2: Array, a3: Array, a4: Array) -> Array:
    return np.logaddexp(0, 2 * (a1 * np.exp(a2 * x**a3) - a4))


def logit_exponential_force(x: Array, a1: Array, a2: Array, a3: Array, a4: Array) -> Array:
    dead = -np.expm1(-logit_exponential_hazard(x, a1, a2, a3, a4))
    return 2 * a1 * a2 * a3 * x ** (a3 - 1) * np.exp(a2 * x**a3) * dead


def gompertz_hazard(x: Array, a: Array, b: Array) -> Array:
    return a * np.expm1(b * x) / b


def gompertz_force(x: Array, a: Array, b: Array) -> Array:
    return a * np.exp(b * x)


def makeham_hazard(x: Array, a: Array, b: Array, c: Array) -> Array:
    return gompertz_hazard(x, a, b) + c * x


def makeham_force(x: Array, a: Array, b: Array, c: Array) -> Array:
    return gompertz_force(x, a, b) + c


def siler_hazard(x: Array, a: Array, b: Array, c: Array, d: Array, g: Array) -> Array:
    return makeham_hazard(x, a, b, c) + gompertz_hazard(x, d, -g)


def siler_force(x: Array, a: Array, b: Array, c: Array, d: Array, g: Array) -> Array:
    return makeham_force(x, a, b, c) + gompertz_force(x, d, -g)


def _heligman_pollard_years(x: Array, *parameters: Array) -> Array:
    """The cumulated hazard at the whole ages `x`, which run from 0."""
    A, B, C, D, E, F, G, H = parameters
    odds = A ** ((x + B) ** C) + D * np.exp(-E * np.log(x / F) ** 2) + G * H**x
    yearly = np.log1p(odds)
    return np.cumsum(yearly, axis=-1) - yearly


def _heligman_pollard_between(x: Array, parameters: tuple[Array, ...], derivative: int) -> Array:
    """The law gives whole ages only. A monotone spline joins them."""
    from scipy.interpolate import PchipInterpolator

    spline = PchipInterpolator(_WHOLE_AGES, _heligman_pollard_years(_WHOLE_AGES, *parameters))
    last = _WHOLE_AGES[-1]
    return np.where(x <= last, spline(np.minimum(x, last), derivative), np.inf)


def heligman_pollard_hazard(x: Array, *parameters: Array) -> Array:
    if np.issubdtype(x.dtype, np.integer):
        return _heligman_pollard_years(_WHOLE_AGES[: int(x.max()) + 1], *parameters)[..., x]
    return _heligman_pollard_between(x, parameters, 0)


def heligman_pollard_force(x: Array, *parameters: Array) -> Array:
    return _heligman_pollard_between(x, parameters, 1)
