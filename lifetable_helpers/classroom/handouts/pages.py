"""One self-contained page for each notebook, from its stored outputs, and an index."""

import base64
import re
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode
from pygments.formatters import HtmlFormatter

from ...errors import InputError
from ...stored.locations import workbook_files
from .markdown import page_name, python_html, to_html

TITLE = "A life table from two censuses"
SOLUTIONS = "solutions/"
_NAME = r"(\d\d_[^/]*|assignment(_key)?\.ipynb)"
# Whatever a notebook holds, the browser then runs no script and asks the network for nothing.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"

Render = Callable[[str], str]


def notebook_names(folder: Path) -> list[str]:
    """The chapters in order and the assignment, then their solutions."""
    names = [path.as_posix() for path in workbook_files(folder) if path.suffix == ".ipynb"]
    return [
        name for start in ("", SOLUTIONS) for name in names if re.fullmatch(start + _NAME, name)
    ]


def build_pages(folder: Path, *, solutions: bool) -> dict[str, str]:
    """The HTML of every page, by its file name."""
    names = notebook_names(folder)
    chapters = [name for name in names if not name.startswith(SOLUTIONS)]
    if not chapters:
        raise InputError(f"{folder} has no chapters: notebooks named like 01_introduction.ipynb.")
    included = names if solutions else chapters
    by_number = {Path(name).name[:2]: name for name in included if name not in chapters}
    solved = {name: by_number[name[:2]] for name in chapters if name[:2] in by_number}
    pages, titles = {}, {}
    for name in included:
        render = partial(to_html, folder=folder, name=name, included=included)
        try:
            cells = nbformat.read(folder / name, as_version=4).cells
            body = "\n".join(_cell(cell, render) for cell in cells if cell.source.strip())
        except (OSError, ValueError, nbformat.ValidationError) as error:
            raise InputError(f"In {name}: {error}") from None
        heading = re.search(r"<h1[^>]*>(.*?)</h1>", body, re.DOTALL)
        titles[name] = heading[1] if heading else escape(Path(name).stem)
        links = [_link("index.html" if name in chapters else "../index.html", "Contents")]
        if name in solved:
            links.append(_link(page_name(solved[name]), "Solutions"))
        pages[page_name(name)] = _page(titles[name], f"<nav>{' · '.join(links)}</nav>\n{body}")
    pages["index.html"] = _index({name: titles[name] for name in chapters}, solved)
    return pages


def _link(page: str, words: str) -> str:
    return f'<a href="{quote(page)}">{words}</a>'


def _index(titles: Mapping[str, str], solved: Mapping[str, str]) -> str:
    rows = []
    for name, title in titles.items():
        extra = _link(page_name(solved[name]), "Solutions") if name in solved else ""
        rows.append(f"<li>{_link(page_name(name), title)} {extra}</li>\n")
    about = "These pages are for reading. To run the code, open the notebooks in JupyterLab."
    return _page(TITLE, f'<h1>{TITLE}</h1><p>{about}</p><ul class="contents">{"".join(rows)}</ul>')


def _page(title: str, body: str) -> str:
    style = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
    colours = "\n".join(HtmlFormatter().get_token_style_defs("pre"))
    return f"""<!doctype html>
<html lang="en">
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


def _cell(cell: NotebookNode, render: Render) -> str:
    if cell.cell_type == "markdown":
        return render(cell.source)
    if cell.cell_type != "code":
        return ""
    outputs = [f'<div class="output">{_output(output, render)}</div>' for output in cell.outputs]
    code = f'<pre class="code">{python_html(cell.source)}</pre>'
    return f'<div class="cell">{code}{"".join(outputs)}</div>'


def _output(output: NotebookNode, render: Render) -> str:
    if output.output_type == "stream":
        return f"<pre>{escape(output.text)}</pre>"
    if output.output_type == "error":
        return f"<pre>{escape(output.ename)}: {escape(output.evalue)}</pre>"
    data = output.data
    text = data.get("text/plain", "")
    if "text/html" in data:
        return data["text/html"]
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return render(data[kind])
    for kind in ("image/svg+xml", "image/png", "image/jpeg"):
        if kind in data:
            encoded = (
                base64.b64encode(data[kind].encode()).decode() if "svg" in kind else data[kind]
            )
            about = output.metadata.get(kind, {})
            width = f' width="{escape(str(about["width"]))}"' if "width" in about else ""
            words = escape(about.get("alt") or ("Figure" if text.startswith("<") else text))
            return f'<img alt="{words}"{width} src="data:{kind};base64,{escape(encoded.strip())}">'
    return f"<pre>{escape(text)}</pre>"
