"""Pictures of census counts."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.ticker import FuncFormatter

from ..counts.ages import age_labels, five_year_groups
from ..counts.census import Census
from ..language import number, phrase, tr
from .style import BLUE, ORANGE, Picture, dress, titled

BY_AGE_AND_SEX = phrase("Population by age and sex")


def pyramids(censuses: Mapping[str, Census], title: str = BY_AGE_AND_SEX) -> Picture:
    """A pyramid for each named census, on one scale, in the age groups that they share."""
    open_age = min(census.counts.index[-1] for census in censuses.values()) // 5 * 5
    tables = {
        name: pd.DataFrame(
            {sex: five_year_groups(census.prorated(str(sex)), open_age) for sex in census.counts}
        )
        for name, census in censuses.items()
    }
    largest = max(table.to_numpy().max() for table in tables.values())
    unit = 1e6 if largest >= 2e6 else 1e3
    unit_name = tr("Millions of people") if unit == 1e6 else tr("Thousands of people")
    figure = titled(tr(title), 4.4)
    axes = figure.subplots(1, len(tables), sharex=True, sharey=True, squeeze=False)[0]
    for ax, (name, table) in zip(axes, tables.items(), strict=True):
        dress(ax, name, unit_name, tr("Age group") if ax is axes[0] else "")
        rows = np.arange(len(table))
        for sex, side, colour in (("male", -1, BLUE), ("female", 1, ORANGE)):
            if sex in table:
                ax.barh(rows, side * table[sex] / unit, color=colour, height=0.85)
                ax.text(0.5 + side * 0.38, 0.95, tr(sex), transform=ax.transAxes, ha="center")
        ax.set_xlim(-1.08 * largest / unit, 1.08 * largest / unit)
        ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: number(abs(value), ",g")))
        ax.grid(axis="y", visible=False)
    axes[0].set_yticks(rows, age_labels(table.index), fontsize=9)
    return figure
