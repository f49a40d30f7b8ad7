"""The regional model life tables of Coale and Demeny (1983), made from their regressions."""

from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..arrays import Array
from ..errors import SEXES, InputError, check_choice, check_number
from ..stored.datasets import load
from ..tables.early_childhood import early_childhood
from ..tables.families import FAMILIES
from ..tables.life_tables import ABRIDGED_AGES, life_table
from ..tables.person_years import closed_years, coale_demeny_e80

LEVELS = np.arange(1, 26)
LAST_AGE = 80


@cache
def _regressions(sex: str, family: str) -> Array:
    rows = load("models/coale_demeny_regressions").query("sex == @sex and family == @family")
    return rows[["line_a", "line_b", "curve_a", "curve_b"]].to_numpy().T


def _e10_to_lx(e10: Array, sex: str, family: str) -> Array:
    line_a, line_b, curve_a, curve_b = _regressions(sex, family)
    line = line_a + line_b * e10[..., None]
    curve = 10 ** (curve_a + curve_b * e10[..., None]) / 10_000
    curve_is_steeper = curve * curve_b * np.log(10) < line_b
    qx = np.where(line > curve, (line + curve) / 2, np.where(curve_is_steeper, line, curve))
    return np.insert(np.cumprod(1 - qx, axis=-1), 0, 1, axis=-1)


def lx_to_Lx(lx: Array, sex: str, family: str) -> Array:
    """Person-years at ages 0, 1, 5, …, 80+ by Manual X's conventions, with l(0) = 1."""
    after_80 = lx[..., -1:] * coale_demeny_e80(lx[..., -1:])
    return np.append(closed_years(ABRIDGED_AGES, lx, sex, family), after_80, axis=-1)


def lx_to_e10(lx: Array, sex: str, family: str) -> Array:
    return lx_to_Lx(lx, sex, family)[..., 3:].sum(axis=-1) / lx[..., 3]


@cache
def _female_e10(family: str) -> Array:
    from scipy.optimize import newton

    e0 = 17.5 + 2.5 * LEVELS

    def miss(e10: Array) -> Array:
        return lx_to_Lx(_e10_to_lx(e10, "female", family), "female", family).sum(axis=-1) - e0

    return np.asarray(newton(miss, 22 + 0.62 * e0, tol=1e-10, maxiter=200))


@cache
def whole_levels(sex: str, family: str) -> Array:
    """l(x), with l(0) = 1: a row for each of the 25 levels, a column for ages 0, 1, 5, …, 80."""
    e10 = _female_e10(family)
    if sex == "male":
        slope, intercept = load("models/coale_demeny_male_e10").set_index("family").loc[family]
        e10 = intercept + slope * e10
    lx = _e10_to_lx(e10, sex, family)
    lx.flags.writeable = False
    return lx


def level_to_lx(level: ArrayLike, sex: str, family: str) -> Array:
    """l(x) at one level or many, by linear interpolation between whole levels."""
    level = np.asarray(level, dtype=float)
    lower = np.clip(level.astype(int), 1, 24)
    share = (level - lower)[..., None]
    lx = whole_levels(sex, family)
    return lx[lower - 1] + share * (lx[lower] - lx[lower - 1])


def model_life_table(
    level: float, sex: str, family: str = "west", *, person_years: str = "standard"
) -> pd.DataFrame:
    """The Coale–Demeny table of a level from 1 to 25, whole or not.

    `family` is "west", "north", "south" or "east". `person_years` is as in `life_table`.
    Manual X (United Nations 1983), table 237, has l(5) = 0.93415 for men at level 20:

    >>> round(model_life_table(20, "male").loc[5, "lx"])
    93415
    """
    level = check_number("level", level, 1, 25)
    sex, family = check_choice("sex", sex, SEXES), check_choice("family", family, FAMILIES)
    lx = level_to_lx(level, sex, family)
    return life_table(ABRIDGED_AGES, lx=lx, sex=sex, family=family, person_years=person_years)


def model_survivors(sex: str, family: str = "west") -> pd.DataFrame:
    """l(x) at every whole level and at ages 0, 1, 2, 3, 4, 5, 10, …, 80, with l(0) = 1.

    The layout of Manual X's tables 236 and 237. Ages 2 to 4 come from `early_childhood`.

    >>> print(f"{model_survivors('male').loc[18, 2]:.4f}")
    0.9133
    """
    sex, family = check_choice("sex", sex, SEXES), check_choice("family", family, FAMILIES)
    lx = whole_levels(sex, family)
    table = np.hstack([lx[:, :2], early_childhood(lx[:, 1], lx[:, 2], sex, family), lx[:, 2:]])
    ages = pd.Index([0, 1, 2, 3, 4, *ABRIDGED_AGES[2:]], name="exact age")
    return pd.DataFrame(table, index=pd.Index(LEVELS, name="level"), columns=ages)


def q5_to_level(q5: float, sex: str, family: str = "west") -> float:
    """The level at which a share `q5` of babies die before age 5.

    >>> print(f"{q5_to_level(1 - 0.93415, 'male'):.2f}")
    20.00
    """
    sex, family = check_choice("sex", sex, SEXES), check_choice("family", family, FAMILIES)
    l5, q5 = whole_levels(sex, family)[:, 2], check_number("q5", q5)
    if not l5[0] - 1e-12 <= 1 - q5 <= l5[-1] + 1e-12:
        raise InputError(
            f"q5 is {q5:g}, but in the {family.title()} tables it runs from {1 - l5[-1]:.4f} to "
            f"{1 - l5[0]:.4f}. It is a probability: 34 per 1,000 is 0.034."
        )
    return float(np.interp(1 - q5, l5, LEVELS))
