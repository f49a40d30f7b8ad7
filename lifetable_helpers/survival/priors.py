"""What the Bayesian method believes before it sees the counts."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

import pandas as pd

from ..display import Showable, Shown, show
from ..errors import InputError, check_number

TOP_LEVEL = 30


def _prior(default: float, low: float, high: float, meaning: str) -> Any:
    return field(default=default, metadata={"limits": (low, high), "meaning": meaning})


@dataclass(frozen=True)
class Priors(Showable):
    """The priors of method="bayesian". Show one in a notebook to see what each number means.

    The prior of the coverage is centred on `estimate`'s `coverage=`, and its `family=` is the
    favoured family. docs/accuracy.md gives the model and how the defaults were chosen.

    >>> Priors(coverage_sd=0.05).coverage_sd
    0.05
    """

    level: float = _prior(19, 1, TOP_LEVEL, "the most likely level")
    level_sd: float = _prior(5, 0.5, 1000, "how far the level may be from that")
    family_weight: float = _prior(0.65, 0, 1, "the chance that the favoured family is right")
    coverage_right: float = _prior(0.25, 0, 1, "the chance that the stated coverage is just right")
    coverage_sd: float = _prior(0.015, 0, 0.1, "how far off it may be otherwise")
    noise: float = _prior(
        0.012, 0.001, 0.2, "the least error of a ratio, from miscounting and migration"
    )
    misfit: float = _prior(0.2, 0, 1, "how far true survival may be from the nearest model table")
    tails: float = _prior(10, 1, 100, "degrees of freedom of Student's t: fewer forgive more")
    q5_sd: float = _prior(0.3, 0.02, 2, "how far q5, if given, may be from the model's")
    model_sd: float = _prior(0.5, 0, 5, "the error in levels that even perfect counts leave")

    def __post_init__(self) -> None:
        for each in fields(self):
            name, limits = f"The prior {each.name}", each.metadata["limits"]
            check_number(name, getattr(self, each.name), *limits)

    def shown(self) -> Shown:
        rows = {
            each.name: (f"{getattr(self, each.name):g}", each.metadata["meaning"])
            for each in fields(self)
        }
        table = pd.DataFrame.from_dict(rows, orient="index", columns=["value", "meaning"])
        return show(table.rename_axis("prior"), "Priors")


def check_priors(name: str, value: object) -> Priors:
    """Priors as given, or from a dict of those that differ from the defaults."""
    if isinstance(value, Priors):
        return value
    if not isinstance(value, Mapping):
        raise InputError(f"{name} must be like lt.Priors(coverage_sd=0.05), not {value!r}.")
    known = [each.name for each in fields(Priors)]
    for key in value:
        if key not in known:
            raise InputError(f"There is no prior {key!r}. The priors are {', '.join(known)}.")
    return Priors(**value)
