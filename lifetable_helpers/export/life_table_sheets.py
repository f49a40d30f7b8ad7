"""Step 6 as formulas: the life table, and its comparison with another."""

import numpy as np
import pandas as pd

from ..counts.ages import age_labels
from ..display import LIFE_TABLE_DECIMALS
from ..stored.datasets import load
from ..survival.result import Estimate, Step
from ..tables.life_tables import ABRIDGED_AGES
from ..tables.person_years import coale_demeny_e80, infant_years
from .sheets import Formula, Sheet

_STANDARD = (
    "ax is the years lived in a group by those who die in it: Coale and Demeny's under age 5, and "
    "half the group after that. In the open group it is e(80) = 3.725 + 6.25 × l(80) / l(0)."
)
_TRAPEZOIDS = (
    "As in the sources: those who die live half their age group (ax), and no years after age 80 "
    "are counted."
)
_EVEN = "[n]*[lx+1]+[ax]*[dx]"
# As in `person_years.px_to_mx`, deaths are spread evenly only until four in five die.
_STEEP = f"IF([px]>=0.2,{_EVEN},[dx]/(0.8/(0.2*[n]+0.8*[ax])+LN(0.2/[px])/[n]))"


def _years_lived(result: Estimate, q0: str) -> list[Formula]:
    settings, table = result.settings, result.life_table
    halves = [Formula("[n]/2", width / 2) for width in np.diff(table.index)]
    if settings.person_years != "standard":
        return [*halves, Formula("0", 0)]
    rules = load("models/coale_demeny_infancy").set_index(["family", "sex"]).to_dict("index")
    rule = rules[settings.family, settings.sex]
    children = [
        Formula(
            f"IF({q0}<0.1,{rule[f'{a}_intercept']}{rule[f'{a}_slope']:+}*{q0},{rule[f'{a}_high']})",
            float(infant_years(a, table["qx"].to_numpy()[0], settings.sex, settings.family)),
        )
        for a in ("a0", "a1")
    ]
    e80 = coale_demeny_e80(table["lx"].to_numpy()[-1] / 100_000)
    return [*children, *halves[2:], Formula("3.725+6.25*[lx]/100000", e80)]


def life_table_sheet(result: Estimate, lx: list[Formula] | list[float]) -> Sheet:
    table, is_standard = result.life_table, result.settings.person_years == "standard"
    closed = len(table) - 1
    sheet = Sheet(
        "Life table",
        f"Life table, {result.settings.sex}",
        _STANDARD if is_standard else _TRAPEZOIDS,
    )

    def compute(name: str, formulas: str | list[str]) -> None:
        sheet.compute(name, formulas, table[name], LIFE_TABLE_DECIMALS[name])

    sheet.add("age group", age_labels(table.index))
    sheet.add("n", np.diff(table.index))
    sheet.add("lx", [lx[row] for row in np.searchsorted(ABRIDGED_AGES, table.index)], 0)
    compute("dx", [*["[lx]-[lx+1]"] * closed, "[lx]"])
    compute("qx", "[dx]/[lx]")
    compute("px", "1-[qx]")
    sheet.add("ax", _years_lived(result, sheet.cell("qx", 0)), 3)
    compute("mx", 'IF([Lx]>0,[dx]/[Lx],"–")')
    lived = [_STEEP if is_standard and px < 0.4 else _EVEN for px in table["px"].iloc[:-1]]
    compute("Lx", [*lived, "[ax]*[dx]"])
    compute("Tx", [*["[Lx]+[Tx+1]"] * closed, "[Lx]"])
    compute("ex", "[Tx]/[lx]")
    return sheet


def comparison_sheet(step: Step, life_table: Sheet, ages: pd.Index) -> Sheet:
    table = step.table
    sheet = Sheet("Comparison", step.caption, "At the exact ages that both tables have.")
    sheet.add("exact age", table.index)
    for name in ("lx", "ex"):
        places, other, gap = LIFE_TABLE_DECIMALS[name], f"{name} compared", f"{name} difference"
        ours = [life_table.cell(name, row) for row in ages.get_indexer(table.index).tolist()]
        sheet.compute(name, ours, table[name], places)
        sheet.add(other, table[other], places)
        sheet.compute(gap, f"[{name}]-[{other}]", table[gap], places)
    return sheet
