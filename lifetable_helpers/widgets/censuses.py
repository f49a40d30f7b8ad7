"""Explorers of the real censuses by the thesis's method."""

from functools import cache, partial
from typing import Any

from ..counts.census import Census
from ..counts.published import indonesia, south_sulawesi
from ..display import Shown, note, show, stack, warning_notes
from ..errors import InputError
from ..models.coale_demeny import model_life_table
from ..models.log_quad import comparison_curve
from ..plots import cohort_levels, cohort_ratios, compare_survivors
from ..stored.datasets import printed_figure
from ..survival.estimation import THESIS_WAY, estimate
from ..survival.result import Estimate
from ..tables.single_years import single_year_table
from . import controls
from .explorer import Explorer, View

POPULATIONS = {"Indonesia": indonesia, "South Sulawesi": south_sulawesi}
BACK_TO_THESIS = "Back to the thesis's settings"
_curve = cache(comparison_curve)


@cache
def censuses(population: str) -> tuple[Census, Census]:
    return POPULATIONS[population](2010), POPULATIONS[population](2020)


def data_notes(result: Estimate, population: str) -> Shown:
    """The estimate's warnings, and the caution that Indonesia's women of 2010 need."""
    recalled = population == "Indonesia" and result.settings.sex == "female"
    cautions = censuses(population)[0].notes if recalled else []
    return stack([warning_notes(result.warnings), *map(note, cautions)])


def step_tables(result: Estimate) -> dict[str, Shown]:
    return {step.name.capitalize(): step.shown() for step in result.steps()}


def _estimate(
    population: str, sex: str, interval: float | None = None, thesis_way: bool = True, **more: Any
) -> Estimate:
    interval = printed_figure("thesis_interval") if interval is None else interval
    reading = THESIS_WAY if thesis_way else {}
    first, second = censuses(population)
    return estimate(first, second, sex=sex, interval=interval, **reading, **more)


def _headline(result: Estimate) -> Shown:
    settings = result.settings
    whole, cut = (
        model_life_table(result.level, settings.sex, settings.family, person_years=way).at[0, "ex"]
        for way in ("standard", "thesis")
    )
    return note(
        f"e(0) = {whole:.2f} years with the years after 80, or {cut:.2f} without them "
        "(the thesis's convention).",
        lead=f"Computed here: level {result.level:.2f}.",
    )


def _as_printed(population: str, sex: str) -> Shown:
    if population == "South Sulawesi":
        level = printed_figure(f"south_sulawesi_level_{sex}")
        text = f"level {level}, read between pairs of levels of its own choice (chapter 11)."
        return note(text, lead="Printed in the appendix:")
    if sex == "female":
        return note("nothing for women.", lead="Printed in the thesis:")
    level, e0 = printed_figure("thesis_level"), printed_figure("thesis_e0")
    text = f"level {level} and e(0) = {e0}, which its own table does not give (chapter 7)."
    return note(text, lead="Printed in the thesis:")


def main_view(population: str, sex: str, single: bool, women_q5: float, **options: Any) -> View:
    result = _estimate(population, sex, **options)
    table, tables = result.life_table, step_tables(result)
    if single:
        table = single_year_table(table, sex, result.settings.family)
        caption = f"Life table, {sex}, interpolated to single years, which moves e(x) a little"
        tables["Life table"] = show(table, caption)
    curve = _curve(sex, women_q5 if sex == "female" else None)
    figure = compare_survivors(
        {f"Estimate, level {result.level:.2f}": table}, curve, f"{population}, {sex}, 2010–2020"
    )
    headline = _headline(result) + _as_printed(population, sex)
    return View(headline, figure, data_notes(result, population), tables)


def _level_controls() -> dict[str, Any]:
    readings = {"even, extrapolated (thesis)": True, "whole, never extrapolated": False}
    return {
        "level_range": controls.slider("Level range", (1, 30), 1, 30, 0.5, ".1f"),
        "average": controls.menu("Average", ["mean", "median"]),
        "thesis_way": controls.menu("Read levels", readings),
    }


def main_explorer() -> Explorer:
    """Every choice of the method, with its tables and l(x) against the BPS curve."""
    women_q5 = printed_figure("purwianti_q5")
    chosen = {
        "population": controls.menu("Population", list(POPULATIONS)),
        "sex": controls.sex(),
        "interval": controls.interval(printed_figure("thesis_interval")),
        "cohort_ages": controls.slider("Cohort ages", (0, 70), 0, 70, 5, ".0f"),
        **_level_controls(),
        "family": controls.family(),
        "single": controls.menu("Table by", {"five-year groups": False, "single years": True}),
        "person_years": controls.years_after_80(),
        "women_q5": controls.slider("5q0, women's curve", women_q5, 0.005, 0.1, 0.0001, ".4f"),
    }
    explorer = Explorer(main_view, chosen, BACK_TO_THESIS)

    def only_for_women(_change: object = None) -> None:
        chosen["women_q5"].disabled = chosen["sex"].value != "female"

    chosen["sex"].observe(only_for_women, names="value")
    only_for_women()
    return explorer


def ratio_view(**options: Any) -> View:
    result = _estimate("Indonesia", **options)
    tables = {"Cohorts": step_tables(result)["Cohorts"]}
    return View(_headline(result), cohort_ratios(result), data_notes(result, "Indonesia"), tables)


def ratio_explorer() -> Explorer:
    """Indonesia's cohort ratios at any interval and relative coverage."""
    chosen = {
        "sex": controls.sex(),
        "interval": controls.interval(printed_figure("thesis_interval")),
        "coverage": controls.coverage(),
    }
    return Explorer(ratio_view, chosen, BACK_TO_THESIS)


def level_view(population: str, **options: Any) -> View:
    result = _estimate(population, **options)
    tables = {"Levels": step_tables(result)["Levels"]}
    return View(_headline(result), cohort_levels(result), data_notes(result, population), tables)


def level_explorer(population: str = "Indonesia") -> Explorer:
    """The cohorts' levels in "Indonesia" or "South Sulawesi", and ways to average them."""
    if population not in POPULATIONS:
        raise InputError(f"population must be {' or '.join(POPULATIONS)}, not {population!r}.")
    chosen = {"sex": controls.sex(), "family": controls.family(), **_level_controls()}
    return Explorer(partial(level_view, population), chosen, BACK_TO_THESIS)
