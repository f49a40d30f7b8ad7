"""The variable-r method as formulas: from each group's growth rate to e(x), and to a level."""

import numpy as np

from ..counts.ages import age_labels, at_and_above
from ..language import phrase, tr
from ..models.coale_demeny import level_tables
from ..survival.methods.variable_r import VariableREstimate, open_group_coefficients
from ..tables.life_tables import ABRIDGED_AGES
from .count_sheets import group_sums
from .level_columns import Working, model_sheet, read_bounded
from .sheets import MISSING, Fact, Formula, Sheet

_FIRST_READ = 2  # the row of age 10


def model_expectancies(result: VariableREstimate, ages: np.ndarray) -> np.ndarray:
    """e(x) in the model tables: a row for each level, a column for each of `ages`."""
    settings = result.settings
    lx, Lx = level_tables(settings.levels, settings.sex, settings.family)
    return (at_and_above(Lx) / lx)[:, np.searchsorted(ABRIDGED_AGES, ages)]


def open_group(result: VariableREstimate) -> tuple[float, float]:
    """The growth rate of the people aged 10 and over, and the share of them aged 45 and over."""
    older = result.working.loc[10:, "first":"mean count"].sum()
    rate = np.log(older["second"] / older["first"]) - older["migrants"] / older["mean count"]
    share = result.working.loc[45:, "mean count"].sum() / older["mean count"]
    return rate / result.settings.interval, share


def _growth(result: VariableREstimate, first: Sheet, second: Sheet) -> Sheet:
    table, lined_up = result.working, result.lined_up
    ages, last = table.index.to_numpy(), len(table) - 1
    sheet = Sheet(
        tr("Variable-r"),
        tr("Each group's growth rate turns the population into the life table's"),
        tr(
            "r is net of migration. R adds up r from age 5 to the middle of the group, and "
            "Lx = mean count × exp(R). The open group follows Manual X, table 185."
        ),
    )
    sheet.add("age group", age_labels(ages))
    sheet.compute("first", group_sums(first, lined_up.given_first.ages, ages), table["first"], 0)
    sums = group_sums(second, lined_up.given_second.ages, ages)
    sheet.compute("second", [f"{each}/coverage" for each in sums], table["second"], 0)
    if 5 not in lined_up.given_second.ages:  # 0–9 was split by a spline.
        sheet.columns["second"][:2] = table["second"].iloc[:2].tolist()
    if not lined_up.given_first.values[0, 0] or not lined_up.given_second.values[0, 0]:
        for name in ("first", "second"):  # An empty first group is not used, and stands in as 1.
            sheet.columns[name][0] = table[name].iloc[0]
    sheet.add("migrants", table["migrants"], 0)
    sheet.compute("mean count", "([first]+[second])/2", table["mean count"], 0)
    sheet.compute("r", "(LN([second]/[first])-[migrants]/[mean count])/interval", table["r"], 5)

    def total(column: str, start: int, stop: int | None = None) -> str:
        return f"SUM({sheet.down(column, start, stop)})"

    a, b, c = open_group_coefficients()[ages[-1]].tolist()
    blank = f'"{MISSING}"'
    closed = [f"2.5*[r]+5*{total('r', 1, row)}" for row in range(2, last)]
    opened = f"{a}+{b}*growth_from_10+{c}*LN(share_from_45)+5*{total('r', 1, last)}"
    sheet.compute("R", [blank, "2.5*[r]", *closed, opened], table["R"], 5)
    sheet.compute("Lx", [blank, *["[mean count]*EXP([R])"] * last], table["Lx"], 0)
    inner = [blank, blank, *["{}"] * (last - 2), blank]  # l(x) needs a closed group on each side
    sheet.compute("lx", [cell.format("([Lx-1]+[Lx])/10") for cell in inner], table["lx"], 0)
    sheet.compute("Tx", [blank, *["[Lx]+[Tx+1]"] * (last - 1), "[Lx]"], table["Tx"], 0)
    sheet.compute("ex", [cell.format("[Tx]/[lx]") for cell in inner], table["ex"], 2)
    rate, share = open_group(result)
    people = total("mean count", 2)
    growth = f"(LN({total('second', 2)}/{total('first', 2)})-{total('migrants', 2)}/{people})"
    old = Formula(f"{total('mean count', 9)}/{people}", share)
    sheet.facts = [
        Fact(tr("Growth rate, ages 10+"), Formula(f"{growth}/interval", rate), 5, "growth_from_10"),
        Fact(tr("Share of them aged 45+"), old, 5, "share_from_45"),
    ]
    return sheet


def by_growth_rates(result: VariableREstimate, first: Sheet, second: Sheet) -> Working:
    growth, rows = _growth(result, first, second), slice(_FIRST_READ, -1)
    ex = result.working["ex"].iloc[rows]
    expected, ages = model_expectancies(result, ex.index.to_numpy()), list(map(str, ex.index))
    model = model_sheet(
        result, tr("Model expectancies"), tr("e(x) in the model tables"), ages, expected
    )
    sheet = Sheet(
        tr("Levels"),
        tr("The level that each life expectancy implies"),
        tr("A life expectancy beyond the tables counts as their first or last level."),
    )
    sheet.add(phrase("exact age"), ex.index)
    sheet.compute("ex", [growth.cell("ex", _FIRST_READ + row) for row in range(len(ex))], ex, 2)
    survivors, lx = read_bounded(result, sheet, model, expected, result.fit.why_not[0, rows], 2)
    return Working([growth, sheet], [model, survivors], lx)
