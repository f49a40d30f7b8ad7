"""Model life tables."""

from math import exp, log

import numpy as np
import pandas as pd

from ...models.brass import logit_to_lx, lx_to_logit
from ...models.coale_demeny import model_life_table, q5_to_level
from ...tables.families import FAMILIES
from ...tables.life_tables import RADIX
from .kinds import Calculation, Choice, Exercise


def _l(level: float, age: int, sex: str = "male") -> float:
    return float(model_life_table(level, sex).at[age, "lx"] / RADIX)


def _bent_logit(alpha: float = 0.3, beta: float = 1.2) -> float:
    return float(alpha + beta * lx_to_logit(_l(16, 5)))


def _sex_gap(age: int = 0, person_years: str = "standard") -> pd.Series:
    def expectancy(level: int, sex: str) -> float:
        return float(model_life_table(level, sex, person_years=person_years).at[age, "ex"])

    levels = range(5, 26, 5)
    return pd.Series({at: expectancy(at, "female") - expectancy(at, "male") for at in levels})


def _longest_adult_life() -> int:
    tables = [
        model_life_table(q5_to_level(0.15, "female", each), "female", each) for each in FAMILIES
    ]
    return int(np.argmax([table.at[10, "ex"] for table in tables]))


EXERCISES: list[Exercise] = [
    Calculation(
        "between levels",
        """
        Use two rows of `ours` to find $l(40)$ for West men at level 12.7, with a radix of 1. Give
        five decimals.
        """,
        lambda: _l(12.7, 40),
        within=0.00002,
        hint="Start at level 12, and add part of the step to level 13.",
        slips={
            "Your weights are the wrong way round: 12.7 is nearer to 13 than to 12.": lambda: _l(
                12.3, 40
            ),
            "That is the women's table.": lambda: _l(12.7, 40, "female"),
            "That is halfway between the two levels.": lambda: _l(12.5, 40),
            "Use a radix of 1, not 100,000.": lambda: _l(12.7, 40) * RADIX,
        },
    ),
    Calculation(
        "a logit by hand",
        r"""
        The standard is West level 16 for men, as in `standard`. With $\alpha = 0.3$ and
        $\beta = 1.2$, what is the new $l(5)$? Give four decimals.
        """,
        lambda: float(logit_to_lx(_bent_logit())),
        within=0.0001,
        hint="Three steps: the logit of the standard, then α + β × logit, then back to l.",
        slips={
            "That is the new logit. Turn it back into l.": _bent_logit,
            "The way back has a 2 in it: exp(2 × logit).": lambda: 1 / (1 + exp(_bent_logit())),
            "The logit has a ½ in front.": lambda: (
                1 / (1 + exp(2 * (0.3 + 1.2 * log(1 / _l(16, 5) - 1))))
            ),
            "α and β are swapped.": lambda: float(logit_to_lx(_bent_logit(1.2, 0.3))),
        },
    ),
    Calculation(
        "women and men",
        """
        By how many years is the women's $e(0)$ above the men's at West levels 5, 10, 15, 20 and 25?
        Answer with a list in that order: five numbers in square brackets, with commas between them.
        Give two decimals. The women's $e(0)$ follows from the level.
        """,
        _sex_gap,
        within=0.01,
        hint='For each level, take .loc[0, "ex"] of lt.model_life_table for both sexes.',
        slips={
            "Subtract the men from the women.": lambda: -_sex_gap(),
            "That is the gap at age 1. Life expectancy at birth is in the row labelled "
            "0.": lambda: _sex_gap(1),
            "The years after 80 are missing. Use the standard person-years.": lambda: _sex_gap(
                0, "thesis"
            ),
        },
    ),
    Choice(
        "one number, four tables",
        """
        A survey finds that 15% of girls die before age 5. Predict which family then gives the
        *highest* $e(10)$. Use the figure of the four families. To check,
        `lt.q5_to_level(0.15, "female", "west")` gives the level in West. Try the other three.
        """,
        {
            family.title(): "Look for the family whose children do worst, compared with its adults."
            for family in FAMILIES
        },
        _longest_adult_life,
        why="The same child mortality gives quite different adult lives. The family matters most "
        "when we go from one end of life to the other.",
    ),
]
