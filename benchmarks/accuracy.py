"""Score the four methods on real populations whose e(10) is known.

    python benchmarks/accuracy.py ../shared/outside/wpp2019_decades.csv

The file has a row for each age group of each country, sex and decade, with the columns country,
sex, first_year, age, first, second and true_e10. docs/accuracy.md explains the figures.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

from lifetable_helpers.arrays import Array
from lifetable_helpers.models.coale_demeny import lx_to_e10
from lifetable_helpers.survival.bayesian.two_censuses import BayesianFit
from lifetable_helpers.survival.cohorts import Counts
from lifetable_helpers.survival.estimation import run
from lifetable_helpers.survival.settings import METHODS, check_settings

# The widest difference in coverage, and the standard deviation of each count's log-normal noise.
SETTINGS = {"as given": (0, 0), "coverage": (0.03, 0), "coverage and noise": (0.03, 0.02)}
HALVES = ("held-out", "tuning", "all")


def choose_half(table: pd.DataFrame, half: str) -> pd.DataFrame:
    """In alphabetical order the 1st, 3rd, 5th, … countries are for tuning, the rest held out."""
    tuning = table["country"].isin(sorted(set(table["country"]))[::2])
    return table if half == "all" else table[tuning == (half == "tuning")]


def disturb(
    first: Array, second: Array, setting: str, chance: np.random.Generator
) -> tuple[Array, Array]:
    widest, noise = SETTINGS[setting]
    second = second * chance.uniform(1 - widest, 1 + widest, (len(second), 1))
    first, second = np.array([first, second]) * chance.lognormal(0, noise, (2, *first.shape))
    return first, second


def _errors(first: Counts, second: Counts, truth: Array, sex: str, method: str) -> pd.DataFrame:
    _, fit, findings = run(first, second, None, check_settings(sex, 10, method, "west", {}))
    failed = np.array([bool(failure) for failure in findings.failures])
    found = pd.DataFrame(
        {"error": np.where(failed, np.nan, lx_to_e10(fit.lx, sex, "west") - truth)}
    )
    if isinstance(fit, BayesianFit):
        low, high = fit.e10_interval.T
        found = found.assign(
            holds=1.0 * ((low <= truth) & (truth <= high) & ~failed), width=high - low
        )
    return found


def trials(table: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """A row for each setting, method, population and draw. A failure's error is NaN."""
    chance, parts = np.random.default_rng(seed), []
    for sex, rows in table.groupby("sex"):
        wide = rows.pivot(index=["country", "first_year"], columns="age")
        ages = wide["first"].columns.to_numpy()
        for setting, faults in SETTINGS.items():
            cases = pd.concat([wide] * (draws if any(faults) else 1))
            given = cases["first"].to_numpy(float), cases["second"].to_numpy(float)
            first, second = (Counts(ages, each) for each in disturb(*given, setting, chance))
            truth = cases["true_e10"].to_numpy()[:, 0]
            for method in METHODS:
                found = _errors(first, second, truth, str(sex), method)
                parts.append(found.assign(setting=setting, method=method))
    return pd.concat(parts, ignore_index=True)


def score(found: pd.DataFrame) -> pd.DataFrame:
    """Each method's figures. Failures are counted, and left out of its errors."""
    groups = found.assign(size=found["error"].abs(), failed=found["error"].isna()).groupby(
        ["setting", "method"], sort=False
    )
    scores = groups.agg(
        cases=("failed", "size"),
        failures=("failed", "sum"),
        mae=("size", "mean"),
        bias=("error", "mean"),
        holds=("holds", "mean"),
        width=("width", "mean"),
    )
    best = scores["mae"].drop("bayesian", level="method").groupby("setting").min()
    scores.insert(3, "over best classical", scores["mae"].div(best, level="setting"))
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--countries", choices=HALVES, default=HALVES[0])
    parser.add_argument("--draws", type=int, default=20, help="disturbances of each population")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    if not given.file.is_file():
        parser.error(f"there is no file {given.file}")
    if given.draws < 1:
        parser.error("--draws must be at least 1")
    table = choose_half(pd.read_csv(given.file), given.countries)
    print(f"{table['country'].nunique()} countries ({given.countries}), seed {given.seed}")
    print(score(trials(table, given.draws, given.seed)).to_string(float_format="%.2f", na_rep=""))


if __name__ == "__main__":
    main()
