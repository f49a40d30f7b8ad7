"""What an exercise needs on paper: the numbers that it takes from the notebook's variables."""

from collections.abc import Callable

import pandas as pd

import lifetable_helpers as lt

from ...display import Shown, note, show
from ...language import tr
from ...stored.datasets import load
from ..exercises import thesis_data

# These need a whole method, a fitted curve or the form, and cannot be worked by hand.
IN_THE_NOTEBOOK = {"3.3", "10.1", "10.2", "11.2", "14.3", "15.2", "16.2", "16.3"}


def _rows(table: pd.DataFrame | pd.Series, ages: list[int], caption: str, places: int) -> Shown:
    """Some rows of a table by age, each labelled with its first age."""
    return show(table.loc[ages].rename_axis("x"), caption, places)


def _levels(
    column: str, sex: str, levels: list[int], ages: list[int], caption: str, radix: int = 100_000
) -> Shown:
    tables = {level: lt.model_life_table(level, sex)[column] for level in levels}
    return _rows(pd.DataFrame(tables) * radix / 100_000, ages, caption, 6 if radix == 1 else 0)


def _ratios(sex: str, family: str, ages: list[int], levels: range, caption: str) -> Shown:
    table = lt.model_ratios(sex, family=family).loc[ages, list(levels)].T
    table.columns = [f"{age}–{age + 4}" for age in ages]
    return show(table.rename_axis("level"), caption, 5)


def _pair(first: pd.Series, second: pd.Series, caption: str) -> Shown:
    return show(pd.DataFrame({"first": first, "second": second}).rename_axis("age"), caption, 0)


def _north() -> Shown:
    ages = [45, 50, 55, 60]
    ratios = thesis_data.on_indonesia().cohorts["ratio"]
    north = _ratios("male", "north", ages, range(15, 24), tr("Ten-year survival of men, North"))
    return _rows(ratios, ages, tr("The men's ratios, by first age in 2010"), 5) + north


def _simulated_men() -> pd.DataFrame:
    first, second = lt.simulate_censuses(16.4, "male")
    table = {"first": lt.five_year_groups(first, 70), "ratio": (second.shift(-2) / first).loc[:65]}
    return pd.DataFrame(table | {"model": lt.model_ratios("male")[12]}).rename_axis("age")


def _surveys() -> Shown:
    surveys = (lt.simulate_children({1975: 10, 2000: 17}, "female", year=y) for y in (2000, 2010))
    first, second = surveys
    return lt.show_by_mothers(first, tr("Simulated survey of {year}", year=2000)) + (
        lt.show_by_mothers(second, tr("Simulated survey of {year}", year=2010))
    )


GIVEN: dict[str, Callable[[], Shown]] = {
    "1.2": lambda: show(lt.indonesia(2020).counts, tr("Indonesia in 2020, by age and sex")),
    "3.1": lambda: _levels(
        "lx", "male", [12, 13], [35, 40, 45], tr("l(x) of men, by West level"), 1
    ),
    "3.2": lambda: _levels("lx", "male", [16], [1, 5, 10], tr("l(x) of men, by West level"), 1),
    "4.1": lambda: _ratios(
        "male", "west", [50], range(16, 23), tr("Ten-year survival of men, West")
    ),
    "4.2": lambda: _levels("Lx", "male", [16], [40, 45, 50, 55], tr("L(x) of men, by West level")),
    "4.3": lambda: _pair(
        *lt.simulate_censuses(12, "female", interval=5), tr("Two simulated censuses of women")
    ),
    "6.3": lambda: _pair(
        thesis_data.first("female"), thesis_data.second("female"), tr("Women in 2010 and in 2020")
    ),
    "7.1": lambda: _ratios(
        "female", "west", [55], range(16, 25, 2), tr("Ten-year survival of women, West")
    ),
    "7.2": _north,
    "9.1": lambda: _rows(
        load("models/log_quadratic").set_index(["sex", "age"]).loc["male"],
        [60],
        tr("The log-quadratic model's coefficients for men"),
        4,
    ),
    "9.2": lambda: show(
        thesis_data.thesis_way().life_table["qx"], tr("q(x) at the recomputed level"), 6
    ),
    "12.1": lambda: _rows(
        _simulated_men()["ratio"], [5, 10, 15, 20, 25], tr("The simulated men's ratios"), 7
    ),
    "12.2": lambda: show(
        _simulated_men().loc[30:, ["first", "model"]],
        tr("The simulated men, and their ten-year survival at level 12"),
        {"first": 0, "model": 7},
    ),
    "13.1": lambda: lt.show_by_mothers(lt.panama_children("male"), tr("Panama, 1976: sons")),
    "13.2": lambda: lt.show_by_mothers(
        lt.trussell_coefficients("north"), tr("Trussell's coefficients, North family")
    ),
    "13.3": _surveys,
    "13.4": lambda: _levels("lx", "female", [18, 22], [10, 60], tr("l(x) of women, by West level")),
    "14.2": lambda: show(
        lt.printed("purwianti_table_4")["lx"], tr("Table 4: l(x) of 100,000 born"), groups=False
    ),
    "15.1": lambda: _rows(
        lt.indonesia(2020).counts["female"], [0, 5, 10, 15], tr("Women in 2020, by first age"), 0
    ),
}


def given(number: str) -> Shown:
    """The table to print under an exercise, or a sentence, or nothing."""
    if number in IN_THE_NOTEBOOK:
        return note(tr("This exercise needs a computer: do it in the notebook."))
    return GIVEN[number]() if number in GIVEN else Shown("", "")
