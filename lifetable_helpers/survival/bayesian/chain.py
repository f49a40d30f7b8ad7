"""Bayes' rule along a series of censuses.

Each census has its own coverage, and each interval its own level. A pair of censuses speaks only
of its level and of the difference of its two coverages. So the posterior comes from one pass
forwards through the intervals and one backwards, however long the series is.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ...arrays import Array
from ..priors import Priors
from ..settings import Settings
from .beliefs import epidemic_prior, log_student
from .grid_tables import GRID_LEVELS, Grid, grid_tables
from .likelihood import Likelihood, normalised
from .miscounting import NOISE

SHIFTS = np.arange(-25, 26) * 0.008  # ln coverage of one census
_STEPS = np.arange(-50, 51) * 0.008  # of the later census, less the earlier one's
_SLACK = 0.005  # in ln coverage: what migration adds to all cohorts of one pair alike
_TAILS = 3  # heavy, so that an epidemic or a failed census can show
_LASTING = 1 / 3  # the chance that an epidemic simply goes on into the next interval
_NEGLIGIBLE = 14  # in ln probability


class Pair(NamedTuple):
    """What two censuses say alone."""

    weights: Array  # by pattern, level and step in coverage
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
    for kind in np.unique(kinds):
        weights[tables[kinds == kind]] += joint[kinds == kind]
    by_kind = np.bincount(kinds, joint.sum(axis=-1), len(NOISE)).astype(float)
    return Pair(weights.reshape(-1, len(GRID_LEVELS), len(_STEPS)), by_kind)


def no_pair(pattern_prior: Array) -> Pair:
    """An interval that cannot be measured says nothing."""
    weights = np.multiply.outer(pattern_prior, np.ones((len(GRID_LEVELS), len(_STEPS))))
    return Pair(weights, (NOISE == 1) / (NOISE == 1).sum())


def _census_prior(priors: Priors) -> Array:
    scale = max(priors.coverage_sd / np.sqrt(2), 1e-9)
    right = priors.coverage_right
    return (1 - right) * normalised(log_student(SHIFTS / scale, _TAILS)) + right * (SHIFTS == 0)


def _change(grid: Grid, years: float, priors: Priors) -> Array:
    """The chance of each state (a column) `years` after each other state (a row).

    A state is a kind of epidemic, if any, and a level. The underlying level moves slowly.
    """
    levels = grid.underlying[len(grid.families) - 1 :]
    surprise = levels - levels[..., None, None] - priors.gain * years
    moves = normalised(log_student(surprise / (priors.gain_sd * np.sqrt(years / 10)), _TAILS))
    epidemics = _LASTING * np.eye(len(levels)) + (1 - _LASTING) * epidemic_prior(priors)
    return (moves * epidemics[:, None, :, None]).reshape(levels.size, -1)


def _link(alone: Array, priors: Priors) -> tuple[NDArray, Array]:
    """A pair's possible states, and their weight by earlier and later census's coverage."""
    # The chain itself holds the chance of an epidemic, so take it out of each pair.
    chances = np.repeat(np.maximum(epidemic_prior(priors), 1e-9), len(GRID_LEVELS))
    states = np.flatnonzero(alone.any(axis=-1))
    weights = (alone[states] / chances[states, None] + 1e-30) ** priors.repeat_weight
    return states, sliding_window_view(weights, len(SHIFTS), axis=-1)[:, ::-1]


def along_series(pairs: Sequence[Pair], middles: Array, settings: Settings) -> tuple[Array, Array]:
    """The posterior by interval, pattern and level, and by census and shift in coverage."""
    priors, grid = settings.priors, grid_tables(settings.sex, settings.family)
    coverage = _census_prior(priors)
    epidemic_of = np.maximum(np.arange(len(grid.lx)) - len(grid.families) + 1, 0)
    starts = np.unique(epidemic_of, return_index=True)[1]
    alone = [np.add.reduceat(pair.weights, starts) for pair in pairs]
    states, links = zip(
        *(_link(each.reshape(-1, len(_STEPS)), priors) for each in alone), strict=True
    )
    changes = [
        _change(grid, years, priors)[np.ix_(*both)]
        for years, both in zip(np.diff(middles), pairwise(states), strict=True)
    ]

    # By state and by the coverage of the earlier census (before) or the later one (after).
    before = np.outer(epidemic_prior(priors)[states[0] // len(GRID_LEVELS)], coverage)
    first, reached = before, []
    for place, link in enumerate(links):
        reached.append(np.einsum("se,sel->sl", before, link) * coverage)
        if place < len(changes):
            before = changes[place].T @ reached[-1] / reached[-1].sum()

    tables, coverages, after = [], [], np.ones_like(reached[-1])
    for place in reversed(range(len(pairs))):
        joint = reached[place] * after / (reached[place] * after).sum()
        by_state = np.zeros(alone[place].shape[:2])
        by_state.flat[states[place]] = joint.sum(axis=-1)
        # Within a state, the families keep the shares that the pair alone gives them.
        shares = pairs[place].weights.sum(axis=-1)
        shares /= np.maximum(alone[place].sum(axis=-1)[epidemic_of], 1e-300)
        tables.append(shares * by_state[epidemic_of])
        coverages.append(joint.sum(axis=0))
        later = np.einsum("sel,sl->se", links[place], after * coverage)
        if place:
            after = changes[place - 1] @ later / later.sum()
    coverages.append((first * later).sum(axis=0) / (first * later).sum())
    return np.array(tables[::-1]), np.array(coverages[::-1])
