"""Explorers of the methods: their assumptions, and how they differ."""

from typing import Any

from ..display import note, stack, warning_notes
from ..errors import InputError
from ..models.coale_demeny import model_life_table
from ..models.log_quad import comparison_curve
from ..plots import cohort_levels, compare_survivors, logit_line
from ..simulated.flaws import add_flaws
from ..simulated.populations import simulate_censuses
from ..stored.datasets import printed_figure
from ..survival.estimation import estimate
from ..tables.families import FAMILIES
from . import controls
from .censuses import POPULATIONS, censuses, data_notes, step_tables
from .explorer import Explorer, View


def assumption_view(
    level: float, interval: float, family: str, coverage: float, migration: float
) -> View:
    first, second = simulate_censuses(level, "male", interval, family)
    second = add_flaws(second, coverage=coverage, migration=migration)
    result = estimate(first, second, sex="male", interval=interval)
    truth = model_life_table(level, "male", family).at[0, "ex"]
    headline = note(
        f"The estimate, with West tables, is level {result.level:.2f} and e(0) = {result.e0:.2f}: "
        f"off by {result.e0 - truth:+z.2f} years.",
        lead=f"Simulated men with a true e(0) of {truth:.2f}.",
    )
    figure = cohort_levels(result, "Simulated men: the level that each cohort implies")
    return View(headline, figure, warning_notes(result.warnings), step_tables(result))


def assumption_explorer() -> Explorer:
    """Break the method's assumptions, one at a time, in a simulated population."""
    chosen = {
        "level": controls.level(16, "True level"),
        "family": controls.family("True family"),
        "interval": controls.interval(10),
        "coverage": controls.slider("Second coverage", 1, 0.9, 1.1, 0.005, ".1%"),
        "migration": controls.slider("Net migration", 0, -0.05, 0.05, 0.005, "+.1%"),
    }
    return Explorer(assumption_view, chosen)


def logit_view(population: str, sex: str, q5: float, standard: str, coverage: float) -> View:
    is_curve = standard == "log-quadratic"
    result = estimate(
        *censuses(population),
        sex=sex,
        interval=printed_figure("thesis_interval"),
        method="logit",
        family="west" if is_curve else standard,
        standard=comparison_curve(sex, q5)[1] if is_curve else None,
        q5=q5,
        coverage=coverage,
    )
    notes = data_notes(result, population)
    return View(result.headline(), logit_line(result), notes, step_tables(result))


def _real_counts() -> dict[str, Any]:
    return {
        "population": controls.menu("Population", list(POPULATIONS)),
        "sex": controls.sex(),
        "coverage": controls.coverage(),
    }


def logit_explorer() -> Explorer:
    """Logit smoothing of the real censuses, with any anchor and standard."""
    standards = {name.title(): name for name in FAMILIES} | {"Log-quadratic": "log-quadratic"}
    chosen = _real_counts() | {
        "q5": controls.slider("Anchor, 5q0", 0.034, 0.015, 0.12, 0.001, ".3f"),
        "standard": controls.menu("Standard", standards),
    }
    return Explorer(logit_view, chosen)


def three_ways_view(population: str, sex: str, **options: Any) -> View:
    curves, headlines, tables = {}, [], {}
    for method in ("coale-demeny", "logit", "projection"):
        try:
            result = estimate(*censuses(population), sex=sex, method=method, **options)
        except InputError as error:
            headlines.append(note(str(error), "error", lead=f"No result by {method}."))
            continue
        limit = " (a limit only)" if result.is_bound else ""
        curves[result.title + limit] = result.life_table
        headlines.append(result.headline())
        tables[method.title()] = data_notes(result, population) + result.method_steps()[0].shown()
    title = f"{population}, {sex}: three ways"
    figure = compare_survivors(curves, comparison_curve(sex), title) if curves else None
    return View(stack(headlines), figure, tables=tables)


def three_ways_explorer() -> Explorer:
    """The three classical methods on the same counts, against the BPS curve."""
    chosen = _real_counts() | {
        "interval": controls.interval(printed_figure("thesis_interval")),
        "family": controls.family(),
    }
    return Explorer(three_ways_view, chosen)
