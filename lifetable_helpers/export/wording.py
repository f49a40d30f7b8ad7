"""Arguments and their values in a reader's words, for those who see no code."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from ..language import phrase, retold, tr

OPTIONS = {
    "coverage": phrase("coverage of the second census, relative to the first"),
    "cohort_ages": phrase("first ages of the cohorts in use"),
    "level_range": phrase("levels in use"),
    "past_25": phrase("model tables past level 25"),
    "include_open": phrase("open cohort in use"),
    "between": phrase("levels read between"),
    "extrapolate": phrase("levels extrapolated past the tables"),
    "round_level": phrase("level rounded to two decimals"),
    "average": phrase("average of the levels"),
    "q5": phrase("child mortality given, 5q0"),
    "standard": phrase("standard for the logits"),
    "straddle": phrase("model's person-years between its age groups"),
    "person_years": phrase("years lived in the life table"),
}
_VALUES = {
    "whole": phrase("neighbouring whole levels"),
    "even": phrase("neighbouring even levels"),
    "mean": phrase("mean"),
    "median": phrase("median"),
    "brass": phrase("Brass's general standard"),
    "spline": phrase("by a spline"),
    "weights": phrase("by a weighted sum of two groups"),
    "quadratic": phrase("by a parabola"),
    "standard": phrase("counted at every age, the years after 80 too"),
    "thesis": phrase("trapezoids, and no years after 80"),
    "south-sulawesi": phrase("trapezoids, 0–4 as one group, and no years after 80"),
    "urban": phrase("urban"),
}
# What a sentence calls an argument. Most are called as in the table of settings.
_CALLED = OPTIONS | {
    "coverage": phrase("the coverage factor"),
    "q5": "5q0",
    "migration": phrase("net migration"),
    "open_ex": phrase("the open group's ex"),
    "unit": phrase("Unit"),
    "area": phrase("Area"),
    "encoding": phrase("encoding"),
}
_LITERALS = {"True": True, "False": False}
_UNITS = {"1": phrase("persons"), "1000": phrase("thousands")}
_NAME = "|".join(_CALLED)
_MENTION = re.compile(
    r'"[^"]*"'  # a user's own text, which stays
    rf'|\b(?P<name>{_NAME})=(?P<value>\w+|"\w+")?'
    r"|(?<![\w(])(?P<bare>^coverage|^migration|q5)(?![\w.])"  # as a refusal names it
)


def value_in_words(value: Any) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, pd.DataFrame):
        return tr("a life table given by the user")
    if isinstance(value, Mapping):
        pairs = value.items()
        return "; ".join(
            tr("age {age}: {pair}", age=age, pair=value_in_words(at)) for age, at in pairs
        )
    if isinstance(value, tuple):
        return tr("{low:.10g} to {high:.10g}", low=value[0], high=value[1])
    return tr(_VALUES.get(value, value))


def _said(found: re.Match[str]) -> str:
    name = found["name"] or found["bare"]
    if not name:
        return found[0]
    words = tr(_CALLED[name])
    if value := (found["value"] or "").strip('"'):
        value = _UNITS.get(value, value) if name == "unit" else value
        chosen = value_in_words(_LITERALS.get(value, value))
        words = tr("the setting “{name}: {value}”", name=words, value=chosen)
    return words if found.start() else words[0].upper() + words[1:]


def in_words(message: str) -> str:
    """A warning or a refusal in the language in use, with words for each argument that it names.

    >>> in_words("Give migration= by age, or include_open=False.")
    'Give net migration by age, or the setting “open cohort in use: no”.'
    """
    return _MENTION.sub(_said, retold(message))
