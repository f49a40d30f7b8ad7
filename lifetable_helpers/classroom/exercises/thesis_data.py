"""The thesis's counts and results, as many exercises need them."""

from typing import Any

import pandas as pd

from ...counts.ages import five_year_groups
from ...counts.published import indonesia
from ...stored.datasets import printed_figure
from ...survival.estimation import THESIS_WAY, estimate
from ...survival.result import Estimate


def first(sex: str = "male") -> pd.Series:
    """The 2010 count, closed at 75+."""
    return five_year_groups(indonesia(2010).counts[sex], 75)


def second(sex: str = "male") -> pd.Series:
    """The 2020 count, prorated."""
    return indonesia(2020).prorated(sex)


def unprorated(sex: str = "male") -> pd.Series:
    return indonesia(2020).counts[sex]


def on_indonesia(sex: str = "male", **options: Any) -> Estimate:
    """An estimate at the thesis's interval, unless `options` gives another."""
    options = {"interval": printed_figure("thesis_interval"), **options}
    return estimate(indonesia(2010), indonesia(2020), sex=sex, **options)


def thesis_way(sex: str = "male", **options: Any) -> Estimate:
    """The same, with levels read as the thesis reads them."""
    return on_indonesia(sex, **{**THESIS_WAY, **options})


def adjusted(sex: str = "male") -> pd.Series:
    """The 2010 count, moved to exactly ten years before the second."""
    return first(sex) * on_indonesia(sex).k
