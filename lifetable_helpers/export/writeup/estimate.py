"""The sections of an estimate from two censuses."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from types import ModuleType

import pandas as pd

from ...counts.ages import age_labels, five_year_groups
from ...errors import InputError
from ...language import phrase, retold, tr
from ...survival.result import Estimate, Step
from ..settings import choices, settings_step
from ..tables import CENSUSES, Comparison, remarks
from . import bayesian, cohorts, counts, levels, life_table, logit, projection, variable_r
from .chapter import Section, warnings_section
from .exhibits import Exhibits

_METHODS: dict[str, ModuleType] = {
    "coale-demeny": levels,
    "logit": logit,
    "projection": projection,
    "back-projection": projection,
    "variable-r": variable_r,
    "bayesian": bayesian,
}
_MOST_GROUPS = 30


def with_total(census: Step) -> Step:
    """A census for a page of a thesis: with its total, and single years in five-year groups."""
    table, caption = census.table, census.caption
    with suppress(InputError):
        if len(table) > _MOST_GROUPS:
            table = table.apply(five_year_groups)
            caption = tr("{census}, in five-year groups", census=caption)
    names = pd.Index([*age_labels(table.index), phrase("total")], name=phrase("age group"))
    table = pd.DataFrame([*table.to_numpy(), table.sum().to_numpy()], names, table.columns)
    return replace(census, table=table, caption=caption)


def sections(
    result: Estimate, tables: Mapping[str, Step], comparison: Comparison, show: Exhibits
) -> list[Section]:
    method, person_years = _METHODS[result.settings.method], result.settings.person_years
    censuses = show.tables(*(with_total(tables[name]) for name in CENSUSES))
    found = [
        Section(
            tr("The censuses"),
            [*counts.data_method(result)],
            [*counts.data_worked(result), *censuses, *show.figures("pyramids")],
        ),
        Section(tr("Growth"), [*counts.growth_method(result)], [*counts.growth_worked(result)]),
    ]
    if method not in (variable_r, bayesian):  # These round no interval.
        ratios = [*show.tables(tables["cohorts"]), *show.figures("ratios")]
        found.append(
            Section(
                tr("Cohort survival ratios"),
                [*cohorts.method(result)],
                [*cohorts.worked(result), *ratios],
            )
        )
    working = show.tables(*result.method_steps())
    pictures = show.figures("levels", "logits", "posteriors", "band")
    life = replace(tables["life table"], caption=tr("Abridged life table"))
    notes = [
        f"{tr(which).capitalize()}: {text}" for which, text in remarks(result) if which in CENSUSES
    ]
    return [
        *found,
        Section(
            tr(result.title),
            [*method.method(result)],
            [*method.worked(result), *working, *pictures],
        ),
        Section(
            tr("The life table"),
            [*life_table.method(result.life_table, person_years)],
            [*life_table.worked(result.life_table, person_years), *show.tables(life)],
        ),
        Section(
            tr("Comparison"),
            [],
            [
                *life_table.comparison_source(result.settings.sex, comparison[1]),
                *show.tables(tables["comparison"]),
                *show.figures("survivors", "life expectancy"),
            ],
        ),
        Section(tr("Settings"), [], [*show.tables(settings_step(choices(result), tr("Settings")))]),
        warnings_section(map(retold, result.warnings), notes),
    ]
