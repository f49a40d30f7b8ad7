"""Children's survival in the model tables, for either sex or both together."""

from functools import cache

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import check_choice, check_number
from ..language import phrase
from ..models.coale_demeny import LEVELS, model_survivors
from ..tables.families import ALL_FAMILIES
from .reports import CHILD_SEXES

SHARE_AT_BIRTH = {"male": 105 / 205, "female": 100 / 205, "both": 1.0}


@cache
def _survivors(sex: str, family: str) -> pd.DataFrame:
    if sex != "both":
        return model_survivors(sex, family)
    boys, girls = (SHARE_AT_BIRTH[each] * _survivors(each, family) for each in ("male", "female"))
    return boys + girls


def model_child_q(sex: str, family: str = "west") -> pd.DataFrame:
    """q(x) = 1 − l(x) at every whole level and at ages 0, 1, 2, 3, 4, 5, 10, …, 80.

    "both" mixes 105 boys with 100 girls. Purwianti et al. (2017) have 0.0264 at level 21.55:

    >>> model_child_q("female").loc[[21, 22], 1].round(4).tolist()
    [0.0309, 0.0226]
    """
    sex, family = (
        check_choice("sex", sex, CHILD_SEXES),
        check_choice("family", family, ALL_FAMILIES),
    )
    return 1 - _survivors(sex, family)


def read_child_levels(qx: Array, ages: Array, sex: str, family: str) -> Array:
    """The level of each q(x): +inf above the tables, −inf below them."""
    model = _survivors(sex, family)
    pairs = zip(1 - qx, ages, strict=True)
    return np.array([np.interp(lx, model[x], LEVELS, -np.inf, np.inf) for lx, x in pairs])


def child_table(level: float, sex: str, family: str = "west") -> pd.DataFrame:
    """l(x) at ages 0 to 5 and 10, with l(0) = 1, and the chance qx of dying before the next row.

    The layout of tables 1 and 2 of Purwianti et al. (2017). Their l(5) at level 21.55:

    >>> print(f"{child_table(21.55, 'female').loc[5, 'lx']:.4f}")
    0.9678
    """
    level = check_number("level", level, 1, 25)
    model = model_child_q(sex, family).loc[:, :10]
    lx = pd.Series({age: 1 - np.interp(level, LEVELS, model[age]) for age in model.columns})
    return pd.DataFrame({"lx": lx, "qx": 1 - lx.shift(-1) / lx}).rename_axis(phrase("exact age"))
