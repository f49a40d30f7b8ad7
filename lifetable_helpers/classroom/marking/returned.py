"""What came back: the files of a folder or zip, read as data. No code in them is ever run."""

import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, partial
from pathlib import Path
from typing import IO, Any

from ...errors import InputError
from ...language import tr
from ...stored.locations import NOTEBOOKS
from ..answers import Handed, read_answers
from ..beginners import about_typing
from .notebook import MARKER

MAX_BYTES = 50_000_000
_LITTER = re.compile(
    r"(^|/)(\.ipynb_checkpoints/|__MACOSX/|\._|\.DS_Store|Thumbs\.db|desktop\.ini)"
)
_CALL = re.compile(  # of lt.assignment, in notebooks/assignment.ipynb
    r"""^[^#\n]*\bassignment\(\s*(?:student_number\s*=\s*)?["']?([^"',)\n]+)["']?\s*"""
    r"""(?:,\s*(?:course\s*=\s*)?(["'])(.*?)\2)?""",
    re.MULTILINE,
)
_RELEASED_CELLS = ("5f939fd6", "baf121b0", "3877a074")  # that notebook's own text in version 1


@dataclass
class Returned:
    """One file. If it cannot be read, `damage` says why. `counts` is an issued notebook's mark."""

    file: str
    saved: tuple[int, ...]
    damage: str = ""
    student: str = ""
    course: str | None = None
    counts: str = ""
    output: str = ""
    answers: dict[str, Handed] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)


def read_returned(path: Path) -> list[Returned]:
    """Every file in a folder or a zip, and in the zips inside it. Nothing is unpacked to disk."""
    if path.is_dir():
        files = sorted(each for each in path.rglob("*") if each.is_file() and not each.is_symlink())
        return [each for file in files for each in _from_disk(file, path)]
    with path.open("rb") as file:
        if not zipfile.is_zipfile(file):
            return list(_from_disk(path, path.parent))
        try:
            return list(_from_zip(file, "", depth=1))
        except zipfile.BadZipFile:
            raise InputError(tr("The zip file {path} is damaged.", path=path)) from None


def _from_disk(file: Path, folder: Path) -> Iterator[Returned]:
    saved = datetime.fromtimestamp(file.stat().st_mtime).timetuple()[:6]
    return _read(file.relative_to(folder).as_posix(), saved, lambda: file.open("rb"), depth=2)


def _from_zip(file: IO[bytes], prefix: str, depth: int) -> Iterator[Returned]:
    with zipfile.ZipFile(file) as archive:
        for member in archive.infolist():
            if not member.is_dir():
                name = prefix + member.filename.replace("\\", "/")
                yield from _read(name, member.date_time, partial(archive.open, member), depth)


def _read(
    name: str, saved: tuple[int, ...], opener: Callable[[], IO[bytes]], depth: int
) -> Iterator[Returned]:
    if _LITTER.search(name):
        return
    name = _clean(name)
    try:
        with opener() as file:
            content = file.read(MAX_BYTES + 1)
        if len(content) > MAX_BYTES:
            too_large = tr("It is larger than {size} MB.", size=MAX_BYTES // 10**6)
            yield Returned(name, saved, too_large)
        elif depth and name.lower().endswith(".zip"):
            yield from _from_zip(io.BytesIO(content), f"{name}/", depth - 1)
        else:
            yield _parse(Returned(name, saved), json.loads(content))
    except Exception:  # A file can be broken in any way, and must not stop the others.
        damage = tr("It is not a notebook, or it is cut short, locked or damaged.")
        yield Returned(name, saved, damage)


def _clean(text: Any) -> str:
    """A notebook's text, which may be a list of lines, without what no document can hold."""
    joined = "".join(text) if isinstance(text, list) else str(text or "")
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", joined)


@cache
def _practice_cells() -> set[str]:
    """The ids of the cells that come with the practice notebook, in any edition."""
    editions = (json.loads(path.read_bytes()) for path in NOTEBOOKS.rglob("assignment.ipynb"))
    return {*_RELEASED_CELLS, *(cell["id"] for each in editions for cell in each["cells"])}


def _about_error(output: dict[str, Any], source: str) -> str:
    """Python's words for a decimal comma are about octal integers, so ours go in their place."""
    known = about_typing(source[:5000]) if output.get("ename") == "SyntaxError" else ""
    return known or _clean(f"{output.get('ename')}: {output.get('evalue')}")[:200]


def _parse(returned: Returned, notebook: dict[str, Any]) -> Returned:
    issued = notebook.get("metadata", {}).get(MARKER, {})
    if issued:
        returned.student, returned.counts = _clean(issued["student"]), _clean(issued["counts"])
        returned.course = _clean(issued["course"])
    writing = ""  # the written question that the cells now belong to
    outputs = []
    for cell in notebook["cells"]:
        source, about = _clean(cell.get("source")), cell.get("metadata", {}).get(MARKER)
        for output in cell.get("outputs") or []:
            outputs.append(_clean(output.get("text") or output.get("data", {}).get("text/plain")))
            if output.get("output_type") == "error" and about and "answer" in about:
                returned.errors[about["answer"]] = _about_error(output, source)
        is_code = cell["cell_type"] == "code"
        if about is not None:
            writing = about.get("written", "")
            source = source.replace(_clean(about.get("given")), "")
        elif not issued:
            writing = "" if is_code or cell.get("id") in _practice_cells() else "flaws"
            if is_code and not returned.student and (call := _CALL.search(source[:5000])):
                returned.student, returned.course = call[1].strip(), call[3] or ""
        if writing and source.strip():
            before = returned.written.get(writing, "")
            returned.written[writing] = f"{before}\n\n{source.strip()}".strip()
    returned.output = "\n".join(outputs)
    returned.answers = read_answers(returned.output)
    return returned
