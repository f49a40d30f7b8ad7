"""The package's one error, and the checks on arguments that raise it."""

import math
from collections.abc import Sequence
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arrays import Array

SEXES = ("male", "female")


class InputError(ValueError):
    """The input cannot give a right answer. The message says what to mend."""


def check_choice(name: str, value: object, choices: Sequence[str]) -> str:
    """Return `value` in lower case if it is one of `choices`."""
    if isinstance(value, str) and value.strip().lower() in choices:
        return value.strip().lower()
    listed = ", ".join(f'"{choice}"' for choice in choices)
    raise InputError(f"{name} must be one of {listed}, not {value!r}.")


def check_number(name: str, value: object, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a float if it is a finite number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a number, not {value!r}.")
    number = float(value)
    if not low <= number <= high:
        allowed = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{name} must be {allowed}, not {number:g}.")
    return number


def check_range(name: str, value: object) -> tuple[float, float]:
    """Return `value` as a pair (lowest, highest)."""
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise InputError(f"{name} must be a pair, (lowest, highest), not {value!r}.")
    low, high = (check_number(f"Each end of {name}", end) for end in value)
    if low > high:
        raise InputError(f"{name} must give its lower end first: ({high:g}, {low:g}).")
    return low, high


def check_ages(name: str, ages: ArrayLike) -> NDArray[np.int64]:
    """Return the first ages of some age groups, if they are whole and rising."""
    try:
        values = np.asarray(ages, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be each group's first age as a number (0, 5, 10, …), not a label."
        ) from None
    if values.ndim != 1 or values.size == 0:
        raise InputError(f"{name} must be a list with at least one age.")
    odd = ~((values >= 0) & (values <= 150) & (values == np.round(values)))
    if odd.any():
        raise InputError(f"{name} must be whole years from 0 to 150, not {values[odd][0]:g}.")
    back = np.flatnonzero(np.diff(values) <= 0)
    if back.size:
        before, after = values[back[0] : back[0] + 2]
        fault = "is repeated" if before == after else f"comes after {before:g}"
        raise InputError(f"{name} must rise, but age {after:g} {fault}.")
    return values.astype(np.int64)


def check_column(name: str, values: ArrayLike, ages: ArrayLike, *, signed: bool = False) -> Array:
    """Return one finite number for each age. Only a `signed` column may be negative."""
    ages = np.asarray(ages)
    if np.shape(values) != ages.shape:
        raise InputError(f"{name} has {np.size(values)} values for {ages.size} ages.")
    try:
        column = np.array(values, dtype=float)
    except (TypeError, ValueError):
        cells = zip(ages, np.asarray(values, dtype=object), strict=True)
        column = np.array([check_number(f"{name} at age {age}", cell) for age, cell in cells])
    empty = ~np.isfinite(column)
    if empty.any():
        raise InputError(f"{name} at age {ages[empty][0]} is empty or infinite.")
    if not signed and (column < 0).any():
        raise InputError(f"{name} at age {ages[column < 0][0]} is negative.")
    return column
