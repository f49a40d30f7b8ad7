"""The figures of a report, and their files."""

import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import pandas as pd
from matplotlib import rc_context

from .. import plots
from ..counts.census import Census
from ..language import phrase, tr
from ..plots.style import Picture
from ..survival.result import Estimate
from .tables import Comparison, counted

_PRINT_DPI = 300


@dataclass(frozen=True)
class Drawing:
    """A figure that `draw` makes under any title. `source` goes into its files' metadata."""

    caption: str
    draw: Callable[[str], Picture]
    who: str
    source: str

    def titled(self) -> Picture:
        return self.draw(f"{self.who}: {self.caption}")

    @cached_property
    def _bare(self) -> Picture:
        """Laid out once, or every file made of it would be drawn twice."""
        figure = self.draw("")
        if layout := figure.get_layout_engine():
            layout.execute(figure)
        figure.set_layout_engine(None)
        return figure

    @cached_property
    def png(self) -> bytes:
        buffer, metadata = io.BytesIO(), {"Software": None, "Description": self.source}
        self._bare.savefig(buffer, format="png", dpi=_PRINT_DPI, metadata=metadata)
        return buffer.getvalue()

    @cached_property
    def svg(self) -> bytes:
        buffer, metadata = io.BytesIO(), {"Date": None, "Creator": None, "Description": self.source}
        with rc_context({"svg.hashsalt": "life table"}):  # The same figure gives the same file.
            self._bare.savefig(buffer, format="svg", metadata=metadata)
        return buffer.getvalue()


Plans = dict[str, tuple[str, Callable[[str], Picture]]]  # by name: a caption, and how to draw it


def drawings(plans: Plans, label: str, sex: str, source: str) -> dict[str, Drawing]:
    who = ", ".join(filter(None, [_short(label, 36), sex and tr(sex)])) or tr("Life tables")
    who = who if label else who.capitalize()
    return {name: Drawing(*plan, who, source) for name, plan in plans.items()}


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _as_census(census: object, sex: str) -> Census:
    if isinstance(census, Census) and census.counts.any().all():
        return census
    return Census(counted(census, sex)[0].to_frame(sex))


def survivors(tables: Mapping[str, pd.DataFrame]) -> Plans:
    curves = {name: table["lx"] for name, table in tables.items()}
    draw = partial(plots.lines, curves, ylabel=tr("l(x), of 100,000 born"))
    return {"survivors": (tr("Survivors by age"), draw)}


def life_expectancy(tables: Mapping[str, pd.DataFrame]) -> Plans:
    curves = {name: table["ex"].loc[:80] for name, table in tables.items()}
    draw = partial(plots.lines, curves, ylabel=tr("e(x), years still to live"))
    return {phrase("life expectancy"): (tr("Life expectancy by age"), draw)}


def of_estimate(result: Estimate, comparison: Comparison | None) -> Plans:
    sex, method = result.settings.sex, result.settings.method
    censuses = {
        tr("First census"): _as_census(result.first, sex),
        tr("Second census"): _as_census(result.second, sex),
    }
    plans: Plans = {}
    # A census that joins 0–9 has no five-year pyramid.
    if all(5 in census.counts.index for census in censuses.values()):
        plans[phrase("pyramids")] = (
            tr("Population by age and sex"),
            partial(plots.pyramids, censuses),
        )
    if method != "variable-r":
        plans["ratios"] = tr("Cohort survival ratios"), partial(plots.cohort_ratios, result)
    if method == "logit":
        plans["logits"] = tr("Logits and their line"), partial(plots.logit_line, result)
    else:
        plans["levels"] = tr("Levels by age"), partial(plots.cohort_levels, result)
    name = tr(result.title)
    if result.is_bound:
        name = tr("{method} (a limit only)", method=name)
    tables = {name: result.life_table}
    if comparison:
        curve = _short(comparison[0], 60), comparison[1]
        plans["survivors"] = tr("Survivors by age"), partial(plots.compare_survivors, tables, curve)
        tables = tables | dict([curve])
    else:
        curve = "", result.life_table.iloc[:0]  # which draws nothing
        plans |= survivors(tables)
    if method == "bayesian":
        band = partial(plots.survivor_band, result, reference=curve)
        plans["band"] = tr("Survivors, with a 90% band"), band
        plans[phrase("posteriors")] = (
            tr("Before and after the counts"),
            partial(plots.posteriors, result),
        )
    return plans | life_expectancy(tables)
