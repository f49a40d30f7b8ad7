"""Checks on the column that a life table starts from."""

import warnings

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ..arrays import Array
from ..errors import InputError, check_column
from ..language import tr

# Deaths per person-year. Only the last few people alive can show a higher rate by chance.
_IMPOSSIBLE_RATE, _VERY_OLD = 25, 90


def check_lx(ages: NDArray, lx: ArrayLike) -> Array:
    """The survivors as shares of the first."""
    survivors = check_column("lx", lx, ages)
    if survivors[0] == 0:
        raise InputError(
            tr(
                "lx at age {age} is 0: the table must start with people in it. It counts the "
                "living, not the dead.",
                age=ages[0],
            )
        )
    rises = np.flatnonzero(np.diff(survivors) > 0)
    if rises.size:
        raise InputError(
            tr(
                "lx rises from age {age} to age {next}. The number of survivors can only fall.",
                age=ages[rises[0]],
                next=ages[rises[0] + 1],
            )
        )
    return survivors / survivors[0]


def check_qx(ages: NDArray, qx: ArrayLike) -> Array:
    """The chances of dying. The open group's may be left empty."""
    values = np.array(qx, dtype=object)
    if values.ndim == 1 and values.size and pd.isna(values[-1]):
        values[-1] = 1
    chances = check_column("qx", values, ages)
    if (chances > 1).any():
        raise InputError(
            tr(
                "qx at age {age} is {value:g}. It is a probability from 0 to 1: divide a figure "
                "per 100 or per 1,000 first.",
                age=ages[chances > 1][0],
                value=chances[chances > 1][0],
            )
        )
    if chances[-1] != 1:
        doubt = tr(
            "The last group, {age}+, is open, so its qx is taken as 1, not {value:g}.",
            age=ages[-1],
            value=chances[-1],
        )
        warnings.warn(doubt, stacklevel=3)
    return chances


def check_rates(
    ages: NDArray, mx: ArrayLike | None, deaths: ArrayLike | None, exposure: ArrayLike | None
) -> Array:
    """The death rates, as given or from the deaths and the exposure."""
    rates = _divide(ages, deaths, exposure) if mx is None else check_column("mx", mx, ages)
    impossible = np.flatnonzero((rates > _IMPOSSIBLE_RATE) & (ages < _VERY_OLD))
    if not impossible.size:
        return rates
    age, rate = ages[impossible[0]], rates[impossible[0]]
    if mx is not None:
        raise InputError(
            tr(
                "mx at age {age} is {rate:g}. It is deaths per person per year: divide a rate "
                "per 1,000 by 1,000 first.",
                age=age,
                rate=rate,
            )
        )
    raise InputError(
        tr(
            "At age {age} there are {rate:,.0f} deaths for each person. Is the exposure in "
            "thousands, or are deaths and exposure swapped?",
            age=age,
            rate=rate,
        )
    )


def _divide(ages: NDArray, deaths: ArrayLike | None, exposure: ArrayLike | None) -> Array:
    if deaths is None or exposure is None:
        raise InputError(tr("deaths= and exposure= go together: give both."))
    lived = check_column("exposure", exposure, ages)
    if (lived == 0).any():
        raise InputError(
            tr(
                "exposure at age {age} is 0, so the group has no death rate. Merge it with its "
                "neighbour.",
                age=ages[lived == 0][0],
            )
        )
    return check_column("deaths", deaths, ages) / lived
