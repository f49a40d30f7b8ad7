"""The workbook of an estimate: its sheets, in order."""

from collections.abc import Mapping

from ..language import phrase, readable, tr
from ..survival.methods.logit import LogitEstimate
from ..survival.methods.projection import ProjectionEstimate
from ..survival.methods.variable_r import VariableREstimate
from ..survival.result import Estimate, Step
from ..tables.life_tables import RADIX
from .count_sheets import count_sheets
from .level_columns import Working
from .level_sheets import by_levels, by_projection
from .life_table_sheets import comparison_sheet, life_table_sheet
from .logit_sheets import by_logits
from .printed import flat
from .settings import SettingsStep
from .sheets import Sheet
from .variable_r_sheets import by_growth_rates

_HOW_TO_READ = phrase(
    "In the other sheets, blue numbers are given and black ones are formulas: click one to see "
    "where it comes from. This sheet records the export, and stays as it is if you change a number."
)
_NOT_LIVE = phrase(
    "These numbers, and the l(x) of the life table, are values and not formulas. They stay as they "
    "are if you change a count."
)


def as_values(step: Step, note: str, name: str = "") -> Sheet:
    """A table as it stands, on a sheet called `name` or after the step."""
    name = name or tr(step.name)
    sheet = Sheet(name[:1].upper() + name[1:], tr(step.caption), note)
    is_settings = isinstance(step, SettingsStep)
    table = flat(step.exact() if isinstance(step, SettingsStep) else step)
    for position, (heading, column) in enumerate(table.items()):
        decimals = step.decimals
        places = decimals.get(str(heading)) if isinstance(decimals, Mapping) else decimals
        if position and is_settings:  # These may be a user's own words.
            sheet.add(str(heading), column)
        elif not position or all(isinstance(cell, str) for cell in column):
            sheet.add(str(heading), [readable(x) if isinstance(x, str) else x for x in column])
        else:
            sheet.add(str(heading), column, 4 if places is None else places)
    return sheet


def settings_sheet(step: Step) -> Sheet:
    return as_values(step, tr(_HOW_TO_READ), tr("Settings"))


def _working(result: Estimate, counts: list[Sheet]) -> Working:
    if isinstance(result, VariableREstimate):
        return by_growth_rates(result, *counts[:2])
    cohorts = counts[-1]
    if isinstance(result, LogitEstimate):
        return by_logits(result, cohorts)
    if isinstance(result, ProjectionEstimate):
        return by_projection(result, cohorts)
    if result.settings.method == "coale-demeny":
        return by_levels(result, cohorts)
    sheets = [as_values(step, tr(_NOT_LIVE)) for step in result.method_steps()]
    return Working(sheets, [], (RADIX * result.fit.lx[0]).tolist())


def sheets(result: Estimate, tables: Mapping[str, Step]) -> list[Sheet]:
    counts = count_sheets(result)
    working = _working(result, counts)
    life_table = life_table_sheet(tables["life table"], result.settings, working.lx)
    found = [settings_sheet(tables["settings"]), *counts, *working.sheets, life_table]
    if "comparison" in tables:
        found.append(comparison_sheet(tables["comparison"], life_table, result.life_table.index))
    return [*found, *working.models]
