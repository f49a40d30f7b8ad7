"""Survivors at ages 2, 3 and 4, by Coale and Demeny's (1983) weights."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..stored.datasets import load
from .families import childhood_family


@cache
def _child_weights(sex: str, family: str) -> Array:
    rows = load("models/coale_demeny_child_weights").query("sex == @sex")
    weights = rows.set_index(["family", "age"])[["base", "slope"]]
    return weights.loc[family].combine_first(weights.loc["west"]).to_numpy().T


def early_childhood(l1: ArrayLike, l5: ArrayLike, sex: str, family: str) -> Array:
    """l(2), l(3) and l(4), along a new last axis, from l(1) and l(5), with l(0) = 1.

    Every family uses West's weights for l(4), as no others were at hand.
    """
    base, slope = _child_weights(sex, childhood_family(family))
    l1, l5 = np.asarray(l1)[..., None], np.asarray(l5)[..., None]
    weight = base + slope * np.maximum(0, 0.1 - (1 - l1))
    return weight * l1 + (1 - weight) * l5
