"""Life table basics."""

import numpy as np
import pandas as pd

from ...simulated.populations import simulate_town
from ...tables.life_tables import life_table
from .kinds import Calculation, Choice, Exercise, which


def _table(growth: float = 0.015) -> pd.DataFrame:
    town = simulate_town(20, "male", growth=growth)
    return life_table(town.index, deaths=town["deaths"], exposure=town["people"], sex="male")


def _at(column: str, age: int) -> float:
    return float(_table().at[age, column])


def _old_town() -> int:
    gap = _table(growth=0).at[0, "ex"] - _at("ex", 0)
    return which(gap < -0.1, abs(gap) <= 0.1, gap > 0.1)


def _kaplan_meier(deaths: list[int], moves: list[int], age: int = 75) -> float:
    exits = np.array(deaths + moves)
    return float(np.prod([1 - 1 / (exits >= death).sum() for death in deaths if death <= age]))


_DEATHS, _MOVES = [62, 68, 71, 74, 79, 83], [65, 72]

EXERCISES: list[Exercise] = [
    Calculation(
        "one row",
        """
        From the deaths and people aged 70–74 in `town`, compute $q(70)$ by hand. Give four
        decimals.
        """,
        lambda: _at("qx", 70),
        within=0.0001,
        hint="First m = deaths / people. Then use the formula for q, with n = 5 and a = 2.5.",
        slips={
            "That is the yearly rate m. Turn it into a chance over five years.": lambda: _at(
                "mx", 70
            ),
            "5 × m is too high, because those who die stop being at risk. The formula has a "
            "divisor.": lambda: 5 * _at("mx", 70),
            "That is p, the chance of surviving.": lambda: _at("px", 70),
        },
    ),
    Calculation(
        "adult mortality",
        """
        What is the chance that a boy of exactly 15 dies before he is 60? Use `lx`, and give four
        decimals.
        """,
        lambda: 1 - _at("lx", 60) / _at("lx", 15),
        within=0.0001,
        hint="How many of those alive at 15 are gone by 60?",
        slips={
            "That is his chance of reaching 60.": lambda: _at("lx", 60) / _at("lx", 15),
            "You divided by all who were born. He has already reached 15.": lambda: (
                (_at("lx", 15) - _at("lx", 60)) / _at("lx", 0)
            ),
            "Chances of dying do not add up: a man can die only once.": lambda: (
                _table()["qx"].loc[15:55].sum()
            ),
        },
    ),
    Calculation(
        "a pension",
        """
        A pension is paid from age 65 until death. For how many years, on average, will it be paid
        to a man who is now exactly 20? Those who die before 65 count as 0. Give two decimals.
        """,
        lambda: _at("Tx", 65) / _at("lx", 20),
        within=0.01,
        hint="Take all the years lived from 65 on, and share them among the men alive at 20.",
        slips={
            "That is for a man who has already reached 65. Some men of 20 will not.": lambda: _at(
                "ex", 65
            ),
            "That is for a newborn. He has already reached 20.": lambda: (
                _at("Tx", 65) / _at("lx", 0)
            ),
            "The years after 80 are missing. The pension is paid then too.": lambda: (
                (_at("Tx", 65) - _at("Tx", 80)) / _at("lx", 20)
            ),
        },
    ),
    Choice(
        "the old town",
        """
        The old town has a much higher crude death rate. Predict its $e(0)$, compared with the
        growing town's. Then build its table from `old_town`.
        """,
        {
            "Lower, because more of its people die each "
            "year.": "Which numbers go into a life table: the CDR, or the rates by age?",
            "The same, within rounding.": "Build the table and compare.",
            "Higher, because it has more old "
            "people.": "It has more old people because fewer were born lately, not because they "
            "live longer.",
        },
        _old_town,
        why="A life table depends only on the rates by age. That is why e(0) can compare "
        "populations and the CDR cannot.",
    ),
    Calculation(
        "eight other men",
        """
        Eight made-up men are followed from 60. Six die, at ages 62, 68, 71, 74, 79 and 83. Two
        move away, at 65 and 72. Find Kaplan and Meier's $S(75)$. Give a proportion with three
        decimals.
        """,
        lambda: _kaplan_meier(_DEATHS, _MOVES),
        within=0.001,
        hint="At each death before 75, count the men still followed. Multiply the shares who "
        "survive.",
        slips={
            "A man who moves away has not died. He only leaves those at risk.": lambda: (
                _kaplan_meier(_DEATHS + _MOVES, [])
            ),
            "Keep the men who moved. They were at risk until they left.": lambda: _kaplan_meier(
                _DEATHS, []
            ),
            "The men who moved are no longer at risk after they leave.": lambda: _kaplan_meier(
                _DEATHS, [100, 100]
            ),
            "That is the share who have died.": lambda: 1 - _kaplan_meier(_DEATHS, _MOVES),
        },
    ),
]
