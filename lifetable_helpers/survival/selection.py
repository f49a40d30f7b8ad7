"""Which cohorts an estimate uses, and why it leaves the others out."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from ..models.coale_demeny import lx_to_Lx
from .cohorts import Cohorts
from .findings import Findings
from .settings import Settings

USED, EMPTY, OPEN, AGES, ABOVE_ONE, ABOVE_TABLES, BELOW_TABLES, RANGE = range(8)
REASONS = (
    "",
    "nobody in the cohort",
    "open group",
    "outside the chosen ages",
    "ratio above 1",
    "above the highest level",
    "below the lowest level",
    "outside the level range",
)
_ENOUGH = 6


@dataclass(frozen=True)
class Fit:
    """What a method finds. Every array has a row for each population."""

    level: Array
    lx: Array  # at ages 0, 1, 5, …, 80, with l(0) = 1
    cohort_levels: Array
    left_out: NDArray  # an index into REASONS for each cohort
    open_ex: Array | None = field(default=None, kw_only=True)  # e(80), if not the tables' rule

    def person_years(self, sex: str, family: str) -> Array:
        """L(x) at the ages of `lx`, the last open."""
        Lx = lx_to_Lx(self.lx, sex, family)
        if self.open_ex is not None:
            Lx[:, -1] = self.lx[:, -1] * self.open_ex
        return Lx


def first_reason(*reasons: tuple[int, NDArray | bool]) -> NDArray:
    """For each cohort the first of `reasons` whose condition holds, or USED."""
    left_out: NDArray = np.zeros(1, dtype=int)
    for reason, holds in reversed(reasons):
        left_out = np.where(holds, reason, left_out)
    return left_out


def outside(values: NDArray, limits: tuple[float, float] | None) -> NDArray | bool:
    """Where `values` lie outside `limits`, if there are any."""
    return False if limits is None else (values < limits[0]) | (values > limits[1])


def unwanted(cohorts: Cohorts, settings: Settings) -> list[tuple[int, NDArray | bool]]:
    """The reasons that hold whatever a cohort's ratio is."""
    return [
        (OPEN, (cohorts.ages == cohorts.ages[-1]) & (not settings.include_open)),
        (AGES, outside(cohorts.ages, settings.cohort_ages)),
        (EMPTY, (cohorts.adjusted <= 0) | (cohorts.corrected <= 0)),
    ]


def average(levels: Array, used: NDArray, how: str) -> Array:
    """The mean or median of the levels in use, for each population. NaN where there are none."""
    count = used.sum(axis=-1)
    if how == "mean":
        middle = np.where(used, levels, 0).sum(axis=-1) / np.maximum(count, 1)
    else:
        ranked, rows = np.sort(np.where(used, levels, np.nan), axis=-1), np.arange(len(levels))
        middle = (ranked[rows, (count - 1) // 2] + ranked[rows, count // 2]) / 2
    return np.where(count > 0, middle, np.nan)


def warn_of_spread(
    levels: Array, used: NDArray, findings: Findings, what: str, most: float
) -> None:
    """Warn where the levels in use lie more than `most` apart."""
    low = np.where(used, levels, np.inf).min(axis=-1)
    high = np.where(used, levels, -np.inf).max(axis=-1)
    findings.warn(
        high - low > most,
        lambda row: (
            f"The {what} disagree: their levels run from {low[row]:.1f} to {high[row]:.1f}. "
            "Look for outliers."
        ),
    )


def _tally(left_out: NDArray) -> str:
    counted = Counter(left_out.tolist())
    return "; ".join(
        f"{REASONS[reason]}: {counted[reason]}" for reason in counted if reason not in (USED, OPEN)
    )


def _advice(left_out: NDArray) -> str:
    if ((left_out == RANGE) | (left_out == AGES)).any():
        wider = " Widen the level range or the cohort ages."
    else:
        wider = ""
    if ((left_out == ABOVE_ONE) | (left_out == ABOVE_TABLES)).any():
        return wider + (
            " A ratio above 1 means that a cohort grew, which deaths cannot cause. It comes from a "
            "second census that counted more completely than the first, from immigration, from "
            "misreported ages or from a wrong interval."
        )
    if (left_out == BELOW_TABLES).any():
        return wider + (
            " Ratios this low come from emigration, from a second census that missed people, or "
            "from swapped censuses."
        )
    return wider


def judge(
    left_out: NDArray, findings: Findings, *, at_least: int = 1, expected: NDArray | None = None
) -> None:
    """Fail the populations with too few usable cohorts, and warn those with few.

    `expected` marks the cohorts that the method could use: by default all but an open one.
    """
    used = (left_out == USED).sum(axis=-1)
    offered = (left_out != OPEN if expected is None else expected).sum(axis=-1)
    few = "No cohort is usable" if at_least == 1 else f"Fewer than {at_least} cohorts are usable"
    findings.fail(
        used < at_least,
        lambda row: f"{few} ({_tally(left_out[row])}).{_advice(left_out[row])}",
    )
    findings.warn(
        (used < _ENOUGH) | (2 * used < offered),
        lambda row: (
            f"Only {used[row]} of {offered[row]} cohorts {'is' if used[row] == 1 else 'are'} used, "
            "so the estimate is weak."
        ),
    )
    grew = (left_out == ABOVE_ONE).sum(axis=-1)
    findings.warn(
        grew > 0,
        lambda row: (
            f"{grew[row]} of the cohorts grew (a ratio above 1). Deaths cannot cause that: "
            "the two censuses did not count people alike, or people moved in. The other ratios may "
            "be too high for the same reason."
        ),
    )
