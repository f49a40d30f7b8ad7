"""Every check that one census allows, each with a verdict in plain words."""

from bisect import bisect_right
from dataclasses import dataclass

import pandas as pd

from ..counts.ages import age_label
from ..counts.census import Census
from ..display import Showable, Shown, note, show, stack
from . import heaping, ratios

# Where each grade ends, and the grades. The first two scales are the United Nations'.
_ACCURACY = (20, 40), ("accurate", "inaccurate", "highly inaccurate")
_WHIPPLE = (
    (105, 110, 125, 175),
    ("highly accurate", "fairly accurate", "approximate", "rough", "very rough"),
)
_MYERS = (5, 15), ("little heaping", "some heaping", "heavy heaping")
_AGE_RATIOS = (5, 10), ("smooth", "uneven", "very uneven")
_SEVERITY = {"inaccurate": 1, "approximate": 1, "some heaping": 1, "uneven": 1} | dict.fromkeys(
    ("highly inaccurate", "rough", "very rough", "heavy heaping", "very uneven"), 2
)
_VERDICTS = (
    ("good", "The ages look well reported."),
    ("warning", "The ages look somewhat misreported."),
    ("error", "The ages look badly misreported."),
)


@dataclass(frozen=True, eq=False, repr=False)
class CountCheck(Showable):
    """What `check_counts` returns: a `table` of indices, a `verdict`, and `notes` on it."""

    table: pd.DataFrame
    notes: list[str]

    @property
    def _worst(self) -> tuple[str, str]:
        return _VERDICTS[max(_SEVERITY.get(grade, 0) for grade in self.table["verdict"])]

    @property
    def verdict(self) -> str:
        """The worst of the grades, in a sentence."""
        return self._worst[1]

    def shown(self, caption: str = "Checks on the counts") -> Shown:
        verdict = note(" ".join(self.notes), self._worst[0], lead=self.verdict)
        return stack([show(self.table, caption, 1), verdict])


def _graded(value: float, scale: tuple[tuple[int, ...], tuple[str, ...]]) -> tuple[float, str, str]:
    limits, grades = scale
    return value, f"under {limits[0]}", grades[bisect_right(limits, value)]


def check_counts(census: Census | pd.Series) -> CountCheck:
    """Grade the age reporting of a Census, or of one Series of counts by age.

    The accuracy index needs both sexes, and Whipple's and Myers' indices need single years.

    >>> from lifetable_helpers import simulate_censuses
    >>> check_counts(simulate_censuses(18, "male")[0]).verdict
    'The ages look well reported.'
    """
    if isinstance(census, Census):
        columns = {f", {sex}": counts for sex, counts in census.counts.items()}
    else:
        columns = {"": ratios.checked_counts(census)}
    rows, notes = {}, []
    if isinstance(census, Census) and len(columns) == 2:
        rows["UN age-sex accuracy index"] = _graded(ratios.accuracy_index(census), _ACCURACY)
    for whose, counts in columns.items():
        score = ratios.age_ratio_score(counts)
        rows[f"Age-ratio score{whose}"] = _graded(score, _AGE_RATIOS)
        if score >= _AGE_RATIOS[0][0]:
            off = ratios.age_ratios(counts) - 100
            age = int(off.abs().idxmax())
            notes.append(
                f"The group {age_label(age, age + 5)}{whose and whose + ','} is "
                f"{abs(off[age]):.0f}% {'above' if off[age] > 0 else 'below'} the mean of its "
                "neighbours."
            )
        if heaping.has_single_years(counts, range(10, heaping.WHIPPLE_AGES.stop)):
            rows[f"Whipple's index{whose}"] = _graded(heaping.whipple(counts), _WHIPPLE)
            rows[f"Myers' index{whose}"] = _graded(heaping.myers(counts), _MYERS)
    table = pd.DataFrame.from_dict(rows, orient="index", columns=["value", "good", "verdict"])
    if any(grade in _SEVERITY for grade in table["verdict"]):
        notes.append("Wars, migration and swings in births make real bumps that score the same.")
    if not any(name.startswith("Whipple") for name in rows):
        notes.append("Heaping on round ages cannot be measured without single years.")
    notes.append("No check on one census can see an undercount that is the same at every age.")
    return CountCheck(table.rename_axis("check"), notes)
