"""Score every method on real censuses, against the UN's e(10).

    python benchmarks/accuracy.py ../shared/outside [--store]

Each country gets the priors that were chosen without its half. docs/accuracy.md explains the
figures, and --store rewrites the table that chapter 17 shows.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from real_cases import RealCases, as_series

import lifetable_helpers as lt
from lifetable_helpers.models.coale_demeny import whole_levels
from lifetable_helpers.stored.locations import DATA
from lifetable_helpers.survival.bayesian.beliefs import level_prior
from lifetable_helpers.survival.bayesian.grid_tables import GRID_LEVELS
from lifetable_helpers.survival.settings import METHODS

COLUMNS = ["e0", "e10", "e10_low", "e10_high"]
FAILED = (np.nan,) * len(COLUMNS)
Found = tuple[float, ...]


def held_out_priors() -> dict[int, lt.Priors]:
    chosen = pd.read_csv(Path(__file__).with_name("priors.csv"), index_col="for_half")
    return {int(half): lt.Priors(**row) for half, row in chosen.iterrows()}


def from_two(case: Any, method: str, coverage: float = 1, **options: Any) -> Found:
    counts = case.first, case.second * coverage
    try:
        result = lt.estimate(
            *counts, sex=case.sex, interval=case.interval, method=method, **options
        )
    except lt.InputError:
        return FAILED
    return result.e0, result.e10, *getattr(result, "e10_interval", FAILED[2:])


def from_level(level: float, sex: str) -> Found:
    return *lt.model_life_table(level, sex)["ex"].loc[[0, 10]], *FAILED[2:]


def from_q5(case: Any) -> Found:
    """The West table with the UN's 5q0, or the nearest one that there is."""
    l5 = whole_levels(case.sex, "west")[:, 2]
    level = np.interp(1 - case.un_5q0, l5, np.arange(1, len(l5) + 1))
    return from_level(float(level), case.sex)


def from_prior(case: Any, priors: lt.Priors) -> Found:
    return from_level(float(level_prior(priors).mean(axis=0) @ GRID_LEVELS), case.sex)


def from_series(
    pairs: pd.DataFrame, alone: pd.DataFrame, priors: dict[int, lt.Priors], with_q5: bool
) -> pd.DataFrame:
    """All of a country's censuses together. A country with only two keeps its result `alone`."""
    found = alone.copy()
    for rows, counts in as_series(pairs):
        wanted = rows.index.intersection(alone.index)
        if len(wanted):
            q5 = rows.set_index("first_date")["un_5q0"].reindex(list(counts)[:-1]).tolist()
            sex, half = rows.iloc[0][["sex", "half"]]
            series = lt.estimate_series(
                counts, sex=sex, priors=priors[half], q5=q5 if with_q5 else None
            )
            table = series.table.set_index("first_date").loc[rows.loc[wanted, "first_date"]]
            found.loc[wanted] = table[COLUMNS].to_numpy()
    return found


def each_case(cases: pd.DataFrame, estimate: Any) -> pd.DataFrame:
    return pd.DataFrame(map(estimate, cases.itertuples()), cases.index, COLUMNS)


def bayesian(
    cases: pd.DataFrame, priors: dict[int, lt.Priors], coverage: float = 1, with_q5: bool = False
) -> pd.DataFrame:
    def one(case: Any) -> Found:
        q5 = case.un_5q0 if with_q5 else None
        return from_two(case, "bayesian", coverage, priors=priors[case.half], q5=q5)

    return each_case(cases, one)


def trials(real: RealCases, cases: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each method's name, and what it finds for each of `cases`."""
    priors = held_out_priors()
    for method in METHODS[:-1]:
        yield method, each_case(cases, lambda case, method=method: from_two(case, method))
    for ending, with_q5 in (("", False), (" with q5", True)):
        alone = bayesian(cases, priors, with_q5=with_q5)
        yield f"bayesian{ending}", alone
        yield f"series{ending}", from_series(real.pairs, alone, priors, with_q5)
    yield "q5 alone", each_case(cases, from_q5)
    yield "prior alone", each_case(cases, lambda case: from_prior(case, priors[case.half]))


def score(found: pd.DataFrame, cases: pd.DataFrame) -> dict[str, float]:
    """A failure is counted, and left out of the errors."""
    found, truth = found.loc[cases.index], cases["un_e10"]
    error = found["e10"] - truth
    low, high, e0 = found["e10_low"], found["e10_high"], cases.get("un_e0", np.nan * truth)
    holds = truth.between(low, high).astype(float).where(low.notna())
    return {
        "cases": len(cases),
        "failures": error.isna().sum(),
        "mean_absolute_error": error.abs().mean(),
        "bias": error.mean(),
        "holds": holds.mean(),
        "holds_under_70": holds[e0 < 70].mean(),
        "width": (high - low).mean(),
        "e0_error": (found["e0"] - e0).abs().mean(),
    }


def scores(real: RealCases) -> pd.DataFrame:
    large = real.pairs[real.pairs["large"]]
    sets = {"scored": large[large["scored"]], "all migration": large}
    found = dict(trials(real, large))
    rows = {(name, method): score(found[method], sets[name]) for name in sets for method in found}
    table = pd.DataFrame(rows).T.rename_axis(["set", "method"])
    errors = table["mean_absolute_error"]
    share = errors.div(errors.xs("projection", level="method"), level="set")
    table.insert(3, "share_of_projection", share)
    return table


def stressed(real: RealCases) -> pd.DataFrame:
    """The Bayesian method on smooth populations, and with the second census 4% off."""
    sets = {"scored": real.pairs[real.pairs["scored"]], "smooth": real.smooth}
    rows = {
        (name, coverage): score(bayesian(cases, held_out_priors(), coverage), cases)
        for name, cases in sets.items()
        for coverage in (0.96, 1, 1.04)
    }
    return pd.DataFrame(rows).T.rename_axis(["set", "coverage"])


def reversals(real: RealCases) -> pd.DataFrame:
    """Where the UN's e(10) fell by over a year from one period to the next, and where it rose."""
    pairs, priors = real.pairs.sort_values("first_date"), held_out_priors()
    no_series = pd.DataFrame(np.nan, pairs.index, COLUMNS)  # a lone period has no next one
    series = from_series(pairs, no_series, priors, with_q5=False)["e10"]
    by_country = pairs.assign(series=series).groupby(["country", "sex"])
    steps = by_country[["un_e10", "series"]].diff()[pairs["people"] > 1e6]
    steps["series_falls"] = steps["series"] < 0
    sets = {"fell": steps[steps["un_e10"] < -1], "rose": steps[steps["un_e10"] > 0]}
    return pd.DataFrame(
        {name: {"cases": len(each), **each.mean()} for name, each in sets.items()}
    ).T


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--store", action="store_true")
    given = parser.parse_args()
    if not (given.folder / "real_pairs.csv").is_file():
        parser.error(f"there is no real_pairs.csv in {given.folder}")
    real = RealCases.read(given.folder)
    table = scores(real)
    for each in (table, stressed(real), reversals(real)):
        print(each.to_string(float_format="%.2f", na_rep=""), end="\n\n")
    if given.store:
        table.round(5).to_csv(DATA / "results" / "accuracy.csv", float_format="%g")


if __name__ == "__main__":
    main()
