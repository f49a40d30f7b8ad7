"""Printing where the output's code page lacks a sign, as Windows' lacks α."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {"−": "-", "–": "-", "—": "-", "→": "->", "←": "<-", "≥": ">=", "≤": "<=", "≈": "~"}
_PLAIN |= {"×": "x", "·": "*", "±": "+/-", "‘": "'", "’": "'", "“": '"', "”": '"'}


def plain(sign: str) -> str:
    """A sign in ASCII.

    >>> [plain(sign) for sign in "α−₅é"]
    ['alpha', '-', '5', 'e']
    """
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _PLAIN.get(sign) or bare or "?"


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(plain, error.object[error.start : error.end])), error.end


def spell_out_missing_signs() -> None:
    """Have `print` spell out a sign that it would fail on. Output in UTF-8 is left alone."""
    output = sys.stdout
    if (
        isinstance(output, io.TextIOWrapper)
        and output.errors in ("strict", "surrogateescape")
        and not codecs.lookup(output.encoding).name.startswith("utf")
    ):
        codecs.register_error("lifetable-spelled", _spell)
        output.reconfigure(errors="lifetable-spelled")
