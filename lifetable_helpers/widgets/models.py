"""Explorers of model life tables."""

import pandas as pd

from ..display import note, show
from ..models.brass import brass_life_table
from ..models.coale_demeny import model_life_table
from ..models.log_quad import comparison_curve, log_quadratic
from ..plots import compare_survivors, lines
from ..stored.datasets import printed_figure
from ..tables.life_tables import RADIX, life_table
from . import controls
from .explorer import Explorer, View


def _expectancies(table: pd.DataFrame) -> str:
    return f"e(0) = {table.at[0, 'ex']:.2f} and e(10) = {table.at[10, 'ex']:.2f} years."


def rates_view(children: float, adults: float, old: float) -> View:
    reference = comparison_curve("male")
    rates = reference[1]["mx"].copy()
    rates.loc[:14] *= children
    rates.loc[15:59] *= adults
    rates.loc[60:] *= old
    table = life_table(rates.index, mx=rates, sex="male")
    change = table.at[0, "ex"] - reference[1].at[0, "ex"]
    headline = note(f"Your rates change e(0) by {change:+z.2f} years.", lead=_expectancies(table))
    figure = compare_survivors({"Your rates": table}, reference)
    return View(headline, figure, tables={"Life table": show(table, "Life table at your rates")})


def rates_explorer() -> Explorer:
    """Multiply the death rates of three age ranges, and see the whole table answer."""
    ranges = {"children": "0–14", "adults": "15–59", "old": "60+"}
    chosen = {
        name: controls.slider(f"Rates at {ages} ×", 1, 0.1, 4, 0.05)
        for name, ages in ranges.items()
    }
    return Explorer(rates_view, chosen)


def family_view(level: float, sex: str, family: str) -> View:
    table = model_life_table(level, sex, family)
    curves = {f"{family.title()}, level {level:.2f}": table["qx"].iloc[:-1]}
    for end in (1, 25):
        curves[f"West, level {end}"] = model_life_table(end, sex)["qx"].iloc[:-1]
    figure = lines(curves, f"The chance of dying in each age group, {sex}", "q(x)", log=True)
    caption = f"{family.title()} model life table, {sex}, level {level:.2f}"
    return View(note(_expectancies(table)), figure, tables={"Life table": show(table, caption)})


def family_explorer() -> Explorer:
    """Any Coale–Demeny table, between the two ends of the West family."""
    chosen = {"level": controls.level(15), "sex": controls.sex(), "family": controls.family()}
    return Explorer(family_view, chosen)


def brass_view(alpha: float, beta: float) -> View:
    standard = model_life_table(16, "male")
    table = brass_life_table(standard, alpha, beta, sex="male")
    label = f"α = {alpha:z.2f}, β = {beta:.2f}"
    figure = compare_survivors({label: table}, ("Standard: West, male, level 16", standard))
    return View(note(_expectancies(table)), figure)


def brass_explorer() -> Explorer:
    """Bend a standard table with Brass's α and β."""
    chosen = {
        "alpha": controls.slider("α (level)", 0, -1.5, 1.5, 0.05),
        "beta": controls.slider("β (shape)", 1, 0.5, 1.8, 0.05),
    }
    return Explorer(brass_view, chosen)


def table_view(level: float, person_years: str) -> View:
    table = model_life_table(level, "male", person_years=person_years)
    figure = compare_survivors({f"West, level {level:.2f}": table}, comparison_curve("male"))
    caption = f"West model life table, male, level {level:.2f}"
    return View(note(_expectancies(table)), figure, tables={"Life table": show(table, caption)})


def table_explorer() -> Explorer:
    """The men's life table at any level, with or without the years after 80."""
    chosen = {
        "level": controls.level(printed_figure("thesis_level")),
        "person_years": controls.years_after_80(),
    }
    return Explorer(table_view, chosen, "Back to the printed level")


def log_quadratic_view(level: float, q5: float, k: float, sex: str) -> View:
    table, curve = model_life_table(level, sex), log_quadratic(q5, sex, k)
    label = f"Log-quadratic computed here, 5q0 = {q5:.4g}, k = {k:z.1f}"
    gap = (table["lx"] - curve["lx"]).dropna().abs()
    headline = note(
        f"The curves are furthest apart at age {gap.idxmax()}, by {gap.max():,.0f} survivors.",
        lead=f"e(0): {table.at[0, 'ex']:.2f} years in the West table, {curve.at[0, 'ex']:.2f} in "
        "the log-quadratic one.",
    )
    return View(headline, compare_survivors({f"West, level {level:.2f}": table}, (label, curve)))


def log_quadratic_explorer(level: float) -> Explorer:
    """A West table against a log-quadratic one, starting from `level` and BPS's 5q0."""
    q5 = round(1 - comparison_curve("male")[1].at[5, "lx"] / RADIX, 5)
    chosen = {
        "level": controls.level(level, "West level"),
        "sex": controls.sex(),
        "q5": controls.slider("5q0", q5, 0.005, 0.15, 0.00025, ".5f"),
        "k": controls.slider("k", 0, -4, 4, 0.1, ".1f"),
    }
    return Explorer(log_quadratic_view, chosen)
