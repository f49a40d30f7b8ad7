"""A table by single years of age from an abridged one."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..arrays import Array
from ..errors import SEXES, check_choice, check_number
from .early_childhood import early_childhood
from .families import ALL_FAMILIES
from .life_tables import assemble, check_life_table
from .person_years import closed_years


def single_year_table(
    table: pd.DataFrame, sex: str, family: str = "west", *, last_age: int = 100
) -> pd.DataFrame:
    """Fill in every age, keeping each l(x) of `table` and the years lived in its open group.

    Ages 2 to 4 follow Coale and Demeny's weights, and the rest a monotone spline through ln l(x).
    From the open age to `last_age` the death rate follows Gompertz's law. A table that counts no
    years in its open group is not extended. Single years follow the bend of l(x) more closely
    than trapezoids do, so e(x) can move in the second decimal.

    >>> from lifetable_helpers import model_life_table
    >>> abridged = model_life_table(20, "male")
    >>> single = single_year_table(abridged, "male")
    >>> [round(each.loc[80, "Tx"]) for each in (abridged, single)], len(single)
    ([117857, 117857], 101)
    """
    from scipy.interpolate import PchipInterpolator

    sex, family = check_choice("sex", sex, SEXES), check_choice("family", family, ALL_FAMILIES)
    last_age = int(check_number("last_age", last_age, 0, 120))
    knots = check_life_table("table", table).index.to_numpy()
    if len(knots) == 1:
        return table.copy()
    lx = table["lx"].to_numpy() / table["lx"].iloc[0]
    if list(knots[:3]) == [0, 1, 5]:
        knots = np.insert(knots, 2, [2, 3, 4])
        lx = np.insert(lx, 2, early_childhood(lx[1], lx[2], sex, family))
    hazard = PchipInterpolator(knots, -np.log(lx))
    ages = np.arange(knots[0], knots[-1] + 1)
    lx = np.minimum.accumulate(np.exp(-hazard(ages)))
    open_ex = float(table["ex"].iloc[-1])
    if open_ex > 0.5 and last_age > ages[-1]:
        old_ages = np.arange(ages[-1], last_age + 1)
        tail, open_ex = _gompertz_tail(old_ages, float(hazard(ages[-1], 1)), open_ex)
        ages, lx = np.arange(ages[0], last_age + 1), np.append(lx, lx[-1] * tail)
    return assemble(ages, lx, np.append(closed_years(ages, lx, sex, family), lx[-1] * open_ex))


def _gompertz_tail(ages: NDArray, force: float, open_ex: float) -> tuple[Array, float]:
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
