"""From the form's values to a report, and from the report to what the form shows."""

import base64
import contextlib
import datetime
import html
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import pandas as pd

from ...counts.census import Census
from ...counts.intervals import years_between
from ...counts.published import indonesia
from ...display import Shown, note, stack, warning_notes
from ...errors import InputError
from ...export import Report
from ...export.tables import Comparison, remarks
from ...models.log_quad import comparison_curve
from ...plots.style import Picture
from ...survival.estimation import estimate
from ...survival.settings import ONLY_FOR
from .sources import EXAMPLE_YEARS

EXAMPLE_DATES = ("2010-05", "2020-02")
EVERY_LEVEL = (1, 25)
# The controls that only some choices use, and the choice that each depends on.
_DEPENDS_ON = {
    "level_range": ("method", ONLY_FOR["level_range"]),
    "q5": ("method", ONLY_FOR["q5"]),
    "curve_q5": ("curve", ("log-quadratic",)),
    "curve_name": ("curve", ("own",)),
}


@dataclass(frozen=True)
class Entries:
    """What is typed and chosen in the form."""

    label: str
    first_date: str
    second_date: str
    sex: str
    method: str
    family: str
    level_range: tuple[float, float]
    coverage: str
    q5: str
    curve: str
    curve_q5: str
    curve_name: str

    def uses(self, name: str) -> bool:
        if name not in _DEPENDS_ON:
            return True
        choice, values = _DEPENDS_ON[name]
        return getattr(self, choice) in values


def _typed_date(which: str, text: str) -> tuple[datetime.date, bool]:
    """The date, and whether it was typed without a day. The 15th then stands in."""
    if found := re.fullmatch(r"(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?", text.strip()):
        year, month, day = found.groups()
        with contextlib.suppress(ValueError):
            return datetime.date(int(year), int(month), int(day or 15)), day is None
    raise InputError(
        f"Write the {which} census date as year-month-day, like 2010-05-15, or as year-month, "
        f'like 2010-05. The box holds "{text[:40]}".'
    )


def interval_between(first: str, second: str) -> float:
    """Years between two dates. Two months with no day count in whole months, as in the thesis.

    >>> interval_between("2010-05", "2020-02")
    9.75
    """
    start, start_has_no_day = _typed_date("first", first)
    end, end_has_no_day = _typed_date("second", second)
    years = years_between(start, end)
    return round(12 * years) / 12 if start_has_no_day and end_has_no_day else years


def typed_number(name: str, text: str) -> float | None:
    """A number typed with a decimal point or comma, or None for an empty box."""
    if not text.strip():
        return None
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise InputError(f'{name} must be a number, not "{text[:40]}".') from None


def _comparison(entries: Entries, own_table: pd.DataFrame | None) -> Comparison:
    if entries.curve == "own":
        if own_table is None:
            raise InputError("Your own life table has not been read. See the message beneath it.")
        return entries.curve_name.strip() or "Your own life table", own_table
    if entries.curve == "bps":
        if entries.sex != "male":
            raise InputError("The workbook has BPS's curve for men only. Choose another curve.")
        return comparison_curve("male")
    q5 = typed_number("The curve's 5q0", entries.curve_q5)
    if q5 is None:
        raise InputError("Give the curve's 5q0, the chance of dying before age 5, such as 0.03.")
    return comparison_curve(entries.sex, q5)


def make_report(
    first: Census | None, second: Census | None, own_table: pd.DataFrame | None, entries: Entries
) -> Report:
    if first is None or second is None:
        which = "first" if first is None else "second"
        raise InputError(f"The {which} census has not been read. See the message beneath it.")
    limited = entries.uses("level_range") and entries.level_range != EVERY_LEVEL
    result = estimate(
        first,
        second,
        sex=entries.sex,
        interval=interval_between(entries.first_date, entries.second_date),
        method=entries.method,
        family=entries.family,
        coverage=typed_number("The coverage factor", entries.coverage),
        level_range=entries.level_range if limited else None,
        q5=typed_number("5q0", entries.q5) if entries.uses("q5") else None,
    )
    examples = [
        census.counts.equals(indonesia(year).counts)
        for census, year in zip((first, second), EXAMPLE_YEARS, strict=True)
    ]
    if any(examples) and not all(examples):
        which, year = ("first", EXAMPLE_YEARS[0]) if examples[0] else ("second", EXAMPLE_YEARS[1])
        mixed = f"The {which} census is still the example, Indonesia in {year}. Is that intended?"
        result = replace(result, warnings=[mixed, *result.warnings])
    label = entries.label.strip() or ("Indonesia" if all(examples) else "")
    return Report(result, label, _comparison(entries, own_table))


def summary(report: Report, entries: Entries) -> Shown:
    """The result, the dates that it rests on, and the warnings."""
    result = report.result
    dates = entries.first_date.strip(), entries.second_date.strip()
    timing = f"From {dates[0]} to {dates[1]} is t = {result.settings.interval:.2f} years."
    if dates == EXAMPLE_DATES:
        timing += " These are the example's dates: for your own censuses, give theirs."
    cautions = indonesia(EXAMPLE_YEARS[0]).notes if entries.sex == "female" else []
    recalled = [text for _, text in remarks(result) if text in cautions]
    return stack([result.headline(), note(timing), warning_notes([*recalled, *result.warnings])])


def _address(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def image(figure: Picture) -> str:
    text = html.escape(figure.description)
    return f'<img src="{_address(figure.png(), "image/png")}" alt="{text}">'


def download_links(files: Mapping[str, tuple[str, bytes]]) -> str:
    """A link for each text and its (file name, content).

    A link holds its file, so nothing is written where Jupyter runs, and the browser picks a new
    name if one is taken.
    """
    return "<br>".join(
        f'<a download="{html.escape(name)}" href="{_address(content, "application/octet-stream")}" '
        f'style="text-decoration:underline">{html.escape(text)}</a>'
        for text, (name, content) in files.items()
    )


def downloads(report: Report) -> str:
    return download_links(
        {
            "Download the Excel workbook (.xlsx)": (f"{report.name}.xlsx", report.workbook),
            "Download everything: workbook, figures, CSV and LaTeX (.zip)": (
                f"{report.name}.zip",
                report.zipped(),
            ),
        }
    )
