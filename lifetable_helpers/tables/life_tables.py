"""A whole life table from any one of its columns."""

import warnings

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ..arrays import Array
from ..counts.ages import at_and_above
from ..errors import SEXES, InputError, check_ages, check_choice, check_column, check_number
from . import person_years as years
from .families import ALL_FAMILIES

RADIX = 100_000
PERSON_YEARS = ("standard", "thesis", "south-sulawesi")
ABRIDGED_AGES = np.array([0, 1, *range(5, 81, 5)])
_COLUMNS = pd.Index(["lx", "dx", "qx", "px", "mx", "Lx", "Tx", "ex"])


def assemble(ages: NDArray, lx: Array, person_years: Array) -> pd.DataFrame:
    """The table that follows from l(x) and L(x), on a radix of 100,000."""
    lx, Lx = lx / lx[0] * RADIX, person_years / lx[0] * RADIX
    dx = lx - np.append(lx[1:], 0)
    mx = np.divide(dx, Lx, out=np.full_like(lx, np.nan), where=Lx > 0)
    Tx = at_and_above(Lx)
    columns = [lx, dx, dx / lx, 1 - dx / lx, mx, Lx, Tx, Tx / lx]
    index = pd.Index(ages, name="age")
    return pd.DataFrame(np.column_stack(columns), index=index, columns=_COLUMNS.copy())


def life_table(
    ages: ArrayLike,
    *,
    lx: ArrayLike | None = None,
    qx: ArrayLike | None = None,
    mx: ArrayLike | None = None,
    deaths: ArrayLike | None = None,
    exposure: ArrayLike | None = None,
    sex: str | None = None,
    family: str = "west",
    open_ex: float | None = None,
    person_years: str = "standard",
) -> pd.DataFrame:
    """Build a life table from `lx`, `qx`, `mx`, or `deaths` and `exposure`.

    `ages` are the groups' first ages, of any widths and from any age; the last group is open.
    If the last survivors die in a closed group, the table ends with that group.

    `sex` and `family` choose Coale and Demeny's (1983) years lived by children who die under 5;
    with no sex the two are averaged. `open_ex` is the life expectancy in the open group. Without
    it, rates give 1 / m. But `lx` and `qx` say nothing of that group: on ages 0, 1, 5, …, 80 it
    follows Coale and Demeny's rule, and on any others a Gompertz curve through the last ten years.

    `person_years="thesis"` uses trapezoids throughout and counts no years in the open group, as
    Puspita (2021) does. "south-sulawesi" does the same with 0–4 as one group. Her table 4.7:

    >>> from lifetable_helpers import printed
    >>> survivors = printed("thesis_table_4_7")["lx"]
    >>> table = life_table(survivors.index, lx=survivors, person_years="thesis")
    >>> print(f"{table.loc[0, 'ex']:.2f}")
    58.84
    """
    ages = check_ages("ages", ages)
    sex = None if sex is None else check_choice("sex", sex, SEXES)
    family = check_choice("family", family, ALL_FAMILIES)
    person_years = check_choice("person_years", person_years, PERSON_YEARS)
    if open_ex is not None:
        open_ex = check_number("open_ex", open_ex, 0)
    from_deaths = deaths is not None or exposure is not None
    if sum([lx is not None, qx is not None, mx is not None, from_deaths]) != 1:
        raise InputError("Give exactly one of lx=, qx=, mx=, or deaths= with exposure=.")

    if lx is not None:
        survivors = _from_lx(ages, lx)
    elif qx is not None:
        survivors = _from_qx(ages, qx)
    else:
        rates = _rates(ages, deaths, exposure) if mx is None else check_column("mx", mx, ages)
        survivors = np.append(1, np.cumprod(years.mx_to_px(ages, rates[:-1], sex, family)))
        if open_ex is None and person_years == "standard":
            open_ex = _open_years(ages[-1], rates[-1])

    alive = np.count_nonzero(survivors > 1e-290)
    if alive < len(ages):
        last_years = (ages[alive] - ages[alive - 1]) / 2
        open_ex = last_years if lx is not None or qx is not None else 1 / rates[alive - 1]
        ages, survivors = ages[:alive], survivors[:alive]
    elif person_years != "standard":
        open_ex = open_ex or 0
    elif open_ex is None:
        open_ex = _guess_open_years(ages, survivors)

    if person_years == "standard":
        closed = years.closed_years(ages, survivors, sex, family)
    else:
        if person_years == "south-sulawesi" and ages[0] == 0 and 5 in ages:
            kept = (ages == 0) | (ages >= 5)
            ages, survivors = ages[kept], survivors[kept]
        closed = np.diff(ages) * (survivors[:-1] + survivors[1:]) / 2
    return assemble(np.asarray(ages), survivors, np.append(closed, survivors[-1] * open_ex))


def _from_lx(ages: NDArray, lx: ArrayLike) -> Array:
    survivors = check_column("lx", lx, ages)
    if survivors[0] == 0:
        raise InputError(f"lx at age {ages[0]} is 0: the table must start with people in it.")
    rises = np.flatnonzero(np.diff(survivors) > 0)
    if rises.size:
        raise InputError(
            f"lx rises from age {ages[rises[0]]} to age {ages[rises[0] + 1]}. "
            "The number of survivors can only fall."
        )
    return survivors / survivors[0]


def _from_qx(ages: NDArray, qx: ArrayLike) -> Array:
    values = np.array(qx, dtype=object)
    if values.ndim == 1 and values.size and pd.isna(values[-1]):
        values[-1] = 1
    chances = check_column("qx", values, ages)
    if (chances > 1).any():
        raise InputError(
            f"qx at age {ages[chances > 1][0]} is {chances[chances > 1][0]:g}. It is a probability "
            "from 0 to 1: divide a figure per 100 or per 1,000 first."
        )
    if chances[-1] != 1:
        warnings.warn(
            f"The last group, {ages[-1]}+, is open, so its qx is taken as 1, not {chances[-1]:g}.",
            stacklevel=3,
        )
    return np.append(1, np.cumprod(1 - chances[:-1]))


def _rates(ages: NDArray, deaths: ArrayLike | None, exposure: ArrayLike | None) -> Array:
    if deaths is None or exposure is None:
        raise InputError("deaths= and exposure= go together: give both.")
    lived = check_column("exposure", exposure, ages)
    if (lived == 0).any():
        raise InputError(
            f"exposure at age {ages[lived == 0][0]} is 0, so the group has no death rate. "
            "Merge it with its neighbour."
        )
    return check_column("deaths", deaths, ages) / lived


def _open_years(age: int, rate: float) -> float:
    if rate == 0:
        raise InputError(
            f"The open group, {age}+, has no deaths, so its people would live for ever. "
            "Merge it with the group before, or give open_ex=."
        )
    return 1 / rate


def _guess_open_years(ages: NDArray, survivors: Array) -> float:
    if np.array_equal(ages, ABRIDGED_AGES):
        return float(years.coale_demeny_e80(survivors[-1]))
    return years.gompertz_open_years(ages, survivors)


def check_life_table(name: str, table: object) -> pd.DataFrame:
    """Return `table` if it has a life table's ages and columns."""
    if not isinstance(table, pd.DataFrame) or not set(_COLUMNS) <= set(table.columns):
        raise InputError(f"{name} must be a life table, such as lt.life_table returns.")
    _from_lx(check_ages(f"The ages of {name}", table.index), table["lx"])
    return table
