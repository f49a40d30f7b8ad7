"""Choose the Bayesian priors on real censuses: once without each half of the countries.

    python benchmarks/choose_priors.py ../shared/outside

It rewrites benchmarks/priors.csv. The mean of its two rows gives lt.Priors its defaults.
"""

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from real_cases import HALVES, RealCases, as_series
from scipy.optimize import minimize

import lifetable_helpers as lt
from lifetable_helpers.arrays import Array
from lifetable_helpers.survival.bayesian.chain import along_series
from lifetable_helpers.survival.bayesian.grid_tables import grid_tables
from lifetable_helpers.survival.bayesian.posterior import blur, middle_90, posterior
from lifetable_helpers.survival.bayesian.series import weigh_pairs
from lifetable_helpers.survival.bayesian.series_dates import in_order
from lifetable_helpers.survival.settings import check_settings

CHOSEN = Path(__file__).with_name("priors.csv")
# Each group is searched in turn, from these round values.
FOR_PAIRS = {
    "level": 21,
    "level_sd": 2,
    "lean": 1,
    "noise": 0.02,
    "exaggeration": 1,
    "migration_sd": 0.05,
    "misfit": 0.05,
    "coverage_sd": 0.02,
    "model_sd": 1,
    "epidemic": 0.05,
}
FOR_Q5 = {"q5_sd": 0.4}
# Not gain_sd: the UN's figures are smooth in time, so a search would smooth reversals away.
FOR_SERIES = {"gain": 0.1, "repeat_weight": 0.6}
HOLDS = 0.92  # a little over 90%, since other countries will fit less well

Losses = Callable[[lt.Priors], Array]


def surprise(by_level: Array, sex: str, truth: float) -> float:
    """−ln of the posterior's density at the true e(10)."""
    e10 = grid_tables(sex, "west").e10
    return -np.log(np.interp(truth, e10, by_level / np.gradient(e10)) + 1e-5)


def evidence_of(case: Any, coverage: float = 1, with_q5: bool = False) -> tuple[Any, Any, Any]:
    """The arguments of `posterior`."""
    counts, q5 = (case.first, case.second * coverage), case.un_5q0 if with_q5 else None
    found: Any = lt.estimate(
        *counts, sex=case.sex, interval=case.interval, method="bayesian", q5=q5
    )
    return found.fit.evidence, found.fit.left_out == 0, found.settings


def pair_losses(cases: pd.DataFrame, with_q5: bool) -> Losses:
    """Every third case has its second census made 4% too large or too small."""
    prepared = [
        (*evidence_of(case, (1.04, 1, 1, 0.96, 1, 1)[place % 6], with_q5), case.un_e10)
        for place, case in enumerate(cases.itertuples())
    ]

    def losses(priors: lt.Priors) -> Array:
        return np.array(
            [
                surprise(
                    posterior(found, used, replace(base, priors=priors)).levels[0], base.sex, truth
                )
                for found, used, base, truth in prepared
            ]
        )

    return losses


def series_losses(pairs: pd.DataFrame, wanted: pd.Series, chosen: lt.Priors) -> Losses:
    prepared = []
    for rows, counts in as_series(pairs):
        rows = rows[wanted[rows.index]]
        if len(rows):
            settings = check_settings(
                rows["sex"].iloc[0], 10, "bayesian", "west", {"priors": chosen}
            )
            years = np.array(list(counts))
            weighed = weigh_pairs(in_order(counts), settings, None, None)[0]
            places = np.searchsorted(years, rows["first_date"])
            prepared.append((weighed, settings, (years[1:] + years[:-1]) / 2, places, rows))

    def losses(priors: lt.Priors) -> Array:
        found = []
        for weighed, settings, middles, places, rows in prepared:
            levels = along_series(weighed, middles, replace(settings, priors=priors))[0].sum(axis=1)
            for place, sex, truth in zip(places, rows["sex"], rows["un_e10"], strict=True):
                by_kind = np.outer(weighed[place].kinds, levels[place])
                found.append(surprise(blur(by_kind, priors.model_sd), sex, truth))
        return np.array(found)

    return losses


def search(losses: Losses, priors: lt.Priors, start: dict[str, float]) -> lt.Priors:
    """Least mean loss, by Berndt, Hall, Hall and Hausman's (1974) steps on a log scale."""
    units = np.array([0.1 if name == "level" else 1 for name in start])
    highest = [lt.Priors.__dataclass_fields__[name].metadata["limits"][1] for name in start]

    def at(x: Array) -> lt.Priors:
        values = np.minimum(np.array(list(start.values())) * np.exp(units * x), highest)
        return replace(priors, **dict(zip(start, values.tolist(), strict=True)))

    @lru_cache
    def each(*x: float) -> Array:
        return losses(at(np.array(x))) + 0.005 * np.square(x).sum()

    def slopes(x: Array) -> Array:
        return np.array([(each(*(x + step)) - each(*x)) / 1e-4 for step in 1e-4 * np.eye(len(x))])

    best = minimize(
        lambda x: each(*x).mean(),
        np.zeros(len(start)),
        method="trust-exact",
        jac=lambda x: slopes(x).mean(axis=-1),
        hess=lambda x: np.atleast_2d(np.cov(slopes(x))) + 0.01 * np.eye(len(x)),
        options={"maxiter": 12, "gtol": 0.01, "initial_trust_radius": 0.5},
    )
    return at(best.x)


def calibrated(priors: lt.Priors, cases: pd.DataFrame) -> lt.Priors:
    """`model_sd` at which the intervals of these cases hold as often as they claim."""
    prepared = [(*evidence_of(case), case.un_e10) for case in cases.itertuples()]

    def excess(model_sd: float) -> float:
        holds, tried = [], replace(priors, model_sd=model_sd)
        for found, used, settings, truth in prepared:
            levels = posterior(found, used, replace(settings, priors=tried)).levels
            ((low, high),) = middle_90(grid_tables(settings.sex, "west").e10, levels)
            holds.append(low <= truth <= high)
        return abs(float(np.mean(holds)) - HOLDS)

    return replace(priors, model_sd=min(np.linspace(1.2, 0.5, 15).tolist(), key=excess))


def choose(pairs: pd.DataFrame, smooth: pd.DataFrame) -> lt.Priors:
    """The cases are wider than the scored ones, so that the priors suit smaller places too."""
    wanted = (pairs["people"] > 2e5) & (pairs["net_migration"].abs() < 0.04)
    cases = pairs[wanted]
    priors = search(pair_losses(pd.concat([cases, smooth]), False), lt.Priors(), FOR_PAIRS)
    priors = calibrated(priors, pairs[pairs["scored"]])
    priors = search(pair_losses(cases, True), priors, FOR_Q5)
    return search(series_losses(pairs, wanted, priors), priors, FOR_SERIES)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    real, rows = RealCases.read(parser.parse_args().folder), {}
    for left_out in HALVES:
        priors = choose(*(each[each["half"] != left_out] for each in (real.pairs, real.smooth)))
        rows[left_out] = {name: getattr(priors, name) for name in FOR_PAIRS | FOR_Q5 | FOR_SERIES}
        print(left_out, rows[left_out], flush=True)
    pd.DataFrame(rows).T.rename_axis("for_half").to_csv(CHOSEN, float_format="%.3g")


if __name__ == "__main__":
    main()
