"""How well each kind of counts, model table and coverage explains the ratios.

    ln ratio = ln model ratio + ln coverage + error

The errors are normal, so ln likelihood is a parabola in c = ln coverage.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Array
from ..priors import Priors
from .evidence import Evidence
from .miscounting import errors

_WILD_SIZE = 0.3  # of a slip in copying a count
_ANY_COVERAGE = 0.05
_AT_ONCE = 8  # populations; more would not fit in the processor's cache


class Likelihood(NamedTuple):
    """ln likelihood = height + slope·c − bend·c² / 2, by population, kind and table."""

    height: Array
    slope: Array
    bend: Array
    weights: Array  # by population and cohort: the chance that it is not wild


def normalised(logs: Array, axis: int | tuple[int, ...] = -1) -> Array:
    """Probabilities from their logarithms."""
    weights = logs - logs.max(axis=axis, keepdims=True)
    np.exp(np.maximum(weights, -100, out=weights), out=weights)  # exp is slow near underflow
    weights *= 1 / weights.sum(axis=axis, keepdims=True)
    return weights


def _inverse(covariance: Array) -> tuple[Array, Array]:
    return np.asarray(np.linalg.inv(covariance), dtype=float), np.linalg.slogdet(covariance)[1]


def _tamed(miss: Array, precision: Array, log_size: Array, tails: float) -> tuple[Array, Array]:
    """How far to pull each cohort back to what the others predict, and its weight.

    One wild cohort would pass for rough counts at all ages. So weigh "no cohort is wild" against
    "this one is", for each cohort and kind. `miss` is by population, kind and cohort.
    """
    pull, own = np.einsum("pkc,kcd->pkd", miss, precision), np.einsum("kcc->kc", precision)
    none = -((pull * miss).sum(axis=-1) + log_size)[..., None] / 2
    loosened = own + _WILD_SIZE**-2
    gain = (pull**2 / loosened - np.log(loosened * _WILD_SIZE**2)) / 2
    logs = np.append(none + gain + np.log(0.1 / tails), none, axis=-1)
    wild = normalised(logs, (1, 2))[..., :-1]
    return (wild * pull / loosened).sum(axis=1), 1 - wild.sum(axis=1)


def likelihoods(
    found: Evidence, used: NDArray, priors: Priors
) -> Iterator[tuple[NDArray, Likelihood]]:
    """The rows of some populations and their likelihood, until all have had their turn."""
    all_means, all_covariances = errors(found, priors)
    alike: dict[bytes, list[int]] = {}
    for row in np.flatnonzero(used.any(axis=-1)).tolist():
        alike.setdefault(used[row].tobytes(), []).append(row)
    for same in alike.values():
        kept = used[same[0]]
        model, carry, mean = found.model[:, kept], found.carry[kept], all_means[:, kept]
        covariance = all_covariances[:, kept][:, :, kept]
        precision, log_size = _inverse(covariance)
        any_table = np.cov(model.T) + _ANY_COVERAGE**2 * np.outer(carry, carry)
        loose = _inverse(covariance + any_table)
        pulled = precision @ model.T  # by kind, cohort and table
        constant = -((pulled * model.T).sum(axis=1) + log_size[:, None]) / 2
        for start in range(0, len(same), _AT_ONCE):
            rows = np.array(same[start : start + _AT_ONCE])
            miss = found.observed[rows][:, None, kept] - mean
            weights = np.zeros((len(rows), len(kept)))
            back, weights[:, kept] = _tamed(miss - model.mean(axis=0), *loose, priors.tails)
            miss = (miss - back[:, None]).swapaxes(0, 1)
            pull = miss @ precision
            height = miss @ pulled + constant[:, None] - (pull * miss).sum(-1, keepdims=True) / 2
            slope = (pull @ carry)[..., None] - (carry @ pulled)[:, None]
            bend = (precision @ carry @ carry)[:, None]
            yield rows, Likelihood(height.swapaxes(0, 1), slope.swapaxes(0, 1), bend, weights)
