"""Preston and Bennett's variable-r method."""

import numpy as np

from ...counts.ages import age_labels
from ...language import tr
from ...survival import selection as pick
from ...survival.methods.variable_r import VariableREstimate, open_group_coefficients
from ..variable_r_sheets import model_expectancies, open_group
from ..word.blocks import Blocks, Formula, Worked
from .counts import has_migrants
from .levels import averaging, bounded, limits, model_tables, reading
from .notation import given, n, nearest, people, term
from .references import FRITSCH_BUTLAND, MANUAL_X, PRESTON_BENNETT


def _growth(result: VariableREstimate, t: str, first: str, second: str, moved: str) -> str:
    change = rf"\ln(\frac{{{second}}}{{{first}}})"
    return rf"\frac{{1}}{{{t}}} " + (f"[{change} - {moved}]" if has_migrants(result) else change)


def method(result: VariableREstimate) -> Blocks:
    second = "N_2(x)" if result.settings.coverage == 1 else "N_2(x) / c"
    yield tr(
        "The variable-r method of {work} follows no cohort. Each five-year age group has its own "
        "growth rate $r(x)$, and a mean count over the interval.",
        work=PRESTON_BENNETT,
    )
    if 5 not in result.lined_up.given_second.ages:
        yield tr(
            "The second census's group 0–9 is split in two with the monotone spline of {work}.",
            work=FRITSCH_BUTLAND,
        )
    if has_migrants(result):
        yield tr("The rate is net of the group's migrants, $M(x)$.")
    yield Formula(rf"\bar{{N}}(x) = \frac{{N_1(x) + {second}}}{{2}}")
    yield Formula("r(x) = " + _growth(result, "t", "N_1(x)", second, r"\frac{M(x)}{\bar{N}(x)}"))
    yield tr(
        "$R(x)$ adds up the rates from age 5 to the middle of the group. It turns the mean count "
        "into $L(x)$, the people of that age in the life table's stationary population."
    )
    yield Formula(r"R(x) = 2.5 \, r(x) + 5 \sum_{5 \le y < x} r(y)")
    yield Formula(r"L(x) = \bar{N}(x) \exp[R(x)]")
    yield tr(
        "In the open group, the first term of $R(x)$ gives way to $\\rho$, from the growth rate "
        "$g$ of those aged 10 and over and the share $s$ of them who are 45 or over. Its "
        "coefficients depend on the open age, and are in table 185 of {work}.",
        work=MANUAL_X,
    )
    yield Formula(r"\rho = c_1 + c_2 \, g + c_3 \ln(s)")
    yield tr("The survivors $l(x)$ and the life expectancy $e(x)$ follow.")
    yield Formula(r"l(x) = \frac{L(x-5) + L(x)}{10}")
    yield Formula(r"T(x) = \sum_{y \ge x} L(y)")
    yield Formula(r"e(x) = \frac{T(x)}{l(x)}")
    yield from model_tables(result)
    yield tr(
        "Each life expectancy from age 10 implies a level $v(x)$, by linear interpolation between "
        "the model's at the neighbouring whole levels $a$ and $b$."
    )
    yield reading("e")
    beyond = tr("A life expectancy beyond the tables counts as their first or last level.")
    yield " ".join([beyond, *map(str, limits(result))])
    yield from averaging(result)


def worked(result: VariableREstimate) -> Blocks:
    table, why_not = result.working, result.fit.why_not[0]
    counts = np.isin(why_not, (pick.ABOVE_TABLES, pick.BELOW_TABLES))
    row = nearest(table.index, why_not == pick.USED if (why_not == pick.USED).any() else counts, 20)
    x, group = int(table.index[row]), table.iloc[row]
    first, second, mean, L, lx = (
        people(group[name]) for name in ("first", "second", "mean count", "Lx", "lx")
    )
    r, R, younger = term(group["r"], 7), n(group["R"], 6), term(table["r"].iloc[1:row].sum(), 7)
    moved = rf"\frac{{{people(group['migrants'])}}}{{{mean}}}"
    yield tr("For the group aged {group}:", group=age_labels(table.index)[row])
    yield Worked(rf"\bar{{N}}({x}) = \frac{{{first} + {second}}}{{2}} = {mean}")
    growth = _growth(result, n(result.settings.interval, 4), first, second, moved)
    yield Worked(f"r({x}) = {growth} = {n(group['r'], 6)}")
    yield Worked(rf"R({x}) = 2.5 \times {r} + 5 \times {younger} = {R}")
    yield Worked(rf"L({x}) = {mean} \times \exp({R}) = {L}")
    yield Worked(rf"l({x}) = \frac{{{people(table['Lx'].iloc[row - 1])} + {L}}}{{10}} = {lx}")
    yield Worked(rf"e({x}) = \frac{{{people(group['Tx'])}}}{{{lx}}} = {n(group['ex'], 3)}")
    (a, b, c), (rate, share) = open_group_coefficients()[table.index[-1]], open_group(result)
    rho = table["R"].iloc[-1] - 5 * table["r"].iloc[1:-1].sum()
    yield tr("For the open group, from age {age}:", age=table.index[-1])
    yield Worked(
        rf"\rho = {given(a)} + {given(b)} \times {term(rate, 6)} + {given(c)} \times "
        rf"\ln({n(share)}) = {n(rho)}"
    )
    level = group["level"]
    low = int(np.clip(result.level if np.isnan(level) else level, 1, result.settings.top - 1))
    model = model_expectancies(result, np.array([x]))[:, 0]
    values = [n(value, 3) for value in (model[low - 1], group["ex"], model[low])]
    yield from bounded(result, x, low, values, result.fit.levels[0], why_not, row)
