"""HTML tables, which BPS serves under the name .xls."""

import re
from html.parser import HTMLParser

from ..errors import InputError
from .sheets import Budget, Sheet, rows_of

_BREAKS = {"table", "tr", "caption", "p", "div", "br", "h1", "h2", "h3", "h4", "title"}
_LONGEST_TAG = 2_000_000  # The parser needs over 100 times a tag's length in memory.


class _Page(HTMLParser):
    """Gathers the rows of every table. Text outside the tables becomes rows of one cell."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[list[str]] = []
        self.budget = Budget()
        self.cells: list[str] = []
        self.text: list[str] = []
        self.span: tuple[int, int] | None = None  # Columns and rows of the open cell.
        self.covered: dict[int, int] = {}  # The last line that a tall cell covers, by column.
        self.in_code = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        self.in_code = tag in ("script", "style")
        if tag in ("td", "th"):
            sizes = dict(attrs)
            self.span = _size(sizes.get("colspan")), _size(sizes.get("rowspan"))

    def handle_endtag(self, tag: str) -> None:
        self.in_code = False
        if tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table") or (tag in _BREAKS and not self.span):
            self.end_line()
        elif tag in _BREAKS:
            self.text.append(" ")
        elif tag == "sup":
            self.text.append("*")  # Or a footnote's number would join the count before it.
        if tag == "table":
            self.covered.clear()

    def handle_data(self, data: str) -> None:
        if not self.in_code:
            self.text.append(data)

    def _end_cell(self) -> None:
        if self.span:
            line, start = len(self.lines), len(self.cells)
            while self.covered.get(len(self.cells), -1) >= line:
                self.cells.append("")
            wide, tall = self.span
            for text in ["".join(self.text).strip(), *[""] * (wide - 1)]:
                self.covered[len(self.cells)] = line + tall - 1
                self.cells.append(text)
            self.budget.spend(len(self.cells) - start)
        self.span, self.text = None, []

    def end_line(self) -> None:
        loose = "" if self.span else "".join(self.text).strip()
        self._end_cell()
        if self.cells or loose:
            self.lines.append(self.cells or [loose])
        self.cells = []


def _size(text: str | None) -> int:
    return max(int(text), 1) if text and text.isdecimal() and len(text) < 4 else 1


def web_page_sheet(text: str) -> Sheet:
    """The whole page as one sheet, so that a title above a table stays with it."""
    if any(run.end() - run.start() > _LONGEST_TAG for run in re.finditer("[^>]+", text)):
        raise InputError("The web page has a tag that never ends. Copy its table and paste that.")
    page = _Page()
    page.feed(text)
    page.end_line()
    return Sheet("", rows_of(enumerate(page.lines, 1), Budget()))
