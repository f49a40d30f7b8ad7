"""What is typed and chosen in the form, turned into the arguments of an estimate."""

import contextlib
import datetime
import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pandas as pd

from ...counts.intervals import years_between
from ...counts.reading.age_words import OLDEST, Age, parse_age
from ...counts.reading.choices import quoted
from ...errors import SEXES, InputError
from ...language import languages, long_date, tr, using_language
from ...survival.settings import METHODS, ONLY_FOR
from ..typed import read_numbers

EVERY_LEVEL = (1, 25)
EVERY_COHORT = (0, 75)
_LINE = re.compile(r"(.+?)\s*(?:[;\t ]|(?<=\S),)\s*([-+−]?\d[\d.,]*)")
_GROUPED = re.compile(r"[-+]?\d{1,3}(?:([.,])\d{3})(?:\1\d{3})*")


@dataclass(frozen=True)
class Entries:
    """The form's values. Each sex has its own child mortality and migration."""

    dates: tuple[str, ...]
    label: str
    sex: str  # or "both"
    method: str
    family: str
    coverage: str
    cohort_ages: tuple[float, float]
    level_range: tuple[float, float]
    include_open: str  # "no", or "" for the method's own rule
    past_25: bool
    q5_male: str
    q5_female: str
    migration_male: str
    migration_female: str
    curve: str
    curve_name: str

    @property
    def sexes(self) -> tuple[str, ...]:
        return SEXES if self.sex == "both" else (self.sex,)

    @property
    def is_series(self) -> bool:
        return len(self.dates) > 2

    def uses(self, name: str) -> bool:
        """Whether a control bears on the result."""
        if name.endswith("male"):
            return name.partition("_")[2] in self.sexes
        if name in ("method", "coverage", "cohort_ages", "include_open", "level_range", "past_25"):
            return not self.is_series
        return name != "curve_name" or self.curve == "own"

    def q5(self, sex: str) -> list[float | None]:
        """One for each interval."""
        texts = self._by_interval("5q0", getattr(self, f"q5_{sex}"))
        found = [typed_number("5q0", text) for text in texts]
        if any(each is not None and not 0 < each < 1 for each in found):
            raise InputError(tr("Write 5q0 as a proportion: 34 per 1,000 is 0.034."))
        return found

    def migration(self, sex: str) -> list[pd.Series | float | None]:
        text = getattr(self, f"migration_{sex}").strip()
        if not self.is_series and ("\n" in text or re.match(r"\d+ ?[-–+]", text)):
            return [_migrants_by_age(text)]
        return [_people(each) for each in self._by_interval(tr("Net migration"), text)]

    def _by_interval(self, name: str, text: str) -> list[str]:
        count = len(self.dates) - 1
        texts = text.split(";") if text.strip() and self.is_series else [text] * count
        if len(texts) != count:
            raise InputError(
                tr(
                    "{name}: give {count} values, one for each interval from the earliest, with ; "
                    "between them. Leave out the number where you have none.",
                    name=name,
                    count=count,
                )
            )
        return texts

    def options(self, sex: str, method: str) -> dict[str, Any]:
        """The arguments of `estimate` that this method uses."""
        options = {
            "family": self.family,
            "coverage": typed_number(tr("Coverage factor"), self.coverage),
            "cohort_ages": None if self.cohort_ages == EVERY_COHORT else self.cohort_ages,
            "level_range": None if self.level_range == EVERY_LEVEL else self.level_range,
            "include_open": False if self.include_open == "no" else None,
            "past_25": self.past_25 or None,
            "q5": self.q5(sex)[0],
            "migration": self.migration(sex)[0],
        }
        return {name: options[name] for name in options if method in ONLY_FOR.get(name, METHODS)}


