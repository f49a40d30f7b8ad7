"""An estimate with all that a thesis chapter needs."""

from __future__ import annotations

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from ..display import Showable, Shown, stack
from ..errors import InputError
from ..models.log_quad import comparison_curve
from ..survival.result import Estimate, Step
from ..tables.life_tables import RADIX, check_life_table
from . import saving
from .table_files import as_csv, as_latex, latex_document
from .tables import Comparison, census_step, choices, comparison_step, remarks
from .text import for_file_name, one_line
from .workbook import workbook

if TYPE_CHECKING:
    from ..plots.style import Picture

_LONGEST_LABEL = 200


def _label(name: str, text: object) -> str:
    label = one_line(text)
    if len(label) > _LONGEST_LABEL:
        raise InputError(f"{name} has {len(label):,} characters. Keep it to {_LONGEST_LABEL}.")
    return label


def _checked(comparison: object) -> Comparison:
    if not isinstance(comparison, tuple | list) or len(comparison) != 2:
        raise InputError("comparison must be a pair, (its name, a life table).")
    table = check_life_table("The comparison", comparison[1])
    if table.index[0] != 0 or abs(table["lx"].iloc[0] - RADIX) > 0.5:
        raise InputError(
            "The comparison table must start at age 0 with l(0) = 100,000, as lt.life_table's do."
        )
    return _label("The comparison's name", comparison[0]) or "Comparison", table


class Report(Showable):
    """The tables, figures and workbook of one estimate. Only `save` writes to the disk.

    `label` names the population. `comparison` is a name and a life table to set the estimate
    against; by default it is `comparison_curve` for the estimate's sex.

    >>> from lifetable_helpers import estimate, indonesia
    >>> result = estimate(indonesia(2010), indonesia(2020), sex="male", interval=9.75)
    >>> list(Report(result, "Indonesia").tables)
    ['first census', 'second census', 'cohorts', 'levels', 'life table', 'comparison', 'settings']
    """

    def __init__(
        self, result: Estimate, label: str = "", comparison: Comparison | None = None
    ) -> None:
        if not isinstance(result, Estimate):
            raise InputError(
                f"A report is made from what lt.estimate returns, not a {type(result).__name__}."
            )
        self.result = result
        self.label = _label("The name of the population", label)
        self.comparison = _checked(
            comparison_curve(result.settings.sex) if comparison is None else comparison
        )

    @property
    def name(self) -> str:
        """A name for its files, such as "indonesia-male-coale-demeny"."""
        settings = self.result.settings
        label = for_file_name(self.label) or "life-table"
        return f"{label}-{settings.sex}-{settings.method}"

    @cached_property
    def tables(self) -> dict[str, Step]:
        """Every table by name, in the order of the working."""
        result, sex = self.result, self.result.settings.sex
        rows = [
            ("population", self.label or "not named"),
            ("result", result.headline().text),
            *choices(result),
            ("comparison", self.comparison[0]),
            *remarks(result),
        ]
        settings = pd.DataFrame(rows, columns=["item", "value"]).set_index("item")
        steps = [
            census_step("first", result.first, sex),
            census_step("second", result.second, sex),
            *result.steps(),
            comparison_step(result, self.comparison),
            Step("settings", "Settings and warnings", settings),
        ]
        return {step.name: step for step in steps}

    @cached_property
    def figures(self) -> dict[str, Picture]:
        """Every figure by name."""
        from .figures import draw

        return draw(self.result, self.label, self.comparison)

    @cached_property
    def workbook(self) -> bytes:
        """An .xlsx file with a sheet for each step, whose formulas lead back to the counts."""
        return workbook(self.result, self.tables)

    @cached_property
    def files(self) -> dict[str, bytes]:
        """The content of every file, by its path in the report's folder."""
        from .figures import as_png, as_svg

        files, stems = {f"{self.name}.xlsx": self.workbook}, []
        for number, step in enumerate(self.tables.values(), 1):
            stems.append(f"{number}-{for_file_name(step.name)}")
            caption = f"{self.label}. {step.caption}" if self.label else step.caption
            files[f"csv/{stems[-1]}.csv"] = as_csv(step)
            files[f"latex/{stems[-1]}.tex"] = as_latex(step, caption)
        files["latex/all-tables.tex"] = latex_document(stems)
        for name, figure in self.figures.items():
            files[f"figures/{for_file_name(name)}.png"] = as_png(figure)
            files[f"figures/{for_file_name(name)}.svg"] = as_svg(figure)
        return saving.with_contents(files)

    def zipped(self) -> bytes:
        """All the files as one .zip."""
        return saving.zipped(self.files)

    def save(self, folder: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write all the files into a new folder, or none if anything fails.

        `overwrite=True` replaces an earlier report, but never a folder that holds other files.
        """
        return saving.save(self.files, folder, overwrite)

    def shown(self) -> Shown:
        """Every table, one beneath another."""
        return stack(step.shown() for step in self.tables.values())
