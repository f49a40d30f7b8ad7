"""The pairs of published censuses that the explorers offer."""

from itertools import pairwise
from typing import NamedTuple

from ..counts.census import Census
from ..counts.intervals import years_between
from ..counts.published import INDONESIA_YEARS, census_date, indonesia, south_sulawesi
from ..language import phrase, tr
from ..stored.datasets import printed_figure

POPULATIONS = (phrase("Indonesia"), phrase("South Sulawesi"))


class Pair(NamedTuple):
    """Two censuses in a row."""

    place: str
    first: int = 2010
    second: int = 2020
    edition: str = "thesis"

    @property
    def period(self) -> str:
        return f"{self.first}–{self.second}"

    @property
    def true_interval(self) -> float:
        return round(years_between(census_date(self.first), census_date(self.second)), 2)

    @property
    def label(self) -> str:
        if self.edition == "later":
            return tr("Indonesia, {period}, later edition", period=self.period)
        return f"{tr(self.place)}, {self.period}"


# The pairs named in POPULATIONS follow a source, and so start at its interval.
PAIRS = {
    **{place: Pair(place) for place in POPULATIONS},
    "Indonesia, later edition": Pair("Indonesia", edition="later"),  # not translated
    **{
        f"Indonesia, {first}–{second}": Pair("Indonesia", first, second)
        for first, second in reversed(list(pairwise(INDONESIA_YEARS[:-1])))
    },
}


def censuses(population: str) -> tuple[Census, Census]:
    place, first, second, edition = PAIRS[population]
    if place == "Indonesia":
        return indonesia(first), indonesia(second, edition)
    return south_sulawesi(first), south_sulawesi(second)


def usual_interval(population: str) -> float:
    if population in POPULATIONS:
        return printed_figure("thesis_interval")
    return PAIRS[population].true_interval
