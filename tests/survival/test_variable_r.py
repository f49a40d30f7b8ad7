"""Variable-r and back-projection, against Manual X and by hand."""

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.counts.published import panama_women

PANAMA = [panama_women(year).prorated("female") for year in (1960, 1970)]


def panama(first=PANAMA[0], second=PANAMA[1], **options):
    given = {"sex": "female", "interval": ("1960-12-11", "1970-05-10"), "method": "variable-r"}
    return lt.estimate(first, second, **(given | options))


def test_panama_is_as_in_manual_x():
    result = panama()
    ex = result.working.loc[10:30, "ex"]
    assert ex.tolist() == pytest.approx([57.20, 53.34, 48.16, 43.90, 40.77], abs=0.006)
    assert round(result.level, 2) == 17.12
    assert result.level == pytest.approx(result.cohorts.query("left_out == ''")["level"].mean())
    assert [step.name for step in result.steps()][1:3] == ["growth", "expectancies"]


def test_the_working_by_hand():
    first, second = PANAMA
    table, r = panama(interval=9.41).working, np.log(second / first) / 9.41
    assert table.at[15, "R"] == pytest.approx(2.5 * r[15] + 5 * (r[5] + r[10]))
    assert table.at[15, "Lx"] == pytest.approx(
        (first[15] + second[15]) / 2 * np.exp(table.at[15, "R"])
    )
    assert table.at[15, "lx"] == pytest.approx(table.loc[10:15, "Lx"].sum() / 10)


@pytest.mark.parametrize("interval", [1, 3.3, 12.5, 27, 40])
@pytest.mark.parametrize("open_age", [60, 80, 95])
def test_any_interval_will_do(interval, open_age):
    counts = lt.simulate_censuses(14, "female", interval, open_age=open_age)
    result = panama(*counts, interval=interval)
    assert result.level == pytest.approx(14, abs=0.15)
    assert np.isfinite(result.fitted_ratios).all()
    assert ["short an interval" in each for each in result.warnings] == [True] * (interval < 4.5)


def test_coverage_and_migration_are_undone():
    first, second = lt.simulate_censuses(14, "female", growth=0)
    true = panama(first, second, interval=10).level
    assert panama(first, 0.97 * second, interval=10, coverage=0.97).level == pytest.approx(true)
    moved = lt.five_year_groups(0.02 * 1.01 * first, 65)
    assert panama(first, 1.02 * second, interval=10).level > true + 1
    assert panama(first, 1.02 * second, interval=10, migration=moved).level == pytest.approx(
        true, abs=0.03
    )


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"first": lt.five_year_groups(PANAMA[0], 40)}, "45 or later"),
        ({"second": PANAMA[1].mask(PANAMA[1].index == 70, 0)}, "nobody at ages 70–74"),
        ({"k": 0.99}, "does not use k"),
        ({"cohort_ages": (0, 5)}, "Widen"),
    ],
)
def test_what_variable_r_refuses(options, error):
    with pytest.raises(lt.InputError, match=error):
        panama(**options)


def test_back_projection_by_hand():
    result = panama(method="back-projection", interval=10)
    ratios = lt.model_ratios("female").loc[:65].copy()
    for level in ratios:
        Tx = lt.model_life_table(level, "female")["Tx"]
        ratios.loc[65, level] = Tx[75] / Tx[65]
    back = ratios.rdiv(PANAMA[1].loc[10:].to_numpy(), axis=0)[::-1].cumsum()
    levels = pd.Series(
        {
            x: np.interp(-PANAMA[0].loc[x:].sum(), -back.loc[x], back.columns)
            for x in range(5, 46, 5)
        }
    )
    assert result.level == pytest.approx(levels.median())


def test_panamas_mean_of_levels_when_moved_to_ten_years():
    k = np.exp(panama().growth_rate * (9.41 - 10))
    levels = panama(method="coale-demeny", interval=10, k=k).cohorts["level"]
    assert round(levels.drop([10, 20, 35, 55, 65]).mean(), 1) == 16.3
