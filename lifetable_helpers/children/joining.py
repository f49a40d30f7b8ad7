"""One life table from an estimate for children and another for adults."""

import numpy as np
import pandas as pd

from ..errors import InputError, check_number
from ..language import phrase, tr
from ..models.coale_demeny import model_life_table
from ..stored.datasets import printed_figure
from ..tables.life_tables import assemble, check_life_table

_NO_ROW = {
    "child": phrase("The child table has no row for age {age:g}, where the two join."),
    "adult": phrase("The adult table has no row for age {age:g}, where the two join."),
}
_COMBINATIONS = (
    phrase("combination 1"),
    phrase("combination 2"),
    phrase("combination 3"),
    phrase("combination 4"),
)


def join_life_tables(child: pd.DataFrame, adult: pd.DataFrame, age: float = 10) -> pd.DataFrame:
    """The life table with `child`'s death rates under `age`, and `adult`'s from there on.

    The adult l(x) is scaled to meet the child's, so it cannot rise at the join, and e(x) from
    `age` on is the adult table's own. Purwianti et al. (2017), table 4, have l(10) = 97,208:

    >>> child, adult = model_life_table(22.13, "female"), model_life_table(20, "female")
    >>> joined = join_life_tables(child, adult)
    >>> print(f"{joined.loc[10, 'lx']:.1f} {joined.loc[10, 'ex'] / adult.loc[10, 'ex']:.4f}")
    97208.5 1.0000
    """
    join = check_number("age", age)
    for name, table in {"child": child, "adult": adult}.items():
        if join not in check_life_table(name, table).index:
            raise InputError(tr(_NO_ROW[name], age=join))
    if join == child.index[0]:
        raise InputError(tr("A join at age {age:g} leaves nothing of the child table.", age=join))
    young, old = child[child.index < join], adult[adult.index >= join]
    meeting = child["lx"].loc[int(join)]
    # Dividing first makes l(x) at the join exactly the child table's, with no rounding upwards.
    old = old[["lx", "Lx"]] / old["lx"].iloc[0] * meeting
    lx, Lx = (np.append(young[column], old[column]) for column in ("lx", "Lx"))
    return assemble(np.append(young.index, old.index), lx, Lx)


def four_combinations(
    by_levels: pd.DataFrame, by_projection: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """Join two adult tables of women to the two child levels of Purwianti et al. (2017).

    The combinations are numbered as in their section 5.

    >>> tables = four_combinations(model_life_table(20, "female"), model_life_table(22, "female"))
    >>> [round(table.loc[5, "lx"], -1).item() for table in tables.values()]
    [96780.0, 97410.0, 96780.0, 97410.0]
    """
    levels = [printed_figure(f"purwianti_level_{way}") for way in ("by_mothers", "hypothetical")]
    joined = [
        join_life_tables(model_life_table(level, "female"), adult)
        for adult in (by_levels, by_projection)
        for level in levels
    ]
    return dict(zip(_COMBINATIONS, joined, strict=True))
