"""Single-year tables over the true one, with their misses beneath."""

from collections.abc import Mapping

import pandas as pd

from ..language import tr
from .style import BLACK, Picture, draw_lines, dress, titled


def single_year_misses(
    tables: Mapping[str, pd.DataFrame], true: pd.DataFrame, title: str, last_age: int = 79
) -> Picture:
    """q(x) of each labelled table and of the `true` one, from age 1, and the misses in per cent."""
    figure = titled(title, 5.4)
    top, bottom = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    dress(top, "", "", tr("Chance of dying in a year, q(x)"), log=True)
    dress(bottom, "", tr("Age (years)"), tr("Miss (%)"))
    truth = true["qx"].loc[1:last_age]
    found = {label: table["qx"].loc[1:last_age] for label, table in tables.items()}
    top.plot(truth, "o", color=BLACK, markersize=2.5, label=tr("The truth"), zorder=3)
    draw_lines(top, found)
    bottom.axhline(0, color=BLACK, linewidth=0.8, linestyle="-")
    for qx in found.values():
        bottom.plot(100 * (qx / truth - 1))
    return figure
