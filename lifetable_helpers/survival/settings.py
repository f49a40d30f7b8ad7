"""The choices behind an estimate, checked once."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import pandas as pd

from ..counts.intervals import census_dates, check_interval
from ..errors import SEXES, InputError, check_choice, check_number, check_range
from ..tables.families import ALL_FAMILIES
from ..tables.life_tables import PERSON_YEARS
from .expected_ratios import STRADDLE
from .priors import Priors, check_priors

METHODS = ("coale-demeny", "logit", "projection", "bayesian")

# An option that a method would ignore is refused, so that nobody believes it was used.
ONLY_FOR = {
    "between": ("coale-demeny",),
    "extrapolate": ("coale-demeny",),
    "round_level": ("coale-demeny",),
    "average": ("coale-demeny", "projection"),
    "include_open": ("coale-demeny", "projection", "bayesian"),
    "level_range": ("coale-demeny", "logit", "projection"),
    "q5": ("logit", "bayesian"),
    "standard": ("logit",),
    "priors": ("bayesian",),
}


@dataclass(frozen=True)
class Settings:
    """The arguments of `estimate`, where each is described."""

    sex: str
    interval: float
    years: int
    method: str
    family: str
    coverage: float = 1
    k: float | None = None
    straddle: str = "spline"
    cohort_ages: tuple[float, float] | None = None
    level_range: tuple[float, float] | None = None
    include_open: bool = False
    between: str | Mapping[int, tuple[int, int]] = "whole"
    extrapolate: bool = False
    round_level: bool = False
    average: str = "mean"
    q5: float | None = None
    standard: float | pd.DataFrame | None = None
    priors: Priors = Priors()
    person_years: str = "standard"
    dates: tuple[datetime.date, datetime.date] | None = None  # if the interval was given so


def _flag(name: str, value: object) -> bool:
    if value not in (True, False):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def _between(name: str, value: object) -> object:
    if not isinstance(value, Mapping):
        return check_choice(name, value, ("whole", "even"))
    pairs = {}
    for age, pair in value.items():
        low, high = check_range(f"The pair of levels for age {age}", pair)
        if not 1 <= low < high <= 25 or low % 1 or high % 1:
            raise InputError(
                f"Age {age} needs two different whole levels from 1 to 25, not {pair}."
            )
        pairs[age] = (int(low), int(high))
    return pairs


_CHECKS: dict[str, Any] = {
    "coverage": lambda name, value: check_number(f"{name}, a proportion,", value, 0.5, 2),
    "k": lambda name, value: check_number(name, value, 0.9, 1.1),
    "straddle": lambda name, value: check_choice(name, value, STRADDLE),
    "cohort_ages": check_range,
    "level_range": check_range,
    "include_open": _flag,
    "between": _between,
    "extrapolate": _flag,
    "round_level": _flag,
    "average": lambda name, value: check_choice(name, value, ("mean", "median")),
    "q5": lambda name, value: check_number(f"{name}, a probability,", value, 0, 1),
    "priors": check_priors,
    "person_years": lambda name, value: check_choice(name, value, PERSON_YEARS),
}
_METHOD_DEFAULTS: dict[str, dict[str, Any]] = {
    "projection": {"average": "median", "cohort_ages": (5, 45), "include_open": True},
    "bayesian": {"include_open": True},
}


def check_settings(
    sex: str, interval: Any, method: str, family: str, options: Mapping[str, Any]
) -> Settings:
    """Settings from a user's arguments. An option that is None counts as not given."""
    method = check_choice("method", method, METHODS)
    known = [field.name for field in fields(Settings)][5:-1]
    chosen = dict(_METHOD_DEFAULTS.get(method, {}))
    for name, value in options.items():
        if name not in known:
            raise InputError(f"There is no option {name}=. The options are {', '.join(known)}.")
        if value is None:
            continue
        if method not in ONLY_FOR.get(name, METHODS):
            methods = " and ".join(f'"{each}"' for each in ONLY_FOR[name])
            raise InputError(f'method="{method}" does not use {name}=. It is for {methods}.')
        chosen[name] = _CHECKS[name](name, value) if name in _CHECKS else value
    return Settings(
        check_choice("sex", sex, SEXES),
        *check_interval(interval),
        method,
        check_choice("family", family, ALL_FAMILIES),
        **chosen,
        dates=census_dates(interval),
    )
