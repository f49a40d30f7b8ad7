"""Step 5 as formulas, for the two methods that end in a Coale–Demeny level."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..counts.ages import age_labels
from ..models.coale_demeny import LEVELS, whole_levels
from ..survival import selection as pick
from ..survival.expected_ratios import level_ratios, read_levels
from ..survival.methods.levels import level_grids
from ..survival.methods.projection import ProjectionEstimate
from ..survival.result import Estimate
from ..tables.life_tables import ABRIDGED_AGES
from .sheets import MISSING, Fact, Formula, Sheet

USED = "used"
_BY_LEVEL = [f"level {level}" for level in LEVELS]


class Working(NamedTuple):
    """A method's sheets, the model tables they consult, and a cell for l(x) at 0, 1, 5, …, 80."""

    sheets: list[Sheet]
    models: list[Sheet]
    lx: list[Formula] | list[float]


def _expected(result: Estimate) -> Array:
    settings = result.settings
    return level_ratios(result.lined_up, settings.sex, settings.family, settings.straddle)


def _model(result: Estimate, name: str, what: str, rows: list[str], values: Array) -> Sheet:
    settings = result.settings
    title = f"{what}: {settings.family.title()} family, {settings.sex}"
    sheet = Sheet(name, title, "Computed from the regressions of Coale and Demeny (1983).")
    sheet.add("age", rows)
    for column, cells in zip(_BY_LEVEL, values, strict=True):
        sheet.add(column, cells, 5)
    return sheet


def model_ratios(result: Estimate) -> Sheet:
    what = f"Survival ratios over {result.years} years in the model tables"
    return _model(result, "Model ratios", what, age_labels(result.lined_up.ages), _expected(result))


def _row(sheet: Sheet, row: int) -> str:
    return sheet.across(_BY_LEVEL[0], _BY_LEVEL[-1], row)


def _lower_level(grid: np.ndarray, among: str, observed: str) -> str:
    if len(grid) == 2:
        return str(grid[0])
    reached = f"IFERROR(MATCH([{observed}],{among},1),0)"
    if len(grid) == len(LEVELS):
        return f"MIN(24,MAX(1,{reached}))"
    return f"MIN(22,MAX(2,2*INT({reached}/2)))"


def _interpolate(
    sheet: Sheet, name: str, among: Sheet, expected: Array, grids: list[np.ndarray], places: int
) -> Array:
    """Add the columns that read a level for each cell of the column `name`. Return the levels."""
    observed = np.array([cell.value for cell in sheet.columns[name]])
    rows = range(len(grids))
    pairs, levels = [], []
    for row, grid in enumerate(grids):
        model = expected[grid - 1, row]
        lower = np.clip((model <= observed[row]).sum() - 1, 0, len(grid) - 2)
        pairs.append(grid[lower : lower + 2])
        levels.append(read_levels(observed[None, [row]], model[:, None], grid)[0, 0])
    low, high = np.array(pairs).T
    lowers = [_lower_level(grids[row], _row(among, row), name) for row in rows]
    uppers = [f"[lower level]+{step}" for step in high - low]
    for side, formulas, at in (("lower", lowers, low), ("upper", uppers, high)):
        sheet.compute(f"{side} level", formulas, at, 0)
        lookups = [f"INDEX({_row(among, row)},1,[{side} level])" for row in rows]
        sheet.compute(f"at {side}", lookups, expected[at - 1, rows], places)
    share = f"([{name}]-[at lower])/([at upper]-[at lower])"
    # Rounding error must not push a level of exactly 1 or 25 off the tables.
    level = f"ROUND([lower level]+([upper level]-[lower level])*{share},9)"
    sheet.compute(
        "level", f'IF(ISNUMBER([{name}]),IFERROR({level},"{MISSING}"),"{MISSING}")', levels, 2
    )
    return np.array(levels)


def _verdicts(
    sheet: Sheet, result: Estimate, tests: list[list[tuple[int, str]]], left_out: np.ndarray
) -> None:
    """Add the column that says why a cohort is left out: the first of its `tests` that holds."""
    limits, formulas = result.settings.level_range, []
    ranged = [(pick.RANGE, f"OR([level]<{limits[0]},[level]>{limits[1]})")] if limits else []
    for own, reason in zip(tests, left_out, strict=True):
        formula = f'"{USED}"'
        for why, test in reversed(own + ranged):
            formula = f'IF({test},"{pick.REASONS[why]}",{formula})'
        formulas.append(
            f'"{pick.REASONS[reason]}"' if reason in (pick.OPEN, pick.AGES) else formula
        )
    sheet.compute("use", formulas, [pick.REASONS[reason] or USED for reason in left_out])


