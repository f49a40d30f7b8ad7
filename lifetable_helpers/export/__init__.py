"""From an estimate to the files of a thesis chapter: Word, a workbook, figures, CSV and LaTeX.

`report` and `study` gather the parts, and `bundle` makes files of them. `writeup` is what the Word
file says, and `word` writes it. The `*_sheets` modules describe the workbook's formulas, and
`sheets` writes them.
"""

from .report import Report
from .study import Study

__all__ = ["Report", "Study"]
