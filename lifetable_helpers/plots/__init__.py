"""Figures. Each function returns a Matplotlib figure: end a cell with it to show it."""

from .censuses import pyramids
from .regions import ranked
from .style import bars, canvas, lines
from .survival import compare_survivors
from .working import cohort_levels, cohort_ratios, logit_line

__all__ = [
    "bars",
    "canvas",
    "cohort_levels",
    "cohort_ratios",
    "compare_survivors",
    "lines",
    "logit_line",
    "pyramids",
    "ranked",
]
