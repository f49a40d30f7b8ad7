"""Survivors at the young ages that an abridged table leaves out."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arrays import Array
from ..errors import SEXES
from ..stored.datasets import load
from .families import childhood_family

CHILD_AGES = np.array([0, 1, 2, 3, 4, 5, 10])


@cache
def _child_weights(sex: str, family: str) -> Array:
    rows = load("models/coale_demeny_child_weights").query("sex == @sex")
    weights = rows.set_index(["family", "age"])[["base", "slope"]]
    return weights.loc[family].combine_first(weights.loc["west"]).to_numpy().T


def early_childhood(l1: ArrayLike, l5: ArrayLike, sex: str, family: str) -> Array:
    """l(2), l(3) and l(4), along a new last axis, from l(1) and l(5), with l(0) = 1.

    The weights are Coale and Demeny's (1983).
    Every family uses West's weights for l(4), as no others were at hand.
    """
    base, slope = _child_weights(sex, childhood_family(family))
    l1, l5 = np.asarray(l1)[..., None], np.asarray(l5)[..., None]
    weight = base + slope * np.maximum(0, 0.1 - (1 - l1))
    return weight * l1 + (1 - weight) * l5


@cache
def model_childhood(sex: str | None, family: str) -> Array:
    """l(x) at `CHILD_AGES`, a row for each model level from the lowest mortality up."""
    from ..models.coale_demeny import model_survivors  # not at the top: models are built on tables

    tables = [model_survivors(each, family)[CHILD_AGES] for each in ([sex] if sex else SEXES)]
    return np.mean(tables, axis=0)[::-1]


def split_childhood(ages: NDArray, lx: Array, sex: str, family: str) -> Array:
    """l(x) at each of `CHILD_AGES` from the first of `ages` to the last, which are among them.

    Each group's deaths are shared out as in the model table that loses as many children.
    """
    wanted = np.isin(CHILD_AGES, range(ages[0], ages[-1] + 1))
    models = model_childhood(sex, family)[:, wanted]
    models = models / models[:, :1]
    model = np.array([np.interp(-lx[-1] / lx[0], -models[:, -1], column) for column in models.T])
    return np.interp(-model, -model[np.isin(CHILD_AGES[wanted], ages)], lx)
