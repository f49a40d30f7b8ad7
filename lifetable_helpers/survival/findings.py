"""Warnings and failures, kept apart for each population of a run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

Message = str | Callable[[int], str]


class Findings:
    """What went wrong for whom. A message is a sentence, or a function from row to sentence."""

    def __init__(self, populations: int) -> None:
        self.warnings: list[list[str]] = [[] for _ in range(populations)]
        self.failures: list[str] = [""] * populations
        self._doubts = [0] * populations

    def keep_as_doubts(self) -> None:
        """Add the warnings so far to any later failure, which they may well explain."""
        self._doubts = [len(warnings) for warnings in self.warnings]

    def _rows(self, where: ArrayLike) -> list[int]:
        rows = np.flatnonzero(np.broadcast_to(where, len(self.failures))).tolist()
        return [row for row in rows if not self.failures[row]]

    def warn(self, where: ArrayLike, message: Message) -> None:
        for row in self._rows(where):
            self.warnings[row].append(message if isinstance(message, str) else message(row))

    def fail(self, where: ArrayLike, message: Message) -> None:
        """Give up on some populations. The first reason is the one that stands."""
        for row in self._rows(where):
            reason = message if isinstance(message, str) else message(row)
            self.failures[row] = " ".join([reason, *self.warnings[row][: self._doubts[row]]])
