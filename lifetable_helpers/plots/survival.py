"""Survival curves, set against a reference."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..language import phrase, tr
from .style import BLACK, SIZE, Picture, dress, wording

BY_AGE = phrase("Survivors by age")


def compare_survivors(
    tables: Mapping[str, pd.DataFrame],
    reference: tuple[str, pd.DataFrame],
    title: str = BY_AGE,
) -> Picture:
    """l(x) of each life table and of a (label, table) `reference`, with the differences beneath.

    The differences are taken at the ages that a table shares with the reference.
    """
    label, base = reference
    figure = Picture(figsize=(SIZE[0], 5.0))
    margins = {"left": 0.125, "right": 0.98, "top": 0.935, "bottom": 0.1, "hspace": 0.1}
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=[2.3, 1], gridspec_kw=margins)
    dress(top, tr(title), "", tr("l(x), of 100,000 born"))
    dress(bottom, "", tr("Age x (years)"), tr("Difference in l(x)"))
    last_age = max(table.index[-1] for table in tables.values())
    base_lx = base["lx"].loc[:last_age]
    for name, table in tables.items():
        top.plot(table.index, table["lx"].to_numpy(), label=wording(name), linewidth=1.9)
        shared = np.intersect1d(table.index, base_lx.index)
        gap = table["lx"].loc[shared].to_numpy() - base_lx.loc[shared].to_numpy()
        bottom.plot(shared, gap, linewidth=1.9)
    style: dict[str, Any] = {"color": BLACK, "linestyle": "-", "linewidth": 0.9}
    top.plot(base_lx.index, base_lx.to_numpy(), "o", markersize=3.5, label=wording(label), **style)
    bottom.axhline(0, **style)
    # Or two equal tables would fill the panel with their rounding errors.
    bottom.set_ylim(min(bottom.get_ylim()[0], -100), max(bottom.get_ylim()[1], 100))
    top.set_ylim(0, 104_000)
    top.legend(frameon=False, handlelength=3, loc="best")
    figure.align_ylabels()
    return figure
