"""A sentence on each method of a table that sets them side by side."""

from collections.abc import Collection

from ...language import phrase, tr
from ..word.blocks import Blocks
from .references import BRASS, MANUAL_X, PRESTON_BENNETT, PUSPITA

_IN_BRIEF = {
    "coale-demeny": (
        phrase(
            "The mean of levels averages the model levels of the cohorts' ratios, as in {work}."
        ),
        PUSPITA,
    ),
    "logit": (phrase("The logit method fits the model of {work} to the chained ratios."), BRASS),
    "projection": (
        phrase(
            "Projection finds the level that carries the first census to the second, as in {work}."
        ),
        MANUAL_X,
    ),
    "back-projection": (phrase("Back-projection carries the second census back to the first."), ""),
    "variable-r": (
        phrase("The variable-r method of {work} uses the growth rate of each age group."),
        PRESTON_BENNETT,
    ),
}


def in_brief(methods: Collection[str]) -> Blocks:
    said = [tr(text, work=work) for name, (text, work) in _IN_BRIEF.items() if name in methods]
    limit = tr("A result that is “a limit only” lies beyond the model tables, and is no estimate.")
    yield " ".join([*said, limit])