def cohort_levels(result: Estimate, cohorts: Sheet, ratios: Sheet) -> tuple[Sheet, Array]:
    """Each cohort's level, and whether the cohort is used."""
    settings, rows = result.settings, range(len(result.cohorts))
    sheet = Sheet(
        "Levels",
        "The level that each cohort implies",
        "A ratio is placed between the model's ratios at two levels, by linear interpolation. Past "
        "the end of the tables the last pair is extended.",
    )
    sheet.add("age group", cohorts.columns["age group"])
    sheet.compute("ratio", [cohorts.cell("ratio", row) for row in rows], result.cohorts["ratio"], 5)
    grids = level_grids(result.lined_up, settings)
    levels = _interpolate(sheet, "ratio", ratios, _expected(result), grids, 5)
    tests = [[(pick.EMPTY, "N([ratio])<=0"), (pick.ABOVE_ONE, "[ratio]>1")] for _ in rows]
    if settings.method == "coale-demeny" and not settings.extrapolate:
        for own, grid in zip(tests, grids, strict=True):
            own.append((pick.ABOVE_TABLES, f"[level]>{grid[-1]}"))
            own.append((pick.BELOW_TABLES, f"[level]<{grid[0]}"))
    _verdicts(sheet, result, tests, result.fit.left_out[0])
    return sheet, levels


def _conclude(
    result: Estimate, sheet: Sheet, formula: str, levels: Array
) -> tuple[Sheet, list[Formula]]:
    """Average the levels in use. Return the model's l(x), and the formulas that consult it."""
    settings = result.settings
    used = np.array([cell.value == USED for cell in sheet.columns["use"]])
    kept = f'IF([use]="{USED}",{formula},"{MISSING}")'
    sheet.compute("level used", kept, np.where(used, levels, np.nan), 2)
    average = f"{'AVERAGE' if settings.average == 'mean' else 'MEDIAN'}({sheet.down('level used')})"
    if settings.round_level:
        average = f"ROUND({average},2)"
    whole = min(int(result.level), 24)
    below = Formula("IF(OR(level<1,level>25),NA(),MIN(24,INT(level)))", whole)
    sheet.facts = [
        Fact(f"{settings.average.title()} level", Formula(average, result.level), 2, "level"),
        Fact("Whole level below", below, 0, "level_below"),
        Fact("Share of the next", Formula("level-level_below", result.level - whole), 4, "share"),
    ]
    ages = [str(age) for age in ABRIDGED_AGES]
    tables = whole_levels(settings.sex, settings.family)
    model = _model(result, "Model survivors", "l(x) in the model tables", ages, tables)
    lx = [
        Formula(
            f"100000*((1-share)*INDEX({_row(model, row)},1,level_below)"
            f"+share*INDEX({_row(model, row)},1,level_below+1))",
            100_000 * value,
        )
        for row, value in enumerate(result.fit.lx[0])
    ]
    return model, lx


def by_levels(result: Estimate, cohorts: Sheet) -> Working:
    ratios = model_ratios(result)
    sheet, levels = cohort_levels(result, cohorts, ratios)
    survivors, lx = _conclude(result, sheet, "[level]", levels)
    return Working([sheet], [ratios, survivors], lx)


def by_projection(result: ProjectionEstimate, cohorts: Sheet) -> Working:
    ratios, fit = model_ratios(result), result.fit
    stop = len(result.cohorts) - (not result.settings.include_open)
    rows, ages = range(stop), result.lined_up.ages[:stop]
    projected = Sheet(
        "Projection",
        "The first census projected at every level, from each age up",
        "Each cell adds adjusted × model ratio over this cohort and all older ones.",
    )
    projected.add("from age", ages)
    for column, values in zip(_BY_LEVEL, fit.projected[0, :, :stop], strict=True):
        products = [
            f"SUMPRODUCT({cohorts.down('adjusted', row, stop)},{ratios.down(column, row, stop)})"
            for row in rows
        ]
        projected.compute(column, products, values, 0)
    sheet = Sheet(
        "Levels",
        "The level at which the projection matches the second census",
        "A sum beyond the tables counts as level 1 or 25. If such sums decide the result, it is "
        "only a limit and not an estimate.",
    )
    sheet.add("from age", ages)
    sums = [f"SUM({cohorts.down('corrected', row, stop)})" for row in rows]
    sheet.compute("counted", sums, fit.counted[0, :stop], 0)
    levels = _interpolate(sheet, "counted", projected, fit.projected[0], [LEVELS] * stop, 0)
    left_out = fit.left_out[0, :stop]
    left_out = np.where(
        np.isin(left_out, (pick.ABOVE_TABLES, pick.BELOW_TABLES)), pick.USED, left_out
    )
    _verdicts(sheet, result, [[(pick.EMPTY, "ISTEXT([level])")]] * stop, left_out)
    survivors, lx = _conclude(result, sheet, "MIN(25,MAX(1,[level]))", levels.clip(1, 25))
    return Working([projected, sheet], [ratios, survivors], lx)
