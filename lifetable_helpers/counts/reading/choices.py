"""The error for a file that can be read in more than one way."""

from collections.abc import Iterable, Sequence

from ...errors import InputError


def quoted(text: object) -> str:
    """A user's text, short enough for a message."""
    text = str(text)
    return f'"{text}"' if len(text) <= 80 else f'"{text[:79]}…"'


def listed(values: Sequence[object], most: int = 12) -> str:
    """Some values for a message.

    >>> listed(["a", "b", "c"], most=2)
    '"a", "b" and 1 more'
    """
    more = f" and {len(values) - most:,} more" if len(values) > most else ""
    return ", ".join(map(quoted, values[:most])) + more


class ChoiceNeeded(InputError):
    """The reader needs an answer: call it again with `argument` set to one of `choices`."""

    def __init__(self, cause: str, argument: str, choices: Iterable[str]) -> None:
        self.cause = cause
        self.argument = argument
        self.choices = list(choices)
        super().__init__(cause, argument, self.choices)

    def __str__(self) -> str:
        if len(self.choices) == 1:
            return f"{self.cause} Give {self.argument}={quoted(self.choices[0])}."
        return f"{self.cause} Give {self.argument}= one of {listed(self.choices)}."
