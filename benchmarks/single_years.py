"""Score the five ways to single years on real complete tables, abridged and expanded again.

python benchmarks/single_years.py FOLDER [--models]

FOLDER holds indonesia_complete_tables.csv. --models also expands every whole-level model table,
which takes some minutes.
"""

import argparse
from itertools import product
from pathlib import Path

import pandas as pd

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.tables.expansion_scores import score_single_years
from lifetable_helpers.tables.families import ALL_FAMILIES
from lifetable_helpers.tables.single_years import METHODS, expand


def real_scores(folder: Path) -> pd.DataFrame:
    """A row for each table, sex and method. A real standard is the other table of the same sex."""
    rows = pd.read_csv(folder / "indonesia_complete_tables.csv")
    tables = {
        (name, sex): lt.life_table(each["age"], qx=each["qx"], sex=str(sex))
        for (name, sex), each in rows.groupby(["table", "sex"])
    }
    scores = {}
    for (name, sex), table in tables.items():
        other = next(each for key, each in tables.items() if key[0] != name and key[1] == sex)
        score = score_single_years(table, str(sex))
        borrowed = score_single_years(table, str(sex), standard=other)
        score.loc["Kostaki, real standard"] = borrowed.loc["Kostaki"]
        scores[name, sex] = score
    return pd.concat(scores, names=["table", "sex"])


def model_sweep() -> pd.DataFrame:
    """For each method: the tables, those with a q(x) outside (0, 1) or a warning, and e(0)."""
    rows = []
    for family, sex, level, method in product(ALL_FAMILIES, SEXES, range(1, 26), METHODS):
        table = lt.model_life_table(level, sex, family)
        single, said = expand(table, sex, family, method=method)
        sound = single["qx"].iloc[:-1].between(0, 1, inclusive="neither").all()
        shift = abs(single["ex"].iloc[0] - table["ex"].iloc[0])
        rows.append((method, not sound, bool(said), shift))
    found = pd.DataFrame(rows, columns=["method", "unsound", "warned", "shift"])
    return found.groupby("method", sort=False).agg(
        tables=("warned", "size"),
        unsound=("unsound", "sum"),
        warned=("warned", "sum"),
        largest_shift_in_e0=("shift", "max"),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--models", action="store_true")
    given = parser.parse_args()
    scores = real_scores(given.folder)
    print("Mean absolute miss in q(x), per cent", scores.round(1).to_string(), sep="\n")
    means = scores.groupby("method", sort=False).mean()
    print("\nMean of the four tables", means.round(1).to_string(), sep="\n")
    if given.models:
        print("\nModel tables", model_sweep().round(2).to_string(), sep="\n")


if __name__ == "__main__":
    main()
