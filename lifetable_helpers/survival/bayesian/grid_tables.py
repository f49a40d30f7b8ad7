"""The model tables that the Bayesian method weighs."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...models.coale_demeny import level_tables
from ...tables.families import FAMILIES, UN_FAMILIES
from ..priors import TOP_LEVEL

GRID_LEVELS = np.arange(1, TOP_LEVEL + 0.25, 0.5)


class Grid(NamedTuple):
    """l(x) and L(x) by family, level and age, and e(10) by level."""

    families: tuple[str, ...]
    favoured: int  # its place among them
    lx: Array
    Lx: Array
    e10: Array

    def mixed(self, weights: Array) -> tuple[Array, Array]:
        """l(x) and e(80) of the mean table, under `weights` by family and level."""
        lx = np.tensordot(weights, self.lx)
        return lx, np.tensordot(weights, self.Lx[..., -1]) / lx[..., -1]

    def with_children(self, lx: Array, q5: float | None) -> Array:
        """`lx` with a known 5q0 in place of the model's. Mortality from age 5 on is unchanged."""
        if q5 is None:
            return lx
        q1, model_q5 = 1 - self.lx[self.favoured, ::-1, 1:3].T
        changed = lx * (1 - q5) / lx[..., 2:3]
        changed[..., :2] = 1, 1 - q5 * np.interp(q5, model_q5, q1 / model_q5)
        return changed


@cache
def grid_tables(sex: str, favoured: str) -> Grid:
    """Coale and Demeny's four families, or the UN's five: whichever has the favoured one.

    Levels are the favoured family's. The other families' tables are matched to them by e(10), so
    that the level says how long people live and the family at what ages they die.
    """

    def e10(family: str) -> Array:
        lx, Lx = level_tables(GRID_LEVELS, sex, family)
        return Lx[:, 3:].sum(axis=-1) / lx[:, 3]

    families = FAMILIES if favoured in FAMILIES else UN_FAMILIES
    tables = [
        level_tables(np.interp(e10(favoured), e10(family), GRID_LEVELS), sex, family)
        for family in families
    ]
    lx, Lx = np.swapaxes(tables, 0, 1)
    return Grid(families, families.index(favoured), lx, Lx, e10(favoured))
