"""Least squares for any of the laws, with no starting values from the user."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Array
from ...display import Showable, Shown, note, show, stack, warning_notes
from ...errors import InputError, check_choice
from .curves import Curve
from .goodness import TARGETS, Table, compare_curves, group_rates, misses, residuals, survivors
from .laws import LAWS, Law, check_law

MAX_STEPS = 600
_TRIED, _FOLLOWED = 500, 4
# A parameter is loose if the standard error of its logarithm is above this: a factor of 2.
_LOOSE = np.log(2)
_POOR = 0.1
_STEP = 1e-6

Misses = Callable[[Array], Array]


class Fit(Showable, Curve):
    """A curve fitted to the survivors `observed`, with what went wrong in `warnings`.

    `at_bound` names the parameters that sit on a limit or do as well there. `loose` names those
    that the table hardly determines.
    """

    observed: pd.Series
    on: str
    converged: bool
    at_bound: tuple[str, ...]
    loose: tuple[str, ...]

    @property
    def warnings(self) -> list[str]:
        found = []
        if not self.converged:
            found.append(
                f"The fit did not converge in {MAX_STEPS} steps. This is the best curve found, "
                "and a better one may exist."
            )
        if self.at_bound:
            found.append(
                f"The fit sits on a limit of {', '.join(self.at_bound)}, or does as well there. "
                "The law does not suit this table, or has a part that the table does not need."
            )
        if self.loose:
            found.append(
                f"The table hardly determines {', '.join(self.loose)}: quite different values "
                "give almost the same curve."
            )
        miss = residuals(self, self.observed).abs()
        if miss.max() > _POOR:
            found.append(
                f"The curve misses l({miss.idxmax()}) by {100 * miss.max():.0f} people in 100. "
                "It is a poor stand-in for the table."
            )
        start = self.lx(self.first_age)
        if start < 0.9995:
            found.append(
                f"The curve starts at {start:.3f}, not 1. The missing {1 - start:.1%} count as "
                f"dying at exactly age {self.first_age}."
            )
        left_out = len(self.observed[self.observed > 0]) - 1 - len(group_rates(self.observed))
        if self.on == "rates" and left_out:
            found.append(f"Age groups with no deaths are left out of the fit: {left_out} of them.")
        if self.tail_fault:
            found.append(self.tail_fault)
        elif self.lx(120) > 0.001:
            found.append(
                f"The curve leaves {self.lx(120):.1%} alive at 120, so it overstates life "
                "expectancy in old age."
            )
        return found

    def parameter_table(self) -> Shown:
        """The parameters to three digits. Those that the table does not settle get no digits."""
        words = dict.fromkeys(self.loose, "poorly determined")
        words |= dict.fromkeys(self.at_bound, "on a limit")
        cells = {
            name: words.get(name)
            or np.format_float_positional(value, 3, fractional=False, unique=False).rstrip(".")
            for name, value in self.parameters.items()
        }
        column = pd.Series(cells, name="value").rename_axis("parameter")
        return show(column, f"{self.law.title}: {self.law.formula}")

    def headline(self) -> Shown:
        r_squared, worst, _, years = compare_curves({"": self}, self.observed).iloc[0]
        ending = "" if self.tail_fault else f" e({self.first_age}) = {years:.2f}."
        return note(
            f"R² = {r_squared:.4f}, and the worst miss in l(x) is {worst:.1f} per 100.{ending}",
            lead=f"{self.law.title}, fitted to the {self.on}.",
        )

    def shown(self) -> Shown:
        return stack([self.headline(), self.parameter_table(), warning_notes(self.warnings)])


def fit_law(table: Table, law: str, *, on: str = "survivors", from_age: int | None = None) -> Fit:
    """Fit a law to a life table, or to a Series of l(x), from `from_age` on.

    `on="survivors"` minimises the squared misses in l(x), as Purwianti et al. (2017) do.
    `on="rates"` minimises those in the logarithms of the groups' death rates. Neither uses the
    years lived in the open group. The article's Weibull curve has 0.959137, 77.6521 and 9.57144:

    >>> from lifetable_helpers import printed
    >>> fit = fit_law(printed("purwianti_table_4"), "weibull")
    >>> [round(value, 3) for value in fit.parameters.values()]
    [0.959, 77.652, 9.571]
    """
    name, on = check_law(law), check_choice("on", on, TARGETS)
    chosen, lx = LAWS[name], survivors(table, from_age)
    _check_enough(chosen, lx)
    ages, shares, first_age = lx.index.to_numpy(), lx.to_numpy(), int(lx.index[0])

    def miss(logs: Array) -> Array:
        """The residuals for the logarithms of one set of parameters, or of one set in each row."""
        hazard = chosen.hazard(ages, np.exp(logs).T[..., None], first_age)
        return np.nan_to_num(misses(hazard, shares, on), nan=1e3, posinf=1e3, neginf=-1e3)

    limits = np.array(list(chosen.ranges.values())).T
    best = _search(miss, np.log(limits))
    bound = _at_bound(miss, best.x, np.log(limits))
    loose = ~bound
    loose[~bound] = _standard_errors(best.jac[:, ~bound], best.fun) > _LOOSE

    values = np.clip(np.exp(best.x), limits[0], limits[-1])
    fit = Fit(name, dict(zip(chosen.ranges, values, strict=True)), first_age)
    names = np.array(list(chosen.ranges))
    fit.observed, fit.on, fit.converged = lx, on, bool(best.success)
    fit.at_bound, fit.loose = tuple(names[bound].tolist()), tuple(names[loose].tolist())
    return fit


def _check_enough(law: Law, lx: pd.Series) -> None:
    if law.needs_childhood and lx.index[0] > 0:
        raise InputError(
            f"The {law.title} law has a part for infancy, but this fit starts at age "
            f"{lx.index[0]}. Start at age 0, or use Makeham's law."
        )
    groups = len(group_rates(lx))
    if groups <= len(law.ranges):
        raise InputError(
            f"The {law.title} law has {len(law.ranges)} parameters, so it needs more closed age "
            f"groups with deaths than that. From age {lx.index[0]} the table has {groups}."
        )


def _search(miss: Misses, limits: Array) -> Any:
    """Try the same scatter of usual values every time, and follow the best few downhill."""
    from scipy.optimize import least_squares

    lowest, usual_low, usual_high, highest = limits
    # NumPy promises never to change the stream of RandomState.
    tried = np.random.RandomState(0).uniform(usual_low, usual_high, (_TRIED, len(lowest)))
    starts = tried[np.argsort((miss(tried) ** 2).sum(axis=-1), kind="stable")[:_FOLLOWED]]
    steps = _STEP * np.eye(len(lowest))

    def slopes(logs: Array) -> Array:
        up, down = np.split(miss(logs + np.vstack([steps, -steps])), 2)
        return (up - down).T / (2 * _STEP)

    def follow(start: Array, tolerance: float, max_steps: int) -> Any:
        ends = {"ftol": tolerance, "xtol": 1e-12, "gtol": 1e-14, "max_nfev": max_steps}
        return least_squares(miss, start, slopes, (lowest, highest), **ends)

    rough = min((follow(start, 1e-4, MAX_STEPS // 10) for start in starts), key=lambda f: f.cost)
    return follow(rough.x, 1e-11, MAX_STEPS)


def _at_bound(miss: Misses, logs: Array, limits: Array) -> Any:
    """Whether each parameter could move to one of its limits, and the fit be no worse."""
    alone = np.eye(len(logs), dtype=bool)
    moved = [(miss(np.where(alone, end, logs)) ** 2).sum(axis=-1) for end in limits[[0, -1]]]
    return np.minimum(*moved) <= (miss(logs) ** 2).sum() * (1 + 1e-6) + 1e-18


def _standard_errors(slopes: Array, miss: Array) -> Array:
    # The floor stands for a table's rounding: even a perfect fit can leave a parameter open.
    spread = max(np.sqrt((miss**2).sum() / (len(miss) - slopes.shape[1])), 1e-5)
    _, sizes, directions = np.linalg.svd(slopes, full_matrices=False)
    return spread * np.linalg.norm(directions.T / np.maximum(sizes, 1e-12), axis=-1)
