"""Every law on the model life tables. pytest takes a seeded sample; run this file for them all."""

import itertools
import random
import time

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.tables.continuous import LAWS, compare_curves, fit_law
from lifetable_helpers.tables.continuous.goodness import TARGETS
from lifetable_helpers.tables.families import FAMILIES

TABLES = list(itertools.product(range(1, 26), SEXES, FAMILIES))


def examine(law, on, level, sex, family):
    """Fit one table, assert what must hold of any fit, and return its measures."""
    table = lt.model_life_table(level, sex, family)
    began = time.process_time()
    fit = fit_law(table, law, on=on)
    seconds = time.process_time() - began
    lx = fit.lx(np.arange(0, 130.1, 0.25))
    assert lx.between(0, 1).all() and lx.is_monotonic_decreasing
    said = " ".join(fit.warnings)
    assert ("did not converge" in said) != fit.converged
    assert ("on a limit" in said) == bool(fit.at_bound)
    if fit.tail_fault:
        with pytest.raises(lt.InputError, match="falls too slowly"):
            fit.life_table()
    else:
        single = fit.life_table()
        assert np.isfinite(single.to_numpy()).all() and (single >= 0).all().all()
        assert single["ex"].iloc[0] == pytest.approx(fit.ex(0))
    r_squared, worst, _, e0 = compare_curves({law: fit}, table).iloc[0]
    return {
        "unconverged": not fit.converged,
        "on a limit": bool(fit.at_bound),
        "no e(0)": bool(fit.tail_fault),
        "R²": r_squared,
        "worst l(x)": worst,
        "e(0) miss": abs(e0 - table["ex"].iloc[0]),
        "ms": 1000 * seconds,
    }


@pytest.mark.parametrize("on", TARGETS)
@pytest.mark.parametrize("law", LAWS)
def test_a_sample_of_the_model_tables(law, on):
    ends = [(1, "male", "west"), (25, "female", "south")]
    for table in ends + random.Random(law + on).sample(TABLES, 2):
        found = examine(law, on, *table)
        assert not found["unconverged"]
        if LAWS[law].needs_childhood:
            assert found["R²"] > 0.99 and found["e(0) miss"] < 2


if __name__ == "__main__":
    for on in TARGETS:
        rows = {}
        for law in LAWS:
            found = pd.DataFrame([examine(law, on, *table) for table in TABLES])
            rows[law] = found.iloc[:, :3].sum().to_dict() | {
                "median R²": found["R²"].median(),
                "lowest R²": found["R²"].min(),
                "median e(0) miss": found["e(0) miss"].median(),
                "worst e(0) miss": found["e(0) miss"].max(),
                "median ms": found["ms"].median(),
                "worst ms": found["ms"].max(),
            }
        print(lt.show(pd.DataFrame(rows).T, f"Fitted to the {on} of {len(TABLES)} tables"))
