"""The eight laws: their parameters, and the limits inside which l(x) can only fall.

The first four are those of Purwianti et al. (2017), with the article's names for the parameters.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Array
from ...errors import check_choice
from ...language import phrase
from . import formulas


class Range(NamedTuple):
    """A parameter's limits, and between them the usual values among which a fit starts."""

    lowest: float
    usual_low: float
    usual_high: float
    highest: float


@dataclass(frozen=True)
class Law:
    """A formula for l(x). `start` says what sets l(x) at a table's first age.

    "one": it is 1. "a1": it is the first parameter. "formula": it is what the formula gives.
    """

    title: str
    formula: str
    ranges: Mapping[str, Range]
    _hazard: Callable[..., Array]
    _force: Callable[..., Array]
    start: str = "one"
    needs_childhood: bool = False

    def _shape(self, values: Array) -> Array:
        return values[1:] if self.start == "a1" else values

    def hazard(self, ages: NDArray, values: Array, first_age: int) -> Array:
        """−ln l(x). `values` has the parameters along its first axis."""
        shape = self._shape(values)
        with np.errstate(all="ignore"):
            hazard = self._hazard(ages, *shape)
            if self.start != "formula" and first_age:
                hazard = hazard - self._hazard(np.array(first_age), *shape)
        return hazard - np.log(values[0]) if self.start == "a1" else hazard

    def force(self, ages: Array, values: Array) -> Array:
        with np.errstate(all="ignore"):
            return self._force(ages, *self._shape(values))


_SHARE = Range(0.05, 0.6, 0.999, 1)
_AGEING = {"a": Range(1e-12, 1e-6, 0.03, 1), "b": Range(0.001, 0.02, 0.13, 0.5)}
_CONSTANT = {"c": Range(1e-8, 1e-4, 0.02, 1)}

LAWS = {
    "weibull": Law(
        phrase("Weibull"),
        "l(x) = a1·exp(−(x/a2)^a3)",
        {"a1": _SHARE, "a2": Range(0.1, 20, 95, 1000), "a3": Range(0.05, 0.5, 12, 50)},
        formulas.weibull_hazard,
        formulas.weibull_force,
        start="a1",
    ),
    "log-logistic": Law(
        phrase("Log-logistic"),
        "l(x) = a1 / (1 + exp(−a2)·x^a3)",
        {"a1": _SHARE, "a2": Range(0.01, 1, 80, 300), "a3": Range(0.05, 0.5, 18, 60)},
        formulas.log_logistic_hazard,
        formulas.log_logistic_force,
        start="a1",
    ),
    "gamma": Law(
        phrase("Gamma"),
        phrase("l(x) = a1·(1 − F(x)), F being the gamma distribution of shape a2 and scale a3"),
        {"a1": _SHARE, "a2": Range(0.01, 0.3, 100, 1000), "a3": Range(0.05, 0.7, 100, 10_000)},
        formulas.gamma_hazard,
        formulas.gamma_force,
        start="a1",
    ),
    "logit-exponential": Law(
        phrase("Logit-exponential"),
        phrase("logit of l(x) = a1·exp(a2·x^a3) − a4"),
        {
            "a1": Range(1e-6, 0.01, 1, 10),
            "a2": Range(1e-12, 0.001, 0.5, 15),
            "a3": Range(0.02, 0.3, 1.6, 6),
            "a4": Range(0.01, 0.5, 3, 15),
        },
        formulas.logit_exponential_hazard,
        formulas.logit_exponential_force,
        start="formula",
    ),
    "gompertz": Law(
        phrase("Gompertz"),
        "μ(x) = a·exp(b·x)",
        _AGEING,
        formulas.gompertz_hazard,
        formulas.gompertz_force,
    ),
    "makeham": Law(
        phrase("Makeham"),
        "μ(x) = a·exp(b·x) + c",
        _AGEING | _CONSTANT,
        formulas.makeham_hazard,
        formulas.makeham_force,
    ),
    "siler": Law(
        phrase("Siler"),
        "μ(x) = a·exp(b·x) + c + d·exp(−g·x)",
        _AGEING | _CONSTANT | {"d": Range(1e-6, 0.01, 0.8, 20), "g": Range(0.05, 0.5, 3, 20)},
        formulas.siler_hazard,
        formulas.siler_force,
        needs_childhood=True,
    ),
    "heligman-pollard": Law(
        phrase("Heligman–Pollard"),
        "q(x) / p(x) = A^((x + B)^C) + D·exp(−E·(ln x − ln F)²) + G·H^x",
        {
            "A": Range(1e-6, 3e-4, 0.2, 0.9),
            "B": Range(1e-6, 0.01, 0.5, 5),
            "C": Range(0.01, 0.08, 0.4, 1),
            "D": Range(1e-8, 1e-4, 0.01, 0.2),
            "E": Range(0.1, 1, 10, 50),
            "F": Range(15, 18, 35, 50),
            "G": Range(1e-9, 5e-6, 0.002, 0.1),
            "H": Range(1.001, 1.06, 1.12, 1.4),
        },
        formulas.heligman_pollard_hazard,
        formulas.heligman_pollard_force,
        needs_childhood=True,
    ),
}


def check_law(name: object) -> str:
    """The key of a law in `LAWS`, from that key or the law's title."""
    plain = name.replace("–", "-") if isinstance(name, str) else name
    return check_choice("law", plain, list(LAWS))
