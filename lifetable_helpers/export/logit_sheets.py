"""Logit smoothing as formulas: the chain, the line, and l(x)."""

import numpy as np

from ..language import phrase, tr
from ..models.brass import lx_to_logit
from ..models.coale_demeny import level_to_lx, lx_to_Lx, q5_to_level
from ..survival import selection as pick
from ..survival.expected_ratios import cohort_years
from ..survival.methods.logit import LogitEstimate
from ..tables.life_tables import ABRIDGED_AGES
from .level_columns import USED, Working, model_ratios
from .level_sheets import cohort_levels
from .sheets import MISSING, Fact, Formula, Sheet, quoted

_X, _Y = phrase("x: standard"), phrase("y: logit of end")


def _start(row: int, years: int) -> str:
    """A cohort starts from the anchor, or from where the nearest earlier cohorts ended."""
    if 5 * row < years:
        return "[anchor start]"
    before, over = divmod(5 * row - years, 5)
    near, far = (f"[end{at - row:+}]/[anchor end{at - row:+}]" for at in (before, before + 1))
    return f"[anchor start]*({f'{1 - over / 5:g}*{near}+{over / 5:g}*{far}' if over else near})"


def _chain(result: LogitEstimate, levels: Sheet) -> Sheet:
    settings, lined_up, table = result.settings, result.lined_up, result.logits
    sex, family, rows = settings.sex, settings.family, range(len(table))
    lx = level_to_lx(q5_to_level(result.anchor, sex, family, past_25=settings.past_25), sex, family)
    earlier, later = cohort_years(
        lx,
        lx_to_Lx(lx, sex, family),
        lined_up.ages,
        result.years,
        settings.straddle,
        lined_up.split_at,
    )
    sheet = Sheet(
        tr("Logits"),
        tr("The chained ratios, and the line through their logits"),
        tr(
            "The anchor is the model table with 5q0 = {q5:.4f}. It and the standard stay as they "
            "are when you change a count. A cohort that is left out takes the anchor's ratio.",
            q5=result.anchor,
        ),
    )
    sheet.add(phrase("age reached"), table.index)
    sheet.add(phrase("anchor start"), earlier[:-1] / 5, 5)
    sheet.add(phrase("anchor end"), later[:-1] / 5, 5)
    sheet.compute(phrase("start"), [_start(row, result.years) for row in rows], table["start"], 5)
    is_used = [f"{levels.cell('use', row)}={quoted(USED)}" for row in rows]
    ratios = [
        f"IF({is_used[row]},{levels.cell('ratio', row)},[anchor end]/[anchor start])"
        for row in rows
    ]
    sheet.compute(phrase("ratio"), ratios, table["ratio"], 5)
    sheet.compute(phrase("end"), "[start]*[ratio]", table["end"], 5)
    sheet.add(phrase("standard logit"), table["standard logit"], 4)
    used = result.fit.left_out[0, :-1] == pick.USED
    for name, formula, values in (
        (_X, "[standard logit]", table["standard logit"]),
        (_Y, "LN((1-[end])/[end])/2", table["logit"]),
    ):
        kept = [f'IF({test},{formula},"{MISSING}")' for test in is_used]
        sheet.compute(name, kept, values.where(used), 4)
    sheet.compute(phrase("fitted logit"), "alpha+beta*[standard logit]", table["fitted logit"], 4)
    points = f"{sheet.down(_Y)},{sheet.down(_X)}"
    sheet.facts = [
        Fact(tr("Intercept α"), Formula(f"INTERCEPT({points})", result.alpha), 4, "alpha"),
        Fact(tr("Slope β"), Formula(f"SLOPE({points})", result.beta), 4, "beta"),
    ]
    return sheet


def by_logits(result: LogitEstimate, cohorts: Sheet) -> Working:
    ratios = model_ratios(result)
    levels = cohort_levels(result, cohorts, ratios)
    lx = result.fit.lx[0, 1:]
    logits = lx_to_logit(lx)
    line = Sheet(
        tr("Fitted survivors"),
        tr("l(x) from the line"),
        tr("logit = α + β × standard logit, and l(x) = 1 / (1 + exp(2 × logit))."),
    )
    line.add(phrase("exact age"), ABRIDGED_AGES[1:])
    line.add(phrase("standard logit"), (logits - result.alpha) / result.beta, 4)
    line.compute(phrase("logit"), "alpha+beta*[standard logit]", logits, 4)
    line.compute("lx", "1/(1+EXP(2*[logit]))", lx, 5)
    formulas = ["100000", *(f"100000*{line.cell('lx', row)}" for row in range(len(lx)))]
    cells = list(map(Formula, formulas, 100_000 * np.append(1, lx)))
    return Working([levels, _chain(result, levels), line], [ratios], cells)
