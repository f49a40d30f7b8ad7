"""Write a set of files whole or not at all, and never over a user's own."""

import io
import os
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ..errors import InputError

CONTENTS = "contents.txt"
CONTENTS_HEADING = "Files of this life-table report"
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
        raise InputError(f"{folder} is a file. Give the name of a new folder.")
    if folder == Path.cwd().resolve():
        raise InputError(f"{folder} is the folder you work in. Give the name of a new folder.")
    contents = folder / CONTENTS
    lines = contents.read_text("utf-8", "replace").splitlines() if contents.is_file() else []
    ours = {CONTENTS, *lines[1:]} if lines[:1] == [CONTENTS_HEADING] else set()
    for path in folder.rglob("*"):
        name = path.relative_to(folder)
        if name.as_posix() in ours or _LEFT_BY_VIEWERS & set(name.parts):
            continue
        if not any(each.startswith(f"{name.as_posix()}/") for each in ours):
            raise InputError(
                f"{folder} holds {name}, which is not part of an earlier report. Nothing was "
                "written. Give the name of a new folder."
            )
    if ours and not overwrite:
        raise InputError(
            f"{folder} already holds a report. Give the name of a new folder, or overwrite=True "
            "to replace it."
        )


def save(files: Mapping[str, bytes], folder: str | os.PathLike[str], overwrite: bool) -> Path:
    """Write `files` beside `folder`, then move them into its place in one step."""
    if not isinstance(folder, str | os.PathLike):
        raise InputError(f'The folder must be a name, such as "my-report", not {folder!r}.')
    if overwrite not in (True, False):
        raise InputError(f"overwrite must be True or False, not {overwrite!r}.")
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
        raise InputError(f"Cannot write {str(folder)!r}: {reason}. Nothing was changed.") from None
    return Path(folder)
