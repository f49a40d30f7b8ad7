"""Cohort ratios."""

from .kinds import Calculation, Choice, Exercise, which
from .thesis_data import adjusted, first, on_indonesia, second, unprorated


def _effect_of_september() -> int:
    old, new = (on_indonesia(interval=t).cohorts["ratio"] for t in (9.75, 10.34))
    fall = (new < old).all()
    return which(
        (new > old).all(), fall and new.max() > 1, fall and new.max() <= 1, new.equals(old)
    )


EXERCISES: list[Exercise] = [
    Calculation(
        "one cohort",
        """
        Take the men who were 55–59 in 2010. What share of them was still there ten years later?
        Use `adjusted` (from the thesis's $t = 9.75$) and `second`. Give a proportion with four
        decimals.
        """,
        lambda: second()[65] / adjusted()[55],
        within=0.0001,
        hint="Divide the cohort's size in 2020 by its adjusted size in 2010.",
        slips={
            "You compared two different cohorts of the same age. How old are these men in 2020?": (
                lambda: second()[55] / adjusted()[55]
            ),
            "That is the cohort that was 55–59 in 2020. Take the one that was 55–59 in 2010.": (
                lambda: second()[55] / adjusted()[45]
            ),
            "The 2010 count has not been moved by k.": lambda: second()[65] / first()[55],
            "The 2020 count has not been prorated.": lambda: unprorated()[65] / adjusted()[55],
            "The ratio is upside down.": lambda: adjusted()[55] / second()[65],
        },
    ),
    Calculation(
        "an open cohort",
        """
        Suppose that the 2020 table ended at 70+. What would the open cohort's ratio be? Think first
        about who in 2010 became the men aged 70 and over. Keep $t = 9.75$, and give four decimals.
        """,
        lambda: second().loc[70:].sum() / adjusted().loc[60:].sum(),
        within=0.0001,
        hint="Add up everyone in the open cohort in each census, with .loc[age:].sum().",
        slips={
            "That is the thesis's slip. Men who were older than 64 in 2010 are in 70+ too.": (
                lambda: second().loc[70:].sum() / adjusted()[60]
            ),
            "Men aged 70+ in 2020 were ten years younger in 2010.": (
                lambda: second().loc[70:].sum() / adjusted().loc[70:].sum()
            ),
            "An open group holds everyone from its first age up, in both censuses.": (
                lambda: second()[70] / adjusted()[60]
            ),
        },
    ),
    Calculation(
        "the women",
        """
        Compute the ratios of the women's closed cohorts, 0–4 to 60–64, as a Series indexed by first
        age in 2010. Start from `lt.indonesia(2010).counts["female"]` and
        `lt.indonesia(2020).prorated("female")`. The women have their own $r$ and $k$. Use the
        thesis's $t = 9.75$, and keep six decimals in $k$. Four decimals are enough in the answer.
        """,
        lambda: second("female").shift(-2).loc[:60] / adjusted("female").loc[:60],
        within=0.0001,
        hint="Repeat the men's steps: r, k, the adjusted count, then .shift(-2).",
        slips={
            "The 2010 count has not been moved by k.": (
                lambda: second("female").shift(-2).loc[:60] / first("female").loc[:60]
            ),
            "You used the men's k. The women grew at a different rate.": (
                lambda: (second("female").shift(-2) / first("female")).loc[:60] / on_indonesia().k
            ),
            "That is with the true dates. This exercise keeps the thesis's interval.": (
                lambda: on_indonesia("female", interval=10.34).cohorts["ratio"].loc[:60]
            ),
            "Those are the men.": lambda: on_indonesia().cohorts["ratio"].loc[:60],
            "Each row compares two different cohorts. Move the 2020 column up two rows.": (
                lambda: (second("female") / adjusted("female")).loc[:60]
            ),
        },
    ),
    Choice(
        "a later date",
        """
        The second count really refers to September 2020, so that $t = 10.34$. Predict what happens
        to the men's ratios, compared with $t = 9.75$. Then try it in the explorer.
        """,
        {
            "They all rise.": "Is k above or below 1 when t is more than 10? It is in the divisor.",
            "They all fall a little, and some are still above 1.": "Work out the new k first.",
            "They all fall, and none is above 1 any more.": "By how much does k change? Compare "
            "that with the largest ratio.",
            "They stay the same, because T is still 10.": "T is the same, but k depends on t − T.",
        },
        _effect_of_september,
        why="k rises by less than 1%, and the largest ratio is 9% above 1. The date cannot be the "
        "whole story.",
    ),
]
