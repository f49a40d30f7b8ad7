"""The language of everything that a reader sees. The English text is the key to the others."""

from string import Formatter
from typing import Any


def phrase(text: str) -> str:
    """Mark a constant for the catalogue. `tr` translates it where it is shown."""
    return text


def number(value: Any, spec: str = "") -> str:
    """`format(value, spec)`, with the language's decimal and thousands marks."""
    return format(value, spec)


class _Numbers(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return number(value, format_spec)


def tr(text: str, /, **values: Any) -> str:
    """`text` in the reader's language, with `values` in its {named} places.

    >>> tr("The level is {level:.2f}.", level=22.452)
    'The level is 22.45.'
    """
    return _Numbers().format(text, **values) if values else text
