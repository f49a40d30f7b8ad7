"""The form: its controls, and what happens when one changes."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import ipywidgets

from ...display import Shown, note
from ...errors import InputError
from ...export import Report
from ...stored.datasets import printed_figure
from .. import controls
from ..explorer import html_box
from . import outcome
from .boxes import SourceBox, button, set_visible
from .own_table import read_own_table
from .sources import EXAMPLE_YEARS, example_text, read_source, template

_METHODS = {
    "Coale–Demeny levels": "coale-demeny",
    "Logit smoothing": "logit",
    "Projection and cumulation": "projection",
    "Bayesian, with an interval": "bayesian",
}
_CURVES = {
    "BPS, Indonesian men in 2010": "bps",
    "Log-quadratic at my 5q0": "log-quadratic",
    "My own life table": "own",
}
# "" and not None stands for no choice, because ipywidgets blanks a menu whose value is None.
_CENSUS_MENUS = {
    "unit": {"as the file says": "", "persons": "persons", "thousands": "thousands"},
    "area": {"urban and rural": "", "urban": "urban", "rural": "rural"},
}
_DATE = "year-month-day, or year-month"


def _text(label: str, value: str = "", placeholder: str = "") -> ipywidgets.Text:
    return ipywidgets.Text(value, placeholder=placeholder, **controls.look(label))


def _controls() -> dict[str, Any]:
    return {
        "first_date": _text("First census date", outcome.EXAMPLE_DATES[0], _DATE),
        "second_date": _text("Second census date", outcome.EXAMPLE_DATES[1], _DATE),
        "label": _text("Name of the place", "", "for titles and file names"),
        "sex": controls.sex(),
        "method": controls.menu("Method", _METHODS),
        "family": controls.family(),
        "coverage": _text("Coverage factor", "", "if known: 1.02 for 2% more complete"),
        "level_range": controls.slider("Levels to use", outcome.EVERY_LEVEL, 1, 25, 1, ".0f"),
        "q5": _text("Child mortality, 5q0", "", "if known, such as 0.034"),
        "curve": controls.menu("Compare with", _CURVES),
        "curve_q5": _text("The curve's 5q0", str(printed_figure("purwianti_q5"))),
        "curve_name": _text("Name of your table", "", "for the legend"),
    }


def _heading(text: str) -> ipywidgets.HTML:
    return ipywidgets.HTML(f'<h3 style="margin:12px 0 2px">{text}</h3>')


def _wrapped(*widgets: ipywidgets.DOMWidget) -> ipywidgets.Box:
    return ipywidgets.Box(widgets, layout={"flex_flow": "row wrap"})


def _fill(tabs: ipywidgets.Tab, pages: Mapping[str, str]) -> None:
    """Show one page a tab. Pages are reused, so the reader stays on the same tab."""
    boxes = [*tabs.children, *(html_box() for _ in range(len(pages) - len(tabs.children)))]
    for position, box in enumerate(boxes):
        box.value = [*pages.values(), *[""] * len(boxes)][position]
    if pages:
        tabs.children, tabs.titles = boxes[: len(pages)], [name.capitalize() for name in pages]
    set_visible(tabs, bool(pages))


class CensusForm(ipywidgets.VBox):
    """Two censuses in, a `report` out. It is None whenever the form shows no result.

    Any change removes the result and its downloads at once. A menu or an upload then brings the
    new result; typing waits for the Estimate button.
    """

    def __init__(self) -> None:
        self.report: Report | None = None
        self.controls = chosen = _controls()
        self.first, self.second = (
            SourceBox(title, example_text(year), read_source, self._changed, _CENSUS_MENUS)
            for title, year in zip(("First census", "Second census"), EXAMPLE_YEARS, strict=True)
        )
        self.own_table = SourceBox(
            "Your own life table",
            "",
            lambda source, _: read_own_table(source, chosen["sex"].value),
            self._changed,
            {},
        )
        self.estimate_button = button("Estimate", "play", self.estimate, "primary")
        self.files_button = button("Make the files", "download", self.make_files, "primary")
        self.summary, self.links, self.template = html_box(), html_box(), html_box()
        self.template.value = outcome.download_links(
            {"Download a blank template (.xlsx)": ("blank-census.xlsx", template())}
        )
        self.figures, self.tables = ipywidgets.Tab(), ipywidgets.Tab()
        named = list(chosen.values())
        super().__init__(
            [
                _heading("1. The two censuses"),
                self.template,
                _wrapped(self.first, self.second),
                _wrapped(*named[:3]),
                _heading("2. The method"),
                _wrapped(*named[3:-3]),
                _heading("3. The curve to compare with"),
                _wrapped(*named[-3:]),
                self.own_table,
                _heading("4. The result"),
                self.estimate_button,
                self.summary,
                self.figures,
                self.tables,
                _heading("5. Your files"),
                self.files_button,
                self.links,
            ]
        )
        self.layout.max_width = "860px"
        for control in named:
            control.observe(self._control_changed, names="value")
        self._changed(typing=False)
        self.figures.selected_index = self.figures.titles.index("Survivors")
        self.tables.selected_index = self.tables.titles.index("Life table")

    @property
    def entries(self) -> outcome.Entries:
        return outcome.Entries(**{name: each.value for name, each in self.controls.items()})

    def _control_changed(self, change: Any) -> None:
        curve = self.controls["curve"]
        if change.owner is self.controls["sex"] and (change.new, curve.value) == ("female", "bps"):
            curve.value = "log-quadratic"  # which is itself a change, and estimates
        else:
            self._changed(typing=isinstance(change.owner, ipywidgets.Text))

    def _changed(self, typing: bool) -> None:
        entries = self.entries
        for name, control in self.controls.items():
            set_visible(control, entries.uses(name))
        set_visible(self.own_table, entries.curve == "own")
        if typing:
            self._clear(note("Press Estimate when you have finished typing."))
        else:
            self.estimate()

    def _clear(self, message: Shown) -> None:
        self.report, self.files_button.disabled = None, True
        self.summary.value, self.links.value = message.html, ""
        _fill(self.figures, {})
        _fill(self.tables, {})

    @contextmanager
    def _errors_shown(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._clear(note(str(error), "error", lead="No result."))
        except Exception as error:
            # ipywidgets hides what a callback raises, and "Working…" would stay for ever.
            self._clear(note(repr(error), "error", lead="A fault in the workbook:"))
            raise

    def estimate(self) -> None:
        self._clear(note("Working…"))
        with self._errors_shown():
            boxes, entries = (self.first, self.second, self.own_table), self.entries
            for box in boxes:
                # A named file may have been mended since, and a life table depends on the sex.
                if box.names_a_file or box is self.own_table:
                    box.reread()
            first, second, own_table = (box.reading.value for box in boxes)
            report = outcome.make_report(first, second, own_table, entries)
            _fill(
                self.figures, {name: outcome.image(each) for name, each in report.figures.items()}
            )
            _fill(self.tables, {name: step.shown().html for name, step in report.tables.items()})
            self.summary.value = outcome.summary(report, entries).html
            self.report, self.files_button.disabled = report, False

    def make_files(self) -> None:
        if self.report is not None:
            self.links.value = note("Working…").html
            with self._errors_shown():
                self.links.value = outcome.downloads(self.report)

    def __repr__(self) -> str:
        return "A form stands here. Run this cell in JupyterLab to use it."


def census_form() -> CensusForm:
    """The form for a reader's own two censuses, filled with Indonesia's."""
    return CensusForm()
