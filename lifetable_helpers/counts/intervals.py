"""The time between two censuses."""

import datetime
import math

from ..errors import InputError, check_number

Date = str | datetime.date
Interval = float | tuple[Date, Date]


def _day(date: object) -> int:
    if isinstance(date, str):
        try:
            return datetime.date.fromisoformat(date.strip()).toordinal()
        except ValueError:
            pass
    elif isinstance(date, datetime.date) and date == date:
        return date.toordinal()
    raise InputError(f'Write a census date as year-month-day, like "2010-05-15", not {date!r}.')


def years_between(first: Date, second: Date) -> float:
    """Years from one date to another, at 365.25 days a year.

    >>> print(f"{years_between('2010-05-15', '2020-09-15'):.2f}")
    10.34
    """
    days = _day(second) - _day(first)
    if days <= 0:
        raise InputError(
            f"The second census ({second}) must come after the first ({first}). "
            "Are the dates swapped?"
        )
    return days / 365.25


def check_interval(interval: Interval) -> tuple[float, int]:
    """The interval t in years, and the nearest whole number of years T. A half rounds up."""
    if isinstance(interval, tuple | list) and len(interval) == 2:
        interval = years_between(*interval)
    years = check_number("interval, unless it is a pair of dates,", interval)
    whole = math.floor(years + 0.5)
    if not 5 <= whole <= 15:
        raise InputError(f"The censuses must be 5 to 15 years apart, not {years:.4g}.")
    return years, whole
