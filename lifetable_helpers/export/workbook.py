"""The workbook of an estimate: its sheets, in order."""

from collections.abc import Mapping

from ..survival.methods.logit import LogitEstimate
from ..survival.methods.projection import ProjectionEstimate
from ..survival.result import Estimate, Step
from ..tables.life_tables import RADIX
from .count_sheets import count_sheets
from .level_sheets import Working, by_levels, by_projection
from .life_table_sheets import comparison_sheet, life_table_sheet
from .logit_sheets import by_logits
from .sheets import Sheet, as_xlsx
from .table_files import flat

_HOW_TO_READ = (
    "In the other sheets, blue numbers are given and black ones are formulas: click one to see "
    "where it comes from. This sheet records the export, and stays as it is if you change a number."
)
_NOT_LIVE = (
    "These numbers, and the l(x) of the life table, come from a calculation too large for a "
    "spreadsheet. They stay as they are if you change a count."
)


def _as_values(step: Step, note: str) -> Sheet:
    sheet = Sheet(step.name.capitalize(), step.caption, note)
    for position, (name, column) in enumerate(flat(step).items()):
        places = (
            step.decimals.get(str(name)) if isinstance(step.decimals, Mapping) else step.decimals
        )
        is_label = not position or all(isinstance(cell, str) for cell in column)
        sheet.add(str(name), column, None if is_label else 4 if places is None else places)
    return sheet


def _working(result: Estimate, cohorts: Sheet) -> Working:
    if isinstance(result, LogitEstimate):
        return by_logits(result, cohorts)
    if isinstance(result, ProjectionEstimate):
        return by_projection(result, cohorts)
    if result.settings.method == "coale-demeny":
        return by_levels(result, cohorts)
    sheets = [_as_values(step, _NOT_LIVE) for step in result.method_steps()]
    return Working(sheets, [], (RADIX * result.fit.lx[0]).tolist())


def workbook(result: Estimate, tables: Mapping[str, Step]) -> bytes:
    counts = count_sheets(result)
    working = _working(result, counts[-1])
    life_table = life_table_sheet(result, working.lx)
    comparison = comparison_sheet(tables["comparison"], life_table, result.life_table.index)
    settings = _as_values(tables["settings"], _HOW_TO_READ)
    return as_xlsx([settings, *counts, *working.sheets, life_table, comparison, *working.models])
