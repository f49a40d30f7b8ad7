"""How the methods scored on real censuses, as benchmarks/accuracy.py stored it."""

import pandas as pd

from ..stored.datasets import load


def method_scores(*, all_migration: bool = False) -> pd.DataFrame:
    """Errors of e(10) in years, against the UN's, with a row for each method and baseline.

    The cases have net migration under 2%, unless `all_migration` is set. `holds` is the share of
    90% intervals that hold the UN's figure. docs/accuracy.md explains the rest.

    >>> int(method_scores().loc["projection", "cases"])
    386
    """
    table = load("results/accuracy").set_index(["set", "method"])
    return table.loc["all migration" if all_migration else "scored"]
