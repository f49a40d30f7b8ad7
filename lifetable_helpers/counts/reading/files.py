"""From what the user hands over to sheets. The content tells the format; the name never does."""

import io
import os
import re
import zipfile
from pathlib import Path
from typing import IO

from ...errors import InputError
from .choices import quoted
from .sheets import KEEP_LESS, MAX_BYTES, MAX_UNPACKED_BYTES, Sheet, refusal
from .text import decode, text_sheet
from .web_pages import web_page_sheet
from .workbooks import ods_sheets, xls_sheets, xlsx_sheets

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[str] | IO[bytes]

_SAVE_AS = "Save the table as .xlsx or CSV, or paste it as text."
_NOT_TABLES = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip archive",
    b"{\\rtf": "a word-processor document",
}


def load(source: Source, encoding: str | None, notes: list[str]) -> list[Sheet]:
    """Every sheet of `source`."""
    content = _content(source)
    if len(content) > MAX_BYTES:
        raise InputError(f"The file is larger than {MAX_BYTES // 10**6} MB. {KEEP_LESS}")
    if isinstance(content, str):
        return _from_text(content)
    if not content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _from_text(_decoded(content, encoding, notes))
    try:
        if content.startswith(b"PK"):
            return _from_zip(content, encoding, notes)
        return xls_sheets(content)
    except InputError:
        raise
    except Exception as error:  # The libraries meet a damaged file with errors of every kind.
        raise InputError(
            f"The workbook cannot be opened: it is damaged or has a password. {_SAVE_AS}"
        ) from error


def _content(source: Source) -> str | bytes:
    """At most one byte more than the limit, so that a huge file is never read whole."""
    if isinstance(source, str) and ("\n" in source or "\r" in source or not source.strip()):
        return source
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source[: MAX_BYTES + 1])
    if isinstance(source, str | os.PathLike):
        try:
            with Path(source).expanduser().open("rb") as file:
                return file.read(MAX_BYTES + 1)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(f"The file {quoted(source)} cannot be opened: {reason}.") from None
    if not hasattr(source, "read"):
        raise InputError(
            "A census is read from a path, bytes, an open file or pasted text, "
            f"not from a {type(source).__name__}."
        )
    try:
        if getattr(source, "seekable", bool)():
            source.seek(0)  # The call that answers a ChoiceNeeded reads the same file again.
        return source.read(MAX_BYTES + 1)
    except UnicodeError:
        raise InputError('The file was opened in the wrong encoding. Open it with "rb".') from None
    except (OSError, ValueError) as error:
        raise InputError(f"The open file cannot be read: {error}") from None


def _decoded(content: bytes, encoding: str | None, notes: list[str]) -> str:
    for start, kind in _NOT_TABLES.items():
        if content.startswith(start):
            raise InputError(f"The file is {kind}, not a table. {_SAVE_AS}")
    return decode(content, encoding, notes)


def _from_text(text: str) -> list[Sheet]:
    if not text.strip("\ufeff \t\r\n"):
        raise InputError("The file is empty.")
    if re.search(r"<(ss:)?Workbook\b|<office:document\b", text[:2000]):
        raise InputError(f"The file is a spreadsheet saved as XML. {_SAVE_AS}")
    if re.search(r"<table[\s>]", text, re.I) and re.search(r"<t[dh][\s>]", text, re.I):
        return [web_page_sheet(text)]
    return [text_sheet(text)]


def _from_zip(content: bytes, encoding: str | None, notes: list[str]) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more of a member than the size that it declares.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 10**6
            raise InputError(f"The file is larger than {limit} MB when unpacked. {KEEP_LESS}")
        names = [name for name in archive.namelist() if not re.search("^__MACOSX|/$", name)]
        if "xl/workbook.xml" in names:
            return xlsx_sheets(content, archive)
        if "mimetype" in names and b"opendocument.spreadsheet" in archive.read("mimetype"):
            return ods_sheets(archive)
        if len(names) == 1 and names[0].lower().endswith((".csv", ".tsv", ".txt")):
            notes.append(f"The file is a zip archive; {quoted(names[0])} in it was read.")
            return load(_decoded(archive.read(names[0]), encoding, notes) + "\n", None, notes)
    raise InputError(f"The file is a zip archive or a document, not a workbook. {_SAVE_AS}")
