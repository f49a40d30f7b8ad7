"""Introduction."""

from math import log

from .kinds import Calculation, Choice, Exercise, which
from .thesis_data import first, second, unprorated

_YEARS = 124 / 12


def _growth() -> float:
    return float(second().sum() / first().sum())


def _largest_gain() -> int:
    age = (unprorated().shift(-2) - first()).loc[:60].idxmax()
    return which(age == 0, age == 10, age == 20, age == 40)


EXERCISES: list[Exercise] = [
    Calculation(
        "the men's growth",
        """
        Compute the growth rate $r$ of the *men*, with $t = 124/12$. Their totals are in `totals`.
        Give a proportion with five decimals.
        """,
        lambda: log(_growth()) / _YEARS,
        within=0.00001,
        hint="Take np.log of the ratio of the two totals, and divide by t.",
        slips={
            "That is g, the once-a-year rate. Use the formula with logarithms.": lambda: (
                _growth() ** (1 / _YEARS) - 1
            ),
            "That is the rate of both sexes together. Take the row of the men.": lambda: (
                log((second() + second("female")).sum() / (first() + first("female")).sum())
                / _YEARS
            ),
            "That is the women's rate. Take the row of the men.": lambda: (
                log(second("female").sum() / first("female").sum()) / _YEARS
            ),
            "The interval is not exactly ten years.": lambda: log(_growth()) / 10,
            "The 2020 total lacks the men of unknown age.": lambda: (
                log(unprorated().sum() / first().sum()) / _YEARS
            ),
            "That is the growth over the whole interval. Make it a rate per year.": lambda: log(
                _growth()
            ),
        },
    ),
    Calculation(
        "sex ratios by age",
        """
        Compute the sex ratio of every age group in 2020, as a Series. The counts are
        `census_2020.counts["male"]` and `census_2020.counts["female"]`. One decimal is enough.
        """,
        lambda: 100 * unprorated() / unprorated("female"),
        within=0.06,
        hint="Divide one column by the other: pandas does every row at once.",
        slips={
            "A sex ratio is men for every 100 women, not for every one.": lambda: (
                unprorated() / unprorated("female")
            ),
            "That is women for every 100 men.": lambda: 100 * unprorated("female") / unprorated(),
            "That is the men's share of the group. Divide by the women alone.": lambda: (
                100 * unprorated() / (unprorated() + unprorated("female"))
            ),
        },
    ),
    Choice(
        "men from nowhere",
        """
        Some groups of men were *larger* when they were counted again in 2020. Use the last figure
        to find the one that gained most. How old was it in 2010?
        """,
        {
            "0–4": "It did gain, but look for a wider gap between the curves.",
            "10–14": "The gap there is small. Look further right.",
            "20–24": "Look for the widest gap with the 2020 curve on top.",
            "40–44": "There the 2020 curve is the lower one: the group shrank.",
        },
        _largest_gain,
        why="Young men move often, for work and study, and a census misses them easily. Many who "
        "were missed in 2010 were probably found in 2020. Chapter 6 looks at other causes.",
    ),
]
