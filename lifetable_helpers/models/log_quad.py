"""The log-quadratic model of Wilmoth et al. (2012), and the BPS curve that rests on it."""

from functools import cache

import numpy as np
import pandas as pd

from ..arrays import Array
from ..errors import SEXES, InputError, check_choice, check_number
from ..language import tr
from ..stored.datasets import load, printed, printed_figure
from ..tables.life_tables import life_table
from ..tables.person_years import mx_to_px, px_to_mx


@cache
def _coefficients(sex: str) -> Array:
    rows = load("models/log_quadratic").query("sex == @sex")
    return rows[["age", "a", "b", "c", "v"]].to_numpy().T


def log_quadratic(q5: float, sex: str, k: float = 0) -> pd.DataFrame:
    """The table with ln m(x) = a + b·h + c·h² + v·k, where h = ln `q5`.

    `q5` is the chance of dying before age 5. A `k` above 0 raises adult mortality; real
    populations lie between about −4 and 4. BPS (2014) prints m(65) = 0.0387 for men:

    >>> print(f"{log_quadratic(0.03425, 'male').loc[65, 'mx']:.4f}")
    0.0387
    """
    sex, k = check_choice("sex", sex, SEXES), check_number("k", k, -10, 10)
    q5 = check_number("q5", q5)
    if not 0.0005 <= q5 <= 0.7:
        raise InputError(
            tr(
                "q5 must be from 0.0005 to 0.7, not {q5:g}. It is a probability: 34 per 1,000 is "
                "0.034.",
                q5=q5,
            )
        )
    listed_ages, a, b, c, v = _coefficients(sex)
    h = np.log(q5)
    mx = np.exp(a + b * h + c * h**2 + v * k)
    ages = np.insert(listed_ages.astype(int), 1, 1)
    p0 = mx_to_px(ages[:2], mx[:1], sex, "west")[0]
    m1 = px_to_mx(ages[:3], np.array([p0, (1 - q5) / p0]), sex, "west")[1]
    return life_table(ages, mx=np.insert(mx, 1, m1), sex=sex)


@cache
def _published_q5(sex: str) -> float:
    if sex == "female":
        return printed_figure("purwianti_q5")
    lx = printed("bps_life_table")["lx"]
    return float(lx[0] - lx[5]) / float(lx[0])


def comparison_curve(sex: str, q5: float | None = None) -> tuple[str, pd.DataFrame]:
    """A label and the log-quadratic table to set an estimate against.

    For men with no `q5` it is the model behind BPS's (2014) table, at that table's own 5q0. BPS's
    table for women is not in the sources: theirs starts from Purwianti et al.'s (2017) 5q0.

    >>> comparison_curve("female")[0]
    'Log-quadratic computed here, 5q0 = 0.0259'
    """
    sex = check_choice("sex", sex, SEXES)
    if q5 is None and sex == "male":
        return tr("BPS log-quadratic, 2010"), log_quadratic(_published_q5(sex), sex)
    q5 = _published_q5(sex) if q5 is None else q5
    table = log_quadratic(q5, sex)
    return tr("Log-quadratic computed here, 5q0 = {q5:.4g}", q5=q5), table
