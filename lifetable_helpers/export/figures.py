"""The figures of a report, and their files."""

import io

from matplotlib import rc_context

from .. import plots
from ..counts.census import Census
from ..plots.style import Picture
from ..survival.result import Estimate
from .tables import Comparison, counted

_PRINT_DPI = 300


def _short(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _as_census(census: object, sex: str) -> Census:
    if isinstance(census, Census) and census.counts.any().all():
        return census
    return Census(counted(census, sex)[0].to_frame(sex))


def draw(result: Estimate, label: str, comparison: Comparison) -> dict[str, Picture]:
    sex, method = result.settings.sex, result.settings.method
    label = _short(label, 36)
    who = f"{label}, {sex}" if label else sex.capitalize()
    censuses = {
        "First census": _as_census(result.first, sex),
        "Second census": _as_census(result.second, sex),
    }
    figures = {}
    # A census that joins 0–9 has no five-year pyramid.
    if all(5 in census.counts.index for census in censuses.values()):
        figures["pyramids"] = plots.pyramids(censuses, label or "Population by age and sex")
    figures["ratios"] = plots.cohort_ratios(result, f"{who}: cohort survival ratios")
    if method == "logit":
        figures["logits"] = plots.logit_line(result, f"{who}: logits and their line")
    else:
        figures["levels"] = plots.cohort_levels(result, f"{who}: level by cohort")
    name = result.title + (" (a limit only)" if result.is_bound else "")
    ours, curve = result.life_table, (_short(comparison[0], 60), comparison[1])
    figures["survivors"] = plots.compare_survivors({name: ours}, curve, f"{who}: survivors by age")
    if method == "bayesian":
        figures["band"] = plots.survivor_band(result, f"{who}: survivors, with a 90% band", curve)
        figures["posteriors"] = plots.posteriors(result, f"{who}: before and after the counts")
    figures["life expectancy"] = plots.lines(
        {name: ours["ex"], curve[0]: curve[1]["ex"].loc[: ours.index[-1]]},
        f"{who}: life expectancy by age",
        "e(x), years still to live",
    )
    return figures


def as_png(figure: Picture) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=_PRINT_DPI, metadata={"Software": None})
    return buffer.getvalue()


def as_svg(figure: Picture) -> bytes:
    buffer = io.BytesIO()
    with rc_context({"svg.hashsalt": "life table"}):  # The same figure gives the same file.
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()
