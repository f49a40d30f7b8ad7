"""From an estimate to the files of a thesis chapter: a workbook, figures, CSV and LaTeX.

`report` gathers the parts. The `*_sheets` modules describe the workbook's formulas, and `sheets`
writes them.
"""

from .report import Report

__all__ = ["Report"]
