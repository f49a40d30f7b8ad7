"""From the form's censuses and entries to a study, and what the form says of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import pandas as pd

from ...counts.census import Census
from ...counts.intervals import years_between
from ...counts.published import indonesia
from ...display import Shown, note, show, stack, warning_notes
from ...errors import InputError
from ...export import Report, Study
from ...export.tables import Comparison
from ...language import long_date, phrase, tr
from ...models.log_quad import comparison_curve
from ...quality import check_counts
from ...survival.bayesian.series import estimate_series
from ...survival.bayesian.series_result import SeriesEstimate
from ...survival.estimation import estimate
from ...survival.result import Estimate
from ...survival.settings import METHOD_NAMES, METHODS
from ..series import pair_by_pair
from .entries import Entries, interval_between, typed_date
from .sources import EXAMPLE_YEARS

RECOMMENDED_FIRST = sorted(METHODS, key=lambda method: method != "bayesian")
# A warning names an argument, and the form has a control for it.
_CONTROLS = {
    "migration=": phrase("Net migrants"),
    "q5=": "5q0",
    "coverage=": phrase("Coverage factor"),
    "cohort_ages=": phrase("Cohorts to use"),
    "past_25=": phrase("Past level 25"),
}


@dataclass(frozen=True)
class Outcome:
    study: Study
    summary: Shown


def _comparison(entries: Entries, sex: str, own_table: pd.DataFrame | None) -> Comparison:
    if entries.curve == "usual":
        return comparison_curve(sex)
    if entries.curve == "own":
        if len(entries.sexes) > 1:
            raise InputError(tr("Your own life table is of one sex. Choose that sex."))
        if own_table is None:
            raise InputError(
                tr("Your own life table has not been read. See the message beneath it.")
            )
        return entries.curve_name.strip() or tr("Your own life table"), own_table
    q5 = entries.q5(sex)[-1]
    if q5 is None:
        raise InputError(tr("This curve needs your 5q0 ({sex}), such as 0.03.", sex=tr(sex)))
    return comparison_curve(sex, q5)


def _from_two(censuses: Sequence[Census], entries: Entries, sex: str, method: str) -> Estimate:
    (start, _), (end, _) = (typed_date(*each) for each in enumerate(entries.dates, 1))
    interval, options = interval_between(*entries.dates), entries.options(sex, method)
    result = estimate(*censuses, sex=sex, interval=interval, method=method, **options)
    return replace(result, settings=replace(result.settings, dates=(start, end)))


def _series(censuses: Sequence[Census], entries: Entries, sex: str) -> tuple[SeriesEstimate, Shown]:
    """The series, and every method on each of its pairs beside it."""
    dates = [typed_date(*each)[0].isoformat() for each in enumerate(entries.dates, 1)]
    for pair in pairwise(dates):
        years_between(*pair)  # which refuses dates out of order
    counts, q5, migration = (
        dict(zip(dates, censuses, strict=True)),
        entries.q5(sex),
        entries.migration(sex),
    )
    series = estimate_series(counts, sex=sex, family=entries.family, q5=q5, migration=migration)
    table = series.table[["e10"]].set_axis([phrase("The series")], axis=1)
    for method in RECOMMENDED_FIRST:
        table[METHOD_NAMES[method]] = pair_by_pair(counts, sex, method, entries.family)
    caption = tr("e(10) from the series, and from each pair's counts alone: {sex}", sex=tr(sex))
    return series, series.steps()[0].shown() + show(table, caption, 1)


def _still_the_example(censuses: Sequence[Census]) -> tuple[bool, list[str]]:
    """Whether both are the example's, and a warning if only one is."""
    years = [
        year
        for census, year in zip(censuses, EXAMPLE_YEARS, strict=False)
        if census.counts.equals(indonesia(year).counts)
    ]
    text = phrase("One census is still the example, Indonesia in {year}. Is that intended?")
    return len(years) == len(censuses), [tr(text, year=years[0])] if len(years) == 1 else []


def _where_to_give(warnings: Sequence[str]) -> Shown:
    said = " ".join(warnings)
    named = [f"{name} → {tr(label)}" for name, label in _CONTROLS.items() if name in said]
    text = tr("In this form, give these under More choices: {list}.", list="; ".join(named))
    return note(text) if named else stack([])


def side_by_side(study: Study) -> Shown:
    step = study.tables["methods"]
    headings = {"e0": "e(0)", "e10": "e(10)", "e10_low": phrase("from"), "e10_high": phrase("to")}
    return replace(step, table=step.table.rename(columns=headings)).shown()


def work_out(
    read: Sequence[Census | None], own_table: pd.DataFrame | None, entries: Entries
) -> Outcome:
    """Each chosen sex by the chosen method in full, and by the others side by side."""
    censuses = [census for census in read if census is not None]
    if len(censuses) < len(read):
        place = list(read).index(None) + 1
        raise InputError(
            tr("Census {place} has not been read. See the message beneath it.", place=place)
        )
    is_example, mixed = _still_the_example(censuses)
    label = entries.label.strip() or ("Indonesia" if is_example else "")
    reports, others, said, warnings = [], [], [], []
    result: Estimate | SeriesEstimate
    for sex in entries.sexes:
        if entries.is_series:
            result, headline = _series(censuses, entries, sex)
            result = replace(result, pair_warnings=[*mixed, *result.pair_warnings])
        else:
            result = _from_two(censuses, entries, sex, entries.method)
            result, headline = (
                replace(result, warnings=[*mixed, *result.warnings]),
                result.headline(),
            )
            others += [
                _tried(censuses, entries, sex, each) for each in METHODS if each != entries.method
            ]
        reports.append(Report(result, label, _comparison(entries, sex, own_table)))
        said += [headline, warning_notes(result.warnings)]
        warnings += result.warnings
    study = Study(reports, others=others)
    said.append(_where_to_give(warnings))
    if not entries.is_series:
        start, end = (long_date(typed_date(1, text)[0]) for text in entries.dates)
        years = interval_between(*entries.dates)
        timing = tr("From {start} to {end} is t = {t:.2f} years.", start=start, end=end, t=years)
        said = [note(timing), *said, side_by_side(study)]
    return Outcome(study, stack(said))


def _tried(
    censuses: Sequence[Census], entries: Entries, sex: str, method: str
) -> Estimate | tuple[str, str, str]:
    try:
        return _from_two(censuses, entries, sex, method)
    except InputError as error:
        return sex, method, str(error)


def checks(censuses: Sequence[Census]) -> Shown:
    """The checks on the ages in each census."""
    found = []
    for place, census in enumerate(censuses, 1):
        caption = tr("Census {place}: checks on the counts", place=place)
        try:
            found.append(check_counts(census).shown(caption))
        except InputError as error:
            found.append(note(str(error), "warning", lead=caption))
    return stack(found)
