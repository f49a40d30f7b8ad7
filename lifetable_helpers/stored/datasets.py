"""The workbook's data: census counts, and tables and figures as the sources print them."""

from functools import cache

import pandas as pd

from ..errors import check_choice
from ..language import tr
from .locations import DATA


@cache
def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(DATA / f"{name}.csv", encoding="utf-8")


def load(name: str) -> pd.DataFrame:
    """A fresh copy of one file under data/, such as "models/log_quadratic"."""
    return _read(name).copy()


def printed(name: str) -> pd.DataFrame:
    """A table as its source prints it, slips included.

    >>> float(printed("thesis_table_4_7").loc[0, "ex"])
    58.84
    """
    names = sorted(path.stem for path in (DATA / "printed").glob("*.csv"))
    name = check_choice(tr("The name of a printed table"), name, names)
    table = load(f"printed/{name}")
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
    return float(values[check_choice(tr("The name of a printed figure"), name, list(values))])
