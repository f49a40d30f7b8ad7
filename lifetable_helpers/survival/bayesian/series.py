"""Three or more censuses, estimated together."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ...counts.census import Census
from ...counts.intervals import FOR_COHORTS
from ...errors import InputError
from ...language import tr
from .. import selection as pick
from ..cohorts import as_counts, line_up
from ..estimation import as_migration
from ..findings import Findings
from ..priors import Priors
from ..settings import Settings, check_settings
from .beliefs import log_table_prior, pattern_prior
from .chain import Pair, along_series, no_pair, pair_weights
from .evidence import gather
from .likelihood import likelihoods
from .series_dates import Moment, in_order
from .series_result import SeriesEstimate


def estimate_series(
    censuses: Mapping[Any, Census | pd.Series],
    *,
    sex: str,
    q5: Sequence[float | None] | None = None,
    migration: Sequence[pd.Series | float | None] | None = None,
    family: str = "west",
    priors: Priors | Mapping[str, float] | None = None,
) -> SeriesEstimate:
    """A life table and a 90% interval for each two censuses in a row.

    `censuses` maps each date, such as "2010-05-15" or the decimal year 2010.37, to a Census or a
    Series of counts. `q5` and `migration` are as in `estimate`, but lists, with one value or None
    for each interval, earliest first.

    Each census has its own coverage, and the level usually changes slowly. An interval under 5 or
    over 20 years takes its value from its neighbours. docs/bayesian.md describes the model.

    >>> from lifetable_helpers import census_date, indonesia
    >>> counts = {census_date(year): indonesia(year) for year in (1980, 1990, 2000, 2010)}
    >>> estimate_series(counts, sex="female").table.index.tolist()
    ['1980–1990', '1990–2000', '2000–2010']
    """
    moments = in_order(censuses)
    settings = check_settings(sex, 10, "bayesian", family, {"priors": priors})
    pairs, warnings = weigh_pairs(moments, settings, q5, migration)
    years = np.array([moment.year for moment in moments])
    tables, coverages = along_series(pairs, (years[1:] + years[:-1]) / 2, settings)
    kinds = np.array([pair.kinds for pair in pairs])
    given = _each("q5", q5, len(pairs)), _each("migration", migration, len(pairs))
    return SeriesEstimate(settings, moments, *given, tables, kinds, coverages, warnings)


def _each(name: str, values: Any, count: int) -> list[Any]:
    if values is None:
        return [None] * count
    if not isinstance(values, list | tuple | np.ndarray | pd.Series) or len(values) != count:
        raise InputError(
            tr(
                "{name} must be a list with one value for each of the {count} intervals, earliest "
                "first. Write None where you have no value.",
                name=name,
                count=count,
            )
        )
    return [None if isinstance(value, float) and np.isnan(value) else value for value in values]


def weigh_pairs(
    moments: list[Moment], settings: Settings, q5: Any, migration: Any
) -> tuple[list[Pair], list[str]]:
    """What each two censuses in a row say alone, and the warnings about them."""
    count = len(moments) - 1
    warnings = [
        tr("{which}: {message}", which=moment.label, message=warning)
        for moment in moments
        if isinstance(moment.census, Census)
        for warning in moment.census.warnings
    ]
    pairs: list[Pair | None] = []
    outside = _each("q5", q5, count), _each("migration", migration, count)
    for (first, second), *given in zip(pairwise(moments), *outside, strict=True):
        which = first.until(second)
        try:
            pair, said = _weigh_pair(first, second, settings, *given)
        except InputError as error:
            raise InputError(tr("{which}: {message}", which=which, message=str(error))) from None
        pairs.append(pair)
        warnings += [tr("{which}: {message}", which=which, message=each) for each in said]
    if not any(pairs):
        raise InputError(
            tr("No two censuses in a row are 5 to 20 years apart, so nothing can be measured.")
        )
    return [pair or no_pair(pattern_prior(settings)) for pair in pairs], warnings


def _weigh_pair(
    first: Moment, second: Moment, series: Settings, q5: float | None, migration: object
) -> tuple[Pair | None, list[str]]:
    years, (shortest, longest) = second.year - first.year, FOR_COHORTS
    counts = (
        as_counts("first", first.census, series.sex),
        as_counts("second", second.census, series.sex),
    )
    if not shortest - 0.5 <= years < longest + 0.5:
        return None, [
            tr(
                "An interval of {years:.1f} years is too short or too long to measure. Its values "
                "come from its neighbours alone.",
                years=years,
            )
        ]
    options = {"q5": q5, "priors": series.priors}
    settings = check_settings(series.sex, years, "bayesian", series.family, options)
    findings, moved = Findings(1), as_migration(migration, series.sex)
    cohorts = line_up(*counts, (years, settings.years), findings, migration=moved)
    evidence = gather(cohorts, settings)
    left_out = pick.first_reason((pick.EMPTY, np.isnan(evidence.ratio)))
    pick.judge(left_out, findings)
    if findings.failures[0]:
        raise InputError(findings.failures[0])
    ((_, likelihood),) = likelihoods(evidence, left_out == pick.USED, settings.priors)
    return pair_weights(likelihood, log_table_prior(settings)), findings.warnings[0]
