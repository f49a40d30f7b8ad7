"""What an exercise is: its wording, how to compute its answer, and the slips that it knows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

import pandas as pd

Answer: TypeAlias = float | pd.Series


@dataclass(frozen=True)
class Calculation:
    """An exercise answered with a number or a column, right if it is `within` this of `answer()`.

    `slips` maps a hint to the calculation that makes that slip, and `hint` is for any other wrong
    answer. No hint gives the answer away.
    """

    title: str
    wording: str
    answer: Callable[[], Answer]
    within: float
    hint: str
    slips: Mapping[str, Callable[[], Answer]] = field(default_factory=dict)


@dataclass(frozen=True)
class Choice:
    """An exercise answered with a letter.

    `options` maps each option's text to a hint for those who choose it wrongly, and `answer`
    computes the position of the right one. `why` is shown once the student has found it.
    """

    title: str
    wording: str
    options: Mapping[str, str]
    answer: Callable[[], int]
    why: str


Exercise = Calculation | Choice


def which(*conditions: object) -> int:
    """The position of the one condition that holds."""
    (position,) = [position for position, holds in enumerate(conditions) if holds]
    return position
