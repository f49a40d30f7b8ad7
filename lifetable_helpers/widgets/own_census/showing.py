"""Figures and files as HTML."""

import base64
import html
from collections import defaultdict
from collections.abc import Mapping

from ...export import Study
from ...language import phrase, tr
from ...plots.style import Picture


def _address(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def image(figure: Picture) -> str:
    text = html.escape(figure.description)
    return f'<img src="{_address(figure.png(), "image/png")}" alt="{text}">'  # not translated


def pages(study: Study) -> tuple[dict[str, str], dict[str, str]]:
    """The tabs of figures and of tables. The two sexes share a tab, and so do all life tables."""
    figures: dict[str, str] = defaultdict(str)
    tables: dict[str, str] = defaultdict(str, {phrase("life table"): ""})
    for report in study.reports:
        for name, figure in report.figures.items():
            figures[name] += image(figure)
        sex = f"<p><i>{html.escape(tr(report.result.settings.sex))}</i></p>"
        for name, step in report.tables.items():
            tables["life table" if name.startswith("life table") else name] += (
                sex + step.shown().html
            )
    return {"survivors": ""} | figures, tables


def download_links(files: Mapping[str, tuple[str, bytes]]) -> str:
    """A link for each text and its (file name, content).

    A link holds its file, so nothing is written where Jupyter runs, and the browser picks a new
    name if one is taken.
    """
    return "<br>".join(  # not translated
        f'<a download="{html.escape(name)}" href="{_address(content, "application/octet-stream")}" '
        f'style="text-decoration:underline">{html.escape(text)}</a>'
        for text, (name, content) in files.items()
    )


def downloads(study: Study) -> str:
    files = {tr("Download the Word file (.docx)"): (f"{study.name}.docx", study.word)}
    for report in study.reports:
        text = tr("Download the Excel workbook (.xlsx): {sex}", sex=tr(report.result.settings.sex))
        files[text] = f"{report.name}.xlsx", report.workbook
    everything = tr("Download everything: Word, Excel, figures, CSV and LaTeX (.zip)")
    return download_links(files | {everything: (f"{study.name}.zip", study.zipped())})
