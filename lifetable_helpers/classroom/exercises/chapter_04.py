"""The method."""

import numpy as np
import pandas as pd

from ...models.coale_demeny import model_life_table
from ...simulated.flaws import add_flaws
from ...simulated.populations import simulate_censuses
from ...survival.estimation import estimate
from ...survival.expected_ratios import model_ratios
from .kinds import Calculation, Choice, Exercise, which


def _level(age: int = 50, sex: str = "male") -> float:
    ratios = model_ratios(sex).loc[age]
    return float(np.interp(0.85, ratios, ratios.index))


def _straddling(older_share: float) -> float:
    years = model_life_table(16, "male")["Lx"]
    return float(((1 - older_share) * years[45] + older_share * years[50]) / years[40])


def _five_year_ratios(rows: int) -> pd.Series:
    before, after = simulate_censuses(12, "female", 5)
    return (after.shift(-rows) / before).loc[:70]


def _emigration() -> int:
    before, after = simulate_censuses(16.4, "male")
    result = estimate(before, add_flaws(after, migration=-0.02), sex="male", interval=10)
    young, old = result.cohorts["level"].loc[[15, 60]] - 16.4
    return which(young < min(old, 0), old < min(young, 0), young > 0, young == old == 0)


EXERCISES: list[Exercise] = [
    Calculation(
        "a level by hand",
        """
        Men aged 50–54 have a ten-year survival ratio of 0.85. What West level is that? Look at
        `model.loc[50]`, and give two decimals.
        """,
        _level,
        within=0.01,
        hint="Find the two levels whose ratios lie on either side of 0.85, and interpolate.",
        slips={
            "The model's rows are ages at the first census, not at the second.": lambda: _level(40),
            "You read the women's tables.": lambda: _level(sex="female"),
            "You measured from the wrong end. Start at the lower level.": lambda: (
                2 * int(_level()) + 1 - _level()
            ),
            "That is the level just below. Now interpolate.": lambda: float(int(_level())),
        },
    ),
    Calculation(
        "a straddling cohort",
        """
        What ratio does West level 16 expect of men aged 40–44 over **7** years? Use equation 2.23
        on `table["Lx"]`, and give four decimals.
        """,
        lambda: _straddling(2 / 5),
        within=0.0001,
        hint="They become 47–51. Make L(47) from L(45) and L(50), and divide by L(40).",
        slips={
            "Your weights are the wrong way round. How many of the ages 47 to 51 are under "
            "50?": lambda: _straddling(3 / 5),
            "That is the ratio over five years.": lambda: _straddling(0),
            "That is the ratio over ten years.": lambda: _straddling(1),
        },
    ),
    Calculation(
        "five years apart",
        """
        Run `before, after = lt.simulate_censuses(12, "female", interval=5)`. Compute the ratios of
        the cohorts 0–4 to 70–74, as a Series. Three decimals are enough.
        """,
        lambda: _five_year_ratios(1),
        within=0.0006,
        hint="Shift the second census, divide, and keep .loc[:70].",
        slips={
            "Two rows is ten years. These censuses are five years apart.": lambda: (
                _five_year_ratios(2)
            ),
            "Each row compares two different cohorts. Shift the second census first.": lambda: (
                _five_year_ratios(0)
            ),
        },
    ),
    Choice(
        "emigration",
        """
        Between the censuses 2% of the men emigrate, most of them young adults, and nobody corrects
        for it. Predict the cohorts' levels. Then try it in the explorer.
        """,
        {
            "Too low, most of all in the young cohorts.": "Try a net migration of −2%.",
            "Too low, most of all in the old "
            "cohorts.": "Which cohorts lose the most men, compared with their real deaths?",
            "Too "
            "high.": "An emigrant is missing from the second census. Does that raise or lower the "
            "ratio?",
            "Unchanged, because emigrants do not die.": "The method sees only that they are gone.",
        },
        _emigration,
        why="The method cannot tell an emigrant from a death. A dip among young adults is the "
        "mark of emigration.",
    ),
]
