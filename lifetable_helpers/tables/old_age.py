"""Single years inside a table's open group."""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from .person_years import closed_years


def gompertz_tail(ages: NDArray, force: float, open_ex: float) -> tuple[Array, float]:
    """Survival from the first of `ages` to each of the others, and life expectancy at the last.

    The curve starts at `force` and takes the slope that gives `open_ex`. Where no likely slope
    does, it takes the usual slope and the starting rate moves instead.
    """
    from scipy.optimize import brentq

    years = ages - ages[0]

    def curve(force: float, slope: float) -> tuple[Array, float]:
        hazard = np.minimum(force * np.expm1(slope * years) / slope, 600)
        return np.exp(-hazard), 1 / (force * np.exp(slope * years[-1]) + slope)

    def miss(force: float, slope: float) -> float:
        lx, left = curve(force, slope)
        return float(closed_years(ages, lx, None, "west").sum() + lx[-1] * left - open_ex)

    slope, flattest, steepest = 0.09, 0.01, 0.2
    if force > 0 and miss(force, flattest) > 0 > miss(force, steepest):
        slope = brentq(lambda slope: miss(force, slope), flattest, steepest)
    else:
        slope = min(slope, 1 / open_ex)
        force = brentq(lambda force: miss(force, slope), 1e-12, 50)
    lx, left = curve(force, slope)
    return lx[1:], left
