"""The workbook's data: census counts, and tables and figures as the sources print them."""

from functools import cache

import pandas as pd

from .census import Census
from .errors import InputError, check_choice
from .locations import DATA


@cache
def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(DATA / f"{name}.csv")


def load(name: str) -> pd.DataFrame:
    """A fresh copy of one file under data/, such as "models/log_quadratic"."""
    return _read(name).copy()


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


def printed(name: str) -> pd.DataFrame:
    """A table as its source prints it, slips included.

    >>> float(printed("thesis_table_4_7").loc[0, "ex"])
    58.84
    """
    names = sorted(path.stem for path in (DATA / "printed").glob("*.csv"))
    table = load(f"printed/{check_choice('The name of a printed table', name, names)}")
    keys = list(table.columns[: 2 if table.columns[0] == "sex" else 1])
    table = table.set_index(keys)
    return table.rename(columns=lambda column: int(column) if column.isdigit() else column)


def printed_figure(name: str) -> float:
    """One number as its source prints it. `printed("figures")` lists them.

    >>> printed_figure("thesis_level")
    18.38
    """
    figures = _read("printed/figures")
    values = dict(zip(figures["name"], figures["value"], strict=True))
    return float(values[check_choice("The name of a printed figure", name, list(values))])
