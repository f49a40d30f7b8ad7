"""Where a classical method's shortcuts matter: run it again without one, and see how far it moves.

The result stays as the books define it. Only a warning is added.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from ..counts.ages import at_and_above, regroup
from ..language import tr
from ..models.coale_demeny import LAST_AGE
from ..tables.life_tables import ABRIDGED_AGES
from .cohorts import Cohorts, shared_groups
from .count_checks import named
from .expected_ratios import cohort_years
from .findings import Findings, Unheard
from .selection import Fit, average
from .settings import Settings

Method = Callable[[Cohorts, Settings, Findings], Fit]

_ODD_PART_MATTERS = 0.3  # years of e(10)
_MATTERS = 0.75  # years of e(0)
_STRAY, _STRAY_IN_MADS = 0.08, 6  # in ln ratio, and in the cohorts' median deviations


def _age_growth(cohorts: Cohorts, coverage: float) -> Array:
    """The yearly growth of each cohort's first age group. An empty one takes the total's."""
    ages, *counts = shared_groups(cohorts.given_first, cohorts.given_second)
    first, second = (regroup(each, ages, cohorts.ages) for each in counts)
    known = (first > 0) & (second > 0)
    growth = np.divide(second / coverage, first, out=np.ones_like(first), where=known)
    return np.where(known, np.log(growth) / cohorts.interval, cohorts.growth_rate[:, None])


def _age_gap(cohorts: Cohorts, lx: Array, Lx: Array) -> Array:
    """How much younger than the whole open cohort its survivors were, in the life table.

    A population that grows at r has more of those younger people than the table has, which raises
    the cohort's ln ratio by about r times this gap.
    """
    years = Lx * np.append(ABRIDGED_AGES[:-1] + np.diff(ABRIDGED_AGES) / 2, LAST_AGE)
    years[:, -1] += 0.75 * Lx[:, -1] ** 2 / lx[:, -1]
    mean_age = at_and_above(years) / at_and_above(Lx)
    start, end = (
        mean_age @ [np.interp(age, ABRIDGED_AGES, unit) for unit in np.eye(len(ABRIDGED_AGES))]
        for age in cohorts.ages[-1] + np.array([0, cohorts.years])
    )
    return start - (end - cohorts.years)


def _strays(ratio: Array, fitted: Array) -> tuple[NDArray, Array]:
    """The cohorts that miss the table by far more than the others do, and the usual miss."""
    known = ratio > 0
    miss = np.log(np.where(known, ratio / fitted, 1))
    usual = np.nan_to_num(average(miss, known, "median"))[:, None]
    scatter = average(np.abs(miss - usual), known, "median")[:, None]
    return known & (np.abs(miss - usual) > np.fmax(_STRAY, _STRAY_IN_MADS * scatter)), usual


def add_doubts(
    method: Method, cohorts: Cohorts, settings: Settings, fit: Fit, findings: Findings
) -> None:
    sex, family = settings.sex, settings.family
    Lx = fit.person_years(sex, family)

    def moved(row: int, adjusted: Array) -> Array:
        """The change in e(x) at a row of the table, with another first count. 0 if it fails."""
        unheard = Unheard(len(adjusted))
        other = method(replace(cohorts, adjusted=adjusted), settings, unheard)
        ex = other.person_years(sex, family)[:, row:].sum(axis=-1) / other.lx[:, row]
        return np.where(unheard.failed, 0, ex - Lx[:, row:].sum(axis=-1) / fit.lx[:, row])

    earlier, later = cohort_years(
        fit.lx, Lx, cohorts.ages, cohorts.years, settings.straddle, cohorts.split_at
    )
    stray, usual = _strays(cohorts.ratio, later / earlier)
    matters = stray.any(axis=-1)
    follows_cohorts = settings.method != "variable-r"
    if follows_cohorts and matters.any():
        in_line = cohorts.corrected * earlier / later / np.exp(usual)
        matters &= np.abs(moved(0, np.where(stray, in_line, cohorts.adjusted))) > _MATTERS
    findings.warn(
        matters,
        lambda row: tr(
            "These cohorts are far out of line with the others, and the estimate depends on them: "
            "{cohorts}. Check their counts in both censuses.",
            cohorts=named(cohorts.ages, stray[row]),
        ),
    )
    if not follows_cohorts:
        return

    growth, odd_part = _age_growth(cohorts, settings.coverage), cohorts.interval - cohorts.years
    if odd_part and settings.k is None:
        shift = moved(3, cohorts.adjusted / cohorts.k[:, None] * np.exp(growth * odd_part))
        findings.warn(
            np.abs(shift) > _ODD_PART_MATTERS,
            lambda row: tr(
                "The odd part of a year matters here. The move from an interval of {t:.2f} to {T} "
                "whole years supposes that every age grows alike. With the growth rate of each "
                "age, e(10) would move by {shift:+.1f} years. The Bayesian method needs no such "
                "move.",
                t=cohorts.interval,
                T=cohorts.years,
                shift=shift[row],
            ),
        )
    if settings.include_open:
        adjusted = cohorts.adjusted.copy()
        adjusted[:, -1] *= np.exp(growth[:, -1] * _age_gap(cohorts, fit.lx, Lx))
        bias = moved(0, adjusted)
        findings.warn(
            np.abs(bias) > _MATTERS,
            lambda row: tr(
                "The open group distorts the result. The open cohort, {age}+, is taken to have "
                "the ages of the life table, but those ages change by {rate:+.1%} a year. Allowing "
                "for that would move e(0) by {bias:+.1f} years. Give counts to a higher open age, "
                "or include_open=False.",
                age=cohorts.ages[-1],
                rate=growth[row, -1],
                bias=bias[row],
            ),
        )
