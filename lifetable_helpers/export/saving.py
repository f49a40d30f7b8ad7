"""Write a set of files whole or not at all, and never over a user's own."""

import io
import os
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ..errors import InputError
from ..language import tr

CONTENTS = "contents.txt"
CONTENTS_HEADING = "Files of this life-table report"  # not translated: a later export looks for it
_LEFT_BY_VIEWERS = {".DS_Store", "Thumbs.db", ".ipynb_checkpoints"}


def with_contents(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Add the list by which a later export tells these files from the user's own."""
    return {**files, CONTENTS: "\n".join([CONTENTS_HEADING, *files, ""]).encode()}


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _check_replaceable(folder: Path, overwrite: bool) -> None:
    if not folder.is_dir():
        raise InputError(tr("{folder} is a file. Give the name of a new folder.", folder=folder))
    if folder == Path.cwd().resolve():
        raise InputError(
            tr("{folder} is the folder you work in. Give the name of a new folder.", folder=folder)
        )
    contents = folder / CONTENTS
    lines = contents.read_text("utf-8", "replace").splitlines() if contents.is_file() else []
    ours = {CONTENTS, *lines[1:]} if lines[:1] == [CONTENTS_HEADING] else set()
    for path in folder.rglob("*"):
        name = path.relative_to(folder)
        if name.as_posix() in ours or _LEFT_BY_VIEWERS & set(name.parts):
            continue
        if not any(each.startswith(f"{name.as_posix()}/") for each in ours):
            raise InputError(
                tr(
                    "{folder} holds {name}, which is not part of an earlier report. Nothing was "
                    "written. Give the name of a new folder.",
                    folder=folder,
                    name=name,
                )
            )
    if ours and not overwrite:
        raise InputError(
            tr(
                "{folder} already holds a report. Give the name of a new folder, or "
                "overwrite=True to replace it.",
                folder=folder,
            )
        )


def save(files: Mapping[str, bytes], folder: str | os.PathLike[str], overwrite: bool) -> Path:
    """Write `files` beside `folder`, then move them into its place in one step."""
    if not isinstance(folder, str | os.PathLike):
        raise InputError(
            tr('The folder must be a name, such as "my-report", not {value}.', value=repr(folder))
        )
    if overwrite not in (True, False):
        raise InputError(tr("overwrite must be True or False, not {value}.", value=repr(overwrite)))
    try:
        target = Path(folder).expanduser().resolve()
        if target.exists():
            _check_replaceable(target, overwrite)
        with tempfile.TemporaryDirectory(prefix=".report-", dir=target.parent) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            for name, content in files.items():
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                (new / name).write_bytes(content)
            try:
                if target.exists():
                    target.rename(old)
                new.rename(target)
            finally:
                if old.exists() and not target.exists():
                    old.rename(target)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        message = tr(
            "Cannot write {folder}: {reason}. Nothing was changed.",
            folder=repr(str(folder)),
            reason=reason,
        )
        raise InputError(message) from None
    return Path(folder)
