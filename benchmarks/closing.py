"""The error in e(0) when the UN's extended model tables are cut at 80 and closed again.

python benchmarks/closing.py FOLDER

FOLDER holds un_model_life_tables.csv.
"""

import argparse
from pathlib import Path

import pandas as pd

from lifetable_helpers.tables.closing import coale_demeny_e80, lx_to_e80


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    rows = pd.read_csv(parser.parse_args().folder / "un_model_life_tables.csv")
    tables = rows.pivot(index=["e0", "family", "sex"], columns="age") / 100_000
    lx = tables["lx"][[70, 75, 80]].to_numpy()
    after_80 = tables["Lx"].loc[:, 80:].sum(axis=1)  # type: ignore[misc]
    rules = {"Coale and Demeny's rule": coale_demeny_e80(lx[:, -1]), "ours": lx_to_e80(lx)}
    errors = pd.DataFrame({name: after_80 - lx[:, -1] * e80 for name, e80 in rules.items()})
    print(errors.abs().groupby("e0").mean().loc[[70, 75, 80, 85, 90]].T.round(2))


if __name__ == "__main__":
    main()
