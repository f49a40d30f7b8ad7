"""Bayes' rule along a series of censuses.

Each census has its own coverage, and each interval its own level. A pair of censuses speaks only
of its level and of the difference of its two coverages. So the posterior comes from one pass
forwards through the intervals and one backwards, however long the series is.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ..priors import Priors
from .beliefs import log_student
from .grid_tables import GRID_LEVELS
from .likelihood import Likelihood, normalised
from .miscounting import NOISE

SHIFTS = np.arange(-25, 26) * 0.008  # ln coverage of one census
_STEPS = np.arange(-50, 51) * 0.008  # of the later census, less the earlier one's
_STEP_OF = np.arange(len(SHIFTS)) - np.arange(len(SHIFTS))[:, None] + len(SHIFTS) - 1
_SLACK = 0.005  # in ln coverage: what migration adds to all cohorts of one pair alike
_TAILS = 3  # heavy, so that an epidemic or a failed census can show
_NEGLIGIBLE = 14  # in ln probability


class Pair(NamedTuple):
    """What two censuses say alone."""

    weights: Array  # by family, level and step in coverage
    kinds: Array


def pair_weights(found: Likelihood, log_prior: Array) -> Pair:
    """One population's prior × likelihood, at every step in coverage."""
    height, slope = found.height[0] + log_prior, found.slope[0]
    best, variance = slope / found.bend, 1 / found.bend + _SLACK**2
    peak = height + slope * best / 2 - np.log(found.bend * variance) / 2
    reachable = peak - (best - best.clip(-0.05, 0.05)) ** 2 / variance / 2
    kinds, tables = np.nonzero(reachable > reachable.max() - _NEGLIGIBLE)
    logs = (
        peak[kinds, tables, None] - (_STEPS - best[kinds, tables, None]) ** 2 / variance[kinds] / 2
    )
    joint = normalised(logs, (0, 1))
    weights = np.zeros((log_prior.shape[-1], len(_STEPS)))
    np.add.at(weights, tables, joint)
    by_kind = np.bincount(kinds, joint.sum(axis=-1), len(NOISE))
    return Pair(weights.reshape(-1, len(GRID_LEVELS), len(_STEPS)), by_kind)


def no_pair(family_prior: Array) -> Pair:
    """An interval that cannot be measured says nothing."""
    weights = np.multiply.outer(family_prior, np.ones((len(GRID_LEVELS), len(_STEPS))))
    return Pair(weights, (NOISE == 1) / (NOISE == 1).sum())


def _census_prior(priors: Priors) -> Array:
    scale = max(priors.coverage_sd / np.sqrt(2), 1e-9)
    right = priors.coverage_right
    return (1 - right) * normalised(log_student(SHIFTS / scale, _TAILS)) + right * (SHIFTS == 0)


def _change(years: float, priors: Priors) -> Array:
    """The chance of each level (a column) `years` after each other level (a row)."""
    surprise = GRID_LEVELS - GRID_LEVELS[:, None] - priors.gain * years
    return normalised(log_student(surprise / (priors.gain_sd * np.sqrt(years / 10)), _TAILS))


def along_series(pairs: Sequence[Pair], middles: Array, priors: Priors) -> tuple[Array, Array]:
    """The posterior by interval, family and level, and by census and shift in coverage."""
    coverage = _census_prior(priors)
    changes = [_change(years, priors) for years in np.diff(middles)]
    alone = [pair.weights.sum(axis=0) + 1e-30 for pair in pairs]
    # By level, earlier census and later census.
    links = [(each**priors.repeat_weight)[:, _STEP_OF] * coverage for each in alone]

    before = [np.tile(coverage, (len(GRID_LEVELS), 1))]  # by level and earlier census
    for link, change in zip(links, changes, strict=False):
        reached = change.T @ np.einsum("le,lea->la", before[-1], link)
        before.append(reached / reached.sum())
    after = [np.ones_like(before[0])]  # by level and later census
    for link, change in zip(links[::-1], changes[::-1], strict=False):
        reached = change @ np.einsum("lea,la->le", link, after[0])
        after.insert(0, reached / reached.sum())

    tables, coverages = [], []
    for pair, own, link, past, future in zip(pairs, alone, links, before, after, strict=True):
        joint = past[..., None] * link * future[:, None]
        joint /= joint.sum()
        by_step = np.array([np.bincount(_STEP_OF.ravel(), level.ravel()) for level in joint])
        shares = (pair.weights + 1e-30 / len(pair.weights)) / own
        tables.append((shares * by_step).sum(axis=-1))
        coverages.append(joint.sum(axis=(0, 2)))
    return np.array(tables), np.array([*coverages, joint.sum(axis=(0, 1))])
