"""The published censuses that come with the workbook."""

from ..errors import InputError
from ..stored.datasets import load
from .census import Census


def _census(place: str, year: int, notes: dict[int, str]) -> Census:
    if year not in (2010, 2020):
        raise InputError(f"The workbook has the censuses of 2010 and 2020, not {year!r}.")
    table = load(f"counts/{place}_{year:.0f}").set_index("age")
    unknown = table.index == "unknown"
    return Census(table[~unknown], table[unknown].sum(), [notes[year]] if year in notes else [])


def indonesia(year: int) -> Census:
    """Indonesia's census of 2010 or 2020 (BPS, as printed in Puspita 2021).

    The thesis does not print the women of 2010: see the census's `notes`.

    >>> int(indonesia(2010).counts["male"].sum())
    119630913
    """
    recalled = (
        "The 2010 counts of Indonesian women were recalled by a language model, not read from a "
        "BPS table. They add up to BPS's total; check them against BPS before you quote them."
    )
    return _census("indonesia", year, {2010: recalled})


def south_sulawesi(year: int) -> Census:
    """South Sulawesi's census of 2010 or 2020 (an appendix from Universitas Hasanuddin)."""
    notes = {
        2010: "The source misprints the women aged 35–39. This count is the one its total needs.",
        2020: "The source gives no counts under age 10. The group 0–9 is what its totals leave.",
    }
    return _census("south_sulawesi", year, notes)
