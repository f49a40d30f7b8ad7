"""The form's controls."""

from typing import Any

import ipywidgets

from ...counts.published import census_date
from ...language import tr
from ...survival.settings import METHOD_NAMES
from .. import controls
from .entries import EVERY_COHORT, EVERY_LEVEL
from .outcome import RECOMMENDED_FIRST
from .sources import EXAMPLE_YEARS


def _text(label: str, placeholder: str, value: str = "") -> ipywidgets.Text:
    return ipywidgets.Text(value, placeholder=placeholder, **controls.look(label))


def date_box(value: str = "") -> ipywidgets.Text:
    return _text(tr("Census date"), tr("year-month-day, or year-month"), value)


def all_controls() -> dict[str, Any]:
    first, second = (date_box(census_date(year)) for year in EXAMPLE_YEARS)
    methods = {tr(METHOD_NAMES[method]): method for method in RECOMMENDED_FIRST[1:]}
    curves = {
        tr("Indonesia, about 2010"): "usual",
        tr("Log-quadratic at my 5q0"): "log-quadratic",
        tr("My own life table"): "own",
    }
    q5, migrants = tr("if known, such as 0.034"), tr("one net total, or a line for each age group")
    return {
        "first_date": first,
        "second_date": second,
        "sex": controls.menu(
            tr("Sex"), {tr("male"): "male", tr("female"): "female", tr("both sexes"): "both"}
        ),
        "method": controls.menu(
            tr("Method"), {tr("Bayesian (recommended)"): "bayesian", **methods}
        ),
        "label": _text(tr("Name of the place"), tr("for titles and file names")),
        "family": controls.family(),
        "q5_male": _text(tr("5q0, boys"), q5),
        "q5_female": _text(tr("5q0, girls"), q5),
        "migration_male": ipywidgets.Textarea(
            placeholder=migrants, **controls.look(tr("Net migrants, male"))
        ),
        "migration_female": ipywidgets.Textarea(
            placeholder=migrants, **controls.look(tr("Net migrants, female"))
        ),
        "coverage": _text(tr("Coverage factor"), tr("if known: 1.02 for 2% more complete")),
        "past_25": controls.menu(
            tr("Past level 25"), {tr("stop at 25"): False, tr("go on to 30"): True}
        ),
        "cohort_ages": controls.slider(tr("Cohorts to use"), EVERY_COHORT, *EVERY_COHORT, 5, ".0f"),
        "level_range": controls.slider(tr("Levels to use"), EVERY_LEVEL, *EVERY_LEVEL, 1, ".0f"),
        "curve": controls.menu(tr("Compare with"), curves),
        "curve_name": _text(tr("Name of your table"), tr("for the legend")),
    }
