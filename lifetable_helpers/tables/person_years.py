"""How long people live in the age group where they die, which ties q, m and L together."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..arrays import Array
from ..stored.datasets import load
from .closing import coale_demeny_e80, gompertz_open_years  # noqa: F401 (released here)
from .early_childhood import CHILD_AGES, model_childhood
from .families import childhood_family

# Deaths are spread evenly over a group until four in five die in it, which no Coale–Demeny table
# reaches. Past that the even spread would soon give q above 1, so survival falls exponentially.
_LAST_EVEN_P = 0.2
# From this age an even spread overstates q, and Reed and Merrell's (1939) formula takes over.
_OLD_AGE = 80
_HIGH_Q0 = 0.1


@cache
def _infancy(sex: str | None, family: str) -> dict[str, float]:
    rows = load("models/coale_demeny_infancy").query("family == @family")
    rows = rows if sex is None else rows[rows["sex"] == sex]
    return {str(name): value for name, value in rows.mean(numeric_only=True).items()}


def infant_years(name: str, q0: Array, sex: str | None, family: str) -> Array:
    """Coale and Demeny's years lived by those who die under 1 ("a0") or at 1–4 ("a1")."""
    rule = _infancy(sex, childhood_family(family))
    line = rule[f"{name}_intercept"] + rule[f"{name}_slope"] * q0
    return np.where(q0 < _HIGH_Q0, line, rule[f"{name}_high"])


@cache
def _joined_infancy(end: int, sex: str | None, family: str) -> tuple[Array, Array]:
    """At each model level, the share who die before age `end`, and the years that they live."""
    ages = np.array([age for age in (CHILD_AGES if end < 5 else (0, 1, 5, 10)) if age <= end])
    lx = model_childhood(sex, childhood_family(family))[:, np.searchsorted(CHILD_AGES, ages)]
    dead = 1 - lx[:, -1]
    return dead, (closed_years(ages, lx, sex, family).sum(axis=-1) - end * lx[:, -1]) / dead


def _usual_ax(ages: NDArray, px: Array, sex: str | None, family: str) -> Array:
    ax = np.broadcast_to(np.diff(ages) / 2, px.shape).copy()
    if list(ages[:2]) == [0, 1]:
        ax[..., 0] = infant_years("a0", 1 - px[..., 0], sex, family)
    if list(ages[:3]) == [0, 1, 5]:
        ax[..., 1] = infant_years("a1", 1 - px[..., 0], sex, family)
    elif len(ages) > 1 and ages[0] == 0 and ages[1] in CHILD_AGES[2:]:
        ax[..., 0] = np.interp(1 - px[..., 0], *_joined_infancy(int(ages[1]), sex, family))
    return ax


def _reed_merrell_bend(n: NDArray) -> Array:
    """The c of −ln p = z + c·z², where z = n·m."""
    return 0.008 * np.minimum(n, 10)


def px_to_mx(ages: NDArray, px: Array, sex: str | None, family: str) -> Array:
    """Death rates of the closed groups, from their chances of survival."""
    n, ax = np.diff(ages), _usual_ax(ages, px, sex, family)
    p = np.maximum(px, _LAST_EVEN_P)
    even = (1 - p) / (n * p + ax * (1 - p)) + np.log1p((p - px) / px) / n
    hazard = -np.log(px)
    old = 2 * hazard / (1 + np.sqrt(1 + 4 * _reed_merrell_bend(n) * hazard)) / n
    return np.where(ages[:-1] < _OLD_AGE, even, old)


def mx_to_px(ages: NDArray, mx: Array, sex: str | None, family: str) -> Array:
    """The inverse of `px_to_mx`. It stays between 0 and 1 at any rate."""
    n, px = np.diff(ages), np.exp(-np.diff(ages) * mx)
    for _ in range(60):  # a0 and a1 depend on q0, which is what we are solving for
        ax = _usual_ax(ages, px, sex, family)
        m = np.minimum(mx, (1 - _LAST_EVEN_P) / (n * _LAST_EVEN_P + ax * (1 - _LAST_EVEN_P)))
        px, before = (1 - ax * m) / (1 + (n - ax) * m) * np.exp(-n * (mx - m)), px
        if np.array_equal(px, before):
            break
    old = np.exp(-n * mx * (1 + _reed_merrell_bend(n) * n * mx))
    return np.where(ages[:-1] < _OLD_AGE, px, old)


def closed_years(ages: NDArray, lx: Array, sex: str | None, family: str) -> Array:
    """Person-years L of the closed groups, along the last axis."""
    px = lx[..., 1:] / lx[..., :-1]
    mx = px_to_mx(ages, px, sex, family)
    nobody_dies = np.diff(ages) * lx[..., :-1]
    return np.divide(lx[..., :-1] * (1 - px), mx, out=nobody_dies, where=px < 1 - 1e-9)
