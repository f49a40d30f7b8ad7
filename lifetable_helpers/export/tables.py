"""The tables that a report adds to an estimate's own steps."""

from collections.abc import Mapping
from dataclasses import fields

import pandas as pd

from ..counts.census import Census
from ..survival.result import Estimate, Step

Comparison = tuple[str, pd.DataFrame]


def counted(census: object, sex: str) -> tuple[pd.Series, float]:
    """One sex's counts as they were given, and its people of unknown age."""
    if isinstance(census, Census):
        return census.counts[sex], float(census.unknown_age[sex])
    assert isinstance(census, pd.Series)
    ages = pd.Index(census.index.astype(float).astype(int), name="age")
    return pd.Series(census.to_numpy(float), index=ages), 0.0


def census_step(which: str, census: object, sex: str) -> Step:
    counts, unknown = counted(census, sex)
    table = counts.to_frame("counted")
    caption = f"The {which} census as read"
    if isinstance(census, Census) and unknown:
        table["prorated"] = census.prorated(sex)
        caption += f", with {unknown:,.0f} people of unknown age prorated"
    return Step(f"{which} census", caption, table, 0)


def comparison_step(result: Estimate, comparison: Comparison) -> Step:
    """l(x) and e(x) at the exact ages that both tables have."""
    label, other = comparison
    ours = result.life_table
    ages = ours.index.intersection(other.index)
    columns: dict[str, pd.Series] = {}
    decimals: dict[str, int] = {}
    for name, places in (("lx", 0), ("ex", 2)):
        here, there = ours[name].loc[ages], other[name].loc[ages]
        three = {name: here, f"{name} compared": there, f"{name} difference": here - there}
        columns |= three
        decimals |= dict.fromkeys(three, places)
    table = pd.DataFrame(columns).rename_axis("exact age")
    return Step("comparison", f"The estimate minus the comparison curve ({label})", table, decimals)


def _in_words(value: object) -> str:
    if isinstance(value, pd.DataFrame):
        return "a life table given by the user"
    if isinstance(value, Mapping):
        return "; ".join(f"age {age}: {_in_words(pair)}" for age, pair in value.items())
    if isinstance(value, tuple):
        return " to ".join(map(_in_words, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def choices(result: Estimate) -> list[tuple[str, str]]:
    """The arguments of `estimate` that give this result. Options at their default are left out."""
    settings = result.settings
    always = ("coverage", "person_years")
    listed = [
        (field.name, _in_words(value))
        for field in fields(settings)
        if isinstance(value := getattr(settings, field.name), pd.DataFrame)
        or (field.name != "years" and (field.name in always or value != field.default))
    ]
    migrants = result.lined_up.migrants.any()
    return [*listed, ("migration", "allowed for, by age" if migrants else "taken as zero")]


def remarks(result: Estimate) -> list[tuple[str, str]]:
    """The estimate's warnings, then what was assumed in reading each census."""
    return [("warning", warning) for warning in result.warnings] + [
        (f"{which} census", text)
        for which, census in (("first", result.first), ("second", result.second))
        if isinstance(census, Census)
        for text in census.notes
    ]
