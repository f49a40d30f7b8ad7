"""The choices behind an estimate, checked once."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..counts.intervals import ANY_INTERVAL, FOR_COHORTS, census_dates, check_interval
from ..errors import SEXES, InputError, check_choice, check_number, check_range
from ..language import phrase, tr
from ..models.coale_demeny import top_level
from ..tables.families import ALL_FAMILIES
from ..tables.life_tables import PERSON_YEARS
from .expected_ratios import STRADDLE
from .priors import Priors, check_priors

METHODS = ("coale-demeny", "logit", "projection", "back-projection", "variable-r", "bayesian")
METHOD_NAMES = dict(
    zip(
        METHODS,
        (
            phrase("Mean of levels"),
            phrase("Logit"),
            phrase("Projection"),
            phrase("Back-projection"),
            phrase("Variable-r"),
            phrase("Bayesian"),
        ),
        strict=True,
    )
)
_PROJECTIONS = ("projection", "back-projection")

# An option that a method would ignore is refused, so that nobody believes it was used.
ONLY_FOR = {
    "between": ("coale-demeny",),
    "extrapolate": ("coale-demeny",),
    "round_level": ("coale-demeny",),
    "k": ("coale-demeny", "logit", *_PROJECTIONS, "bayesian"),
    "average": ("coale-demeny", *_PROJECTIONS, "variable-r"),
    "include_open": ("coale-demeny", *_PROJECTIONS, "bayesian"),
    "level_range": ("coale-demeny", "logit", *_PROJECTIONS, "variable-r"),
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
    standard: float | str | pd.DataFrame | None = None
    priors: Priors = Priors()
    person_years: str = "standard"
    past_25: bool = False
    dates: tuple[datetime.date, datetime.date] | None = None  # if the interval was given so

    @property
    def top(self) -> int:
        """The highest level that a classical method may use."""
        return top_level(self.past_25)

    @property
    def levels(self) -> NDArray:
        return np.arange(self.top) + 1


def _flag(name: str, value: object) -> bool:
    if value not in (True, False):
        raise InputError(
            tr("{name} must be True or False, not {value}.", name=name, value=repr(value))
        )
    return bool(value)


def _between(name: str, value: object) -> object:
    if not isinstance(value, Mapping):
        return check_choice(name, value, ("whole", "even"))
    pairs = {}
    for age, pair in value.items():
        low, high = check_range(tr("The pair of levels for age {age}", age=age), pair)
        if not 1 <= low < high <= 25 or low % 1 or high % 1:
            raise InputError(
                tr(
                    "Age {age} needs two different whole levels from 1 to 25, not {pair}.",
                    age=age,
                    pair=repr(pair),
                )
            )
        pairs[age] = (int(low), int(high))
    return pairs


_CHECKS: dict[str, Any] = {
    "coverage": lambda name, value: check_number(tr("coverage, a proportion,"), value, 0.5, 2),
    "k": lambda name, value: check_number(name, value, 0.9, 1.1),
    "straddle": lambda name, value: check_choice(name, value, STRADDLE),
    "cohort_ages": check_range,
    "level_range": check_range,
    "include_open": _flag,
    "between": _between,
    "extrapolate": _flag,
    "past_25": _flag,
    "round_level": _flag,
    "average": lambda name, value: check_choice(name, value, ("mean", "median")),
    "q5": lambda name, value: check_number(tr("q5, a probability,"), value, 0, 1),
    "priors": check_priors,
    "person_years": lambda name, value: check_choice(name, value, PERSON_YEARS),
}
_METHOD_DEFAULTS: dict[str, dict[str, Any]] = {
    **dict.fromkeys(
        _PROJECTIONS, {"average": "median", "cohort_ages": (5, 45), "include_open": True}
    ),
    "variable-r": {"cohort_ages": (10, 30)},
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
            raise InputError(
                tr(
                    "There is no option {name}=. The options are {known}.",
                    name=name,
                    known=", ".join(known),
                )
            )
        if value is None:
            continue
        if method not in ONLY_FOR.get(name, METHODS):
            methods = ", ".join(f'"{each}"' for each in ONLY_FOR[name])
            raise InputError(
                tr(
                    'method="{method}" does not use {name}=. It is for {methods}.',
                    method=method,
                    name=name,
                    methods=methods,
                )
            )
        chosen[name] = _CHECKS[name](name, value) if name in _CHECKS else value
    return Settings(
        check_choice("sex", sex, SEXES),
        *check_interval(interval, ANY_INTERVAL if method == "variable-r" else FOR_COHORTS),
        method,
        check_choice("family", family, ALL_FAMILIES),
        **chosen,
        dates=census_dates(interval),
    )
