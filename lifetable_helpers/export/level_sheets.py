"""Step 5 as formulas, for the mean of levels and for the projections."""

from ..language import phrase, tr
from ..survival import selection as pick
from ..survival.methods.levels import level_grids
from ..survival.methods.projection import ProjectionEstimate
from ..survival.result import Estimate
from .level_columns import (
    Working,
    conclude,
    expected_ratios,
    interpolate,
    level_columns,
    model_ratios,
    read_bounded,
    show_levels,
    verdicts,
)
from .sheets import Sheet


def cohort_levels(result: Estimate, cohorts: Sheet, ratios: Sheet) -> Sheet:
    """Each cohort's level, and whether the cohort is used."""
    settings, rows = result.settings, range(len(result.cohorts))
    sheet = Sheet(
        tr("Levels"),
        tr("The level that each cohort implies"),
        tr(
            "A ratio is placed between the model's ratios at two levels, by linear interpolation. "
            "One beyond the tables has no level, unless it is extrapolated and used."
        ),
    )
    sheet.add(phrase("age group"), cohorts.columns["age group"])
    sheet.compute(
        phrase("ratio"), [cohorts.cell("ratio", row) for row in rows], result.cohorts["ratio"], 5
    )
    grids = level_grids(result.lined_up, settings)
    read, levels = interpolate(sheet, "ratio", ratios, expected_ratios(result), grids, 5)
    show_levels(sheet, result, read, levels, grids)
    tests = [[(pick.EMPTY, "N([ratio])<=0"), (pick.ABOVE_ONE, "[ratio]>1")] for _ in rows]
    if settings.method == "coale-demeny" and not settings.extrapolate:
        for own, grid in zip(tests, grids, strict=True):
            own.append((pick.ABOVE_TABLES, f"{read}>{grid[-1]}"))
            own.append((pick.BELOW_TABLES, f"{read}<{grid[0]}"))
    verdicts(sheet, result, read, tests, result.fit.left_out[0])
    return sheet


def by_levels(result: Estimate, cohorts: Sheet) -> Working:
    ratios = model_ratios(result)
    sheet = cohort_levels(result, cohorts, ratios)
    survivors, lx = conclude(result, sheet, "[level]", result.fit.cohort_levels[0])
    return Working([sheet], [ratios, survivors], lx)


def by_projection(result: ProjectionEstimate, cohorts: Sheet) -> Working:
    ratios, fit = model_ratios(result), result.fit
    stop = len(result.cohorts) - (not result.settings.include_open)
    rows, ages = range(stop), result.lined_up.ages[:stop]
    if result.settings.method == "projection":
        start, sign, end = "adjusted", "*", "corrected"
        title = tr("The first census projected at every level, from each age up")
        note = tr("Each cell adds adjusted × model ratio over this cohort and all older ones.")
    else:
        start, sign, end = "corrected", "/", "adjusted"
        title = tr("The second census projected back at every level, from each age up")
        note = tr("Each cell adds corrected / model ratio over this cohort and all older ones.")
    projected = Sheet(tr("Projection"), title, note)
    projected.add(phrase("from age"), ages)
    for column, values in zip(level_columns(result), fit.projected[0, :, :stop], strict=True):
        products = [
            f"SUMPRODUCT({cohorts.down(start, row, stop)}{sign}{ratios.down(column, row, stop)})"
            for row in rows
        ]
        projected.compute(column, products, values, 0)
    sheet = Sheet(
        tr("Levels"),
        tr("The level at which the projection matches the count"),
        tr(
            "A sum beyond the tables counts as their first or last level. If such sums decide the "
            "result, it is only a limit and not an estimate."
        ),
    )
    sheet.add("from age", ages)
    sums = [f"SUM({cohorts.down(end, row, stop)})" for row in rows]
    sheet.compute(phrase("counted"), sums, fit.counted[0, :stop], 0)
    expected, left_out = fit.projected[0, :, :stop], fit.left_out[0, :stop]
    survivors, lx = read_bounded(result, sheet, projected, expected, left_out, 0)
    return Working([projected, sheet], [ratios, survivors], lx)
