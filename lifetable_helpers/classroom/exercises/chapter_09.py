"""Against BPS."""

import numpy as np
import pandas as pd

from ...models.coale_demeny import LEVELS, model_life_table
from ...models.log_quad import log_quadratic
from ...stored.datasets import printed
from .kinds import Calculation, Choice, Exercise, which
from .thesis_data import thesis_way


def _rate(q5: float = 0.05, k: float = 1) -> float:
    return float(log_quadratic(q5, "male", k).at[60, "mx"])


def _over_bps(table: pd.DataFrame, column: str = "qx") -> pd.Series:
    return (table[column] / printed("bps_life_table")[column]).loc[:75]


def _closest_level() -> int:
    bps = printed("bps_life_table")["lx"]
    gaps = [(model_life_table(int(at), "male")["lx"] - bps).loc[1:].abs().mean() for at in LEVELS]
    level = LEVELS[np.argmin(gaps)]
    return which(level in (18, 19), level in (21, 22), level in (24, 25))


EXERCISES: list[Exercise] = [
    Calculation(
        "one log-quadratic rate",
        """
        Compute $m(60)$ for men when ${}_5q_0 = 0.05$ and $k = 1$. The constants of that age are
        $a = -3.1402$, $b = 0.0921$, $c = -0.0216$ and $v = 0.1616$. Give five decimals.
        """,
        _rate,
        within=0.00002,
        hint="Take h = np.log(0.05), add up the four terms, and take np.exp.",
        slips={
            "That is ln m. Take its exponential.": lambda: float(np.log(_rate())),
            "The term v × k is missing.": lambda: _rate(k=0),
            "You kept BPS's h. Compute a new one from the new 5q0.": lambda: _rate(0.03425),
        },
    ),
    Calculation(
        "where the tables differ",
        """
        A gap in $l(x)$ carries over to all later ages. To see *where* it arises, divide the $q(x)$
        of `ours` (level 22.45) by BPS's, for the groups 0 to 75–79. Answer with a Series. Two
        decimals are enough.
        """,
        lambda: _over_bps(thesis_way().life_table),
        within=0.006,
        hint='Divide one "qx" column by the other, and keep .loc[:75].',
        slips={
            "That is BPS's divided by ours.": lambda: 1 / _over_bps(thesis_way().life_table),
            "That is the thesis's printed table. Use the recomputed one.": lambda: _over_bps(
                printed("thesis_table_4_7")
            ),
            "That compares l(x). Use q(x).": lambda: _over_bps(thesis_way().life_table, "lx"),
        },
    ),
    Choice(
        "BPS's level",
        """
        Predict which whole West level has the $l(x)$ closest to BPS's, by the mean absolute
        difference.
        """,
        {
            "18 or 19.": "The printed table is there. On which side of BPS's curve does it lie?",
            "21 or 22.": "Compute the difference for each level.",
            "24 or 25.": "Level 22.45 is already above BPS's curve.",
        },
        _closest_level,
        why="BPS's table for 2010 is a little below our estimate for the ten years after "
        "it, and well above the printed one.",
    ),
]