def _months_in(text: str) -> set[int]:
    """The months, in any language, that a word of the text names or starts to name."""
    words, months = re.findall(r"[^\W\d]{3,}", text.lower()), set()
    for language in languages():
        with using_language(language):
            for month in range(1, 13):
                name = long_date(datetime.date(2000, month, 1), day=False).lower()
                if any(re.search(rf"\b{word}", name) for word in words):
                    months.add(month)
    return months


def typed_date(place: int, text: str) -> tuple[datetime.date, bool]:
    """The date, and whether it was typed without a day. The 15th then stands in.

    >>> typed_date(1, "15 Mei 2010")[0] == typed_date(1, "2010-05")[0]
    True
    """
    if not text.strip():
        raise InputError(tr("Give the date of census {place}, such as 2010-05-15.", place=place))
    parts = None
    if found := re.fullmatch(r"(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?", text.strip()):
        parts = found.groups()
    elif found := re.fullmatch(r"\D*?(?:(\d\d?)\D+)?(\d{4})", text.strip()):
        months = _months_in(text)
        parts = (found[2], *months, found[1]) if len(months) == 1 else None
    if parts:
        year, month, day = parts
        with contextlib.suppress(ValueError):
            return datetime.date(int(year), int(month), int(day or 15)), day is None
    raise InputError(
        tr(
            "Write the date of census {place} as year-month-day, like 2010-05-15, or as "
            "year-month, like 2010-05. The box holds {text}.",
            place=place,
            text=quoted(text),
        )
    )


def interval_between(first: str, second: str) -> float:
    """Years between two dates. Two months with no day count in whole months, as in the thesis.

    >>> interval_between("2010-05", "2020-02")
    9.75
    """
    (start, start_has_no_day), (end, end_has_no_day) = typed_date(1, first), typed_date(2, second)
    years = years_between(start, end)
    return round(12 * years) / 12 if start_has_no_day and end_has_no_day else years


def typed_number(name: str, text: str) -> float | None:
    """A number typed with a decimal point or comma, or None for an empty box."""
    if not text.strip():
        return None
    found = read_numbers(text)
    if found is None:
        raise InputError(tr("{name} must be a number, not {text}.", name=name, text=quoted(text)))
    return float(found[0])


def _people(text: str) -> float | None:
    """People come in whole numbers, so a mark before three digits groups thousands."""
    text = text.strip().replace("−", "-")
    if "%" in text:
        raise InputError(tr("Give the net migrants as a number of people, not a percentage."))
    digits = re.sub("[.,]", "", text) if _GROUPED.fullmatch(text) else text
    return typed_number(tr("Net migration"), digits)


def _migrants_by_age(text: str) -> pd.Series:
    """Nobody moves at the ages that no group covers."""
    migrants: list[tuple[Age, float | None]] = []
    for place, line in enumerate(filter(str.strip, text.splitlines())):
        if found := _age_and_count(line):
            migrants.append((found[0], _people(found[1])))
        elif place or re.search(r"\d$", line.strip()):  # The first line may be a heading.
            raise InputError(
                tr(
                    "Net migration: a line needs an age group and one number, like `20-24 -1500`. "
                    "One line is {line}.",
                    line=quoted(line),
                )
            )
    groups = sorted((age for age, _ in migrants), key=lambda age: age.start)
    for group, following in pairwise(groups):
        if following.start < group.end:
            raise InputError(tr("Net migration: age {age} is in two lines.", age=following.start))
    counts = {age.start: count for age, count in migrants}
    if groups and all(group.kind != "bare" for group in groups):  # A bare age names no end.
        ends = [group.end for group in groups if group.end <= OLDEST]
        for age in (*range(0, groups[-1].start, 5), *ends):
            if not any(group.start <= age < group.end for group in groups):
                counts[age] = 0
    return pd.Series(counts, dtype=float).sort_index()


def _age_and_count(line: str) -> tuple[Age, str] | None:
    cells = _LINE.fullmatch(line.strip())
    age = parse_age(cells[1]) if cells else None
    return (age, cells[2]) if cells and age and age.is_group else None
