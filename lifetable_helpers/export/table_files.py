"""A table as CSV, with every digit, and as LaTeX, rounded as in the notebooks."""

from collections.abc import Iterable

import pandas as pd

from ..counts.ages import age_labels
from ..display import _cells
from ..survival.result import Step
from .text import for_csv, for_latex

_LONGEST_UNWRAPPED = 40
_ROWS_ON_A_PAGE = 30


def flat(step: Step) -> pd.DataFrame:
    """The table with its index as the first column, and age groups by name."""
    table = step.table.rename_axis(step.table.index.name or "row").rename(columns=str)
    if table.index.name == "age" and pd.api.types.is_integer_dtype(table.index):
        table = table.set_axis(pd.Index(age_labels(table.index), name="age group"))
    return table.reset_index()


def as_csv(step: Step) -> bytes:
    table = flat(step).map(lambda cell: for_csv(cell) if isinstance(cell, str) else cell)
    if table.columns[0] == "age group":
        table.insert(0, "age", step.table.index)
    # Without the byte-order mark Excel garbles the dash in 5–9.
    return (
        table.rename(columns=for_csv).to_csv(index=False, lineterminator="\n").encode("utf-8-sig")
    )


def _heading(name: str, side: str) -> str:
    """A heading of several words on two lines, so that a table fits the page."""
    if " " not in name:
        return for_latex(name)
    lines = r"\\".join(map(for_latex, name.rsplit(" ", 1)))
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{lines}\end{{tabular}}"


def as_latex(step: Step, caption: str) -> bytes:
    """A table to \\input. It needs the packages booktabs and longtable."""
    headings, columns, layout = [], [], ""
    for position, (name, column) in enumerate(flat(step).items()):
        values = column.tolist()
        cells = _cells(str(name), values, step.decimals) if position else list(map(str, values))
        side = "l" if not position or all(isinstance(value, str) for value in values) else "r"
        is_long = max(map(len, cells), default=0) > _LONGEST_UNWRAPPED
        layout += r"p{0.7\linewidth}" if is_long else side
        headings.append(_heading(str(name), side))
        columns.append(map(for_latex, cells))
    head = [r"\toprule", " & ".join(headings) + r" \\", r"\midrule"]
    end = r" \\*" if len(step.table) <= _ROWS_ON_A_PAGE else r" \\"  # The star forbids a break.
    lines = [
        r"% Needs \usepackage{booktabs,longtable}",
        r"\begingroup\small\setlength{\tabcolsep}{4pt}",
        rf"\begin{{longtable}}{{{layout}}}",
        rf"\caption{{{for_latex(caption)}}} \\",
        *head,
        r"\endfirsthead",
        *head,
        r"\endhead",
        *(" & ".join(row) + end for row in zip(*columns, strict=True)),
        r"\bottomrule",
        r"\end{longtable}",
        "\\endgroup\n",
    ]
    return "\n".join(lines).encode()


def latex_document(tables: Iterable[str]) -> bytes:
    """A document that prints the named .tex files, which lie beside it."""
    lines = [
        r"\documentclass[a4paper]{article}",
        r"\usepackage[margin=25mm]{geometry}",
        r"\usepackage{booktabs,longtable}",
        r"\begin{document}",
        *(rf"\input{{{name}}}" for name in tables),
        "\\end{document}\n",
    ]
    return "\n".join(lines).encode()
