"""One self-contained page for each notebook, from its stored outputs, and an index."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from pygments.formatters import HtmlFormatter

from ...errors import InputError
from ...language import get_language, phrase, tr
from ...stored.locations import workbook_files
from .cells import cell_html
from .markdown import page_name, to_html

TITLE = phrase("A life table from two censuses")
SOLUTIONS = "solutions/"
_NAME = r"(\d\d_[^/]*|assignment(_key)?\.ipynb)"
# Whatever a notebook holds, the browser then runs no script and asks the network for nothing.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


@dataclass(frozen=True)
class Live:
    """For pages that lead to running notebooks: `address` plus a notebook's name opens it.

    `about` is Markdown for the top of the index, and `editions` maps words to other indexes.
    """

    address: str
    about: str
    editions: Mapping[str, str]


def notebook_names(folder: Path, *, solutions: bool) -> list[str]:
    """The chapters in order and the assignment, then their solutions."""
    names = [path.as_posix() for path in workbook_files(folder) if path.suffix == ".ipynb"]
    starts = ("", SOLUTIONS) if solutions else ("",)
    return [name for start in starts for name in names if re.fullmatch(start + _NAME, name)]


def build_pages(folder: Path, *, solutions: bool, live: Live | None = None) -> dict[str, str]:
    """The HTML of every page, by its file name."""
    included = notebook_names(folder, solutions=solutions)
    chapters = [name for name in included if not name.startswith(SOLUTIONS)]
    if not chapters:
        raise InputError(
            tr(
                "{folder} has no chapters: notebooks named like 01_introduction.ipynb.",
                folder=folder,
            )
        )
    solved = {Path(name).name[:2]: name for name in included if name not in chapters}
    pages, rows = {}, []
    for name in included:
        body = _body(folder, name, included)
        heading = re.search(r"<h1[^>]*>(.*?)</h1>", body, re.DOTALL)
        title = heading[1] if heading else escape(Path(name).stem)
        up = "../" * name.count("/")
        links = [_link(up + live.address + quote(name), tr("Run it"))] if live else []
        if name in chapters:
            if name[:2] in solved:
                links.append(_link(quote(page_name(solved[name[:2]])), tr("Solutions")))
            read = _link(quote(page_name(name)), title)
            rows.append(f"<li>{read} <span>{' · '.join(links)}</span></li>\n")
        links.insert(0, _link(f"{up}index.html", tr("Contents")))
        pages[page_name(name)] = _page(title, f"<nav>{' · '.join(links)}</nav>\n{body}")
    return pages | {"index.html": _index(folder, rows, live)}


def _body(folder: Path, name: str, included: list[str]) -> str:
    render = partial(to_html, folder=folder, name=name, included=included)
    try:
        cells = nbformat.read(folder / name, as_version=4).cells
        return "\n".join(cell_html(cell, render) for cell in cells if cell.source.strip())
    except (OSError, ValueError, nbformat.ValidationError) as error:
        raise InputError(tr("In {name}: {fault}", name=name, fault=error)) from None


def _link(address: str, words: str) -> str:
    return f'<a href="{address}">{words}</a>'


def _index(folder: Path, rows: list[str], live: Live | None) -> str:
    about = tr("These pages are for reading. To run the code, open the notebooks in JupyterLab.")
    editions = [_link(address, words) for words, address in live.editions.items()] if live else []
    parts = [
        f"<nav>{' · '.join(editions)}</nav><h1>{tr(TITLE)}</h1>",
        to_html(live.about if live else about, folder, "", []),
        f'<ul class="contents">{"".join(rows)}</ul>',
    ]
    return _page(tr(TITLE), "".join(parts))


def _page(title: str, body: str) -> str:
    style = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
    colours = "\n".join(HtmlFormatter().get_token_style_defs("pre"))
    return f"""<!doctype html>
<html lang="{get_language()}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{re.sub("<[^>]*>", "", title)}</title>
<style>{colours}\n{style}</style>
</head>
<body>
{body}
</body>
</html>
"""
