"""A population whose mortality is known gives it back."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.tables.families import ALL_FAMILIES

every_interval = pytest.mark.parametrize("interval", [*range(5, 21), 7.5, 9.75, 10.33])
POPULATIONS = [(4, "female", "north"), (12.3, "male", "south"), (16.4, "male", "west")]
POPULATIONS += [(23, "female", "east")]


def miss(level, sex, family, interval, single_years=False, **options):
    counts = lt.simulate_censuses(level, sex, interval, family, single_years=single_years)
    return abs(
        lt.estimate(*counts, sex=sex, interval=interval, family=family, **options).level - level
    )


@every_interval
@pytest.mark.parametrize("single_years", [False, True])
def test_the_mean_of_levels_is_within_005(interval, single_years):
    assert max(miss(*each, interval, single_years) for each in POPULATIONS) < 0.05


@given(st.floats(2, 24.5), st.sampled_from(SEXES), st.sampled_from(ALL_FAMILIES), st.floats(5, 20))
def test_any_level_comes_back_at_any_interval(level, sex, family, interval):
    assert miss(level, sex, family, interval) < 0.05


@pytest.mark.parametrize("years", range(5, 21))
def test_a_population_projected_here_year_by_year(years):
    """It shares no code with lt.simulate_censuses, and its births swing, so it is not stable."""
    table = lt.model_life_table(17, "female")
    lived = np.interp(np.arange(81) + 0.5, table.index, table["lx"])
    lived[1:5] *= table.at[1, "Lx"] / lived[1:5].sum()
    lived[0], lived[80] = table.at[0, "Lx"], table.at[80, "Lx"]
    people = first = lived * np.exp(-0.01 * np.arange(81)) * (1 + 0.05 * np.sin(np.arange(81) / 6))
    for _ in range(years):
        oldest = people[79:].sum() * lived[80] / lived[79:].sum()
        people = np.array([people[0] * 1.01, *(people[:79] * lived[1:80] / lived[:79]), oldest])
    result = lt.estimate(pd.Series(first), pd.Series(people), sex="female", interval=years)
    assert result.level == pytest.approx(17, abs=0.05)


@every_interval
def test_the_other_methods_give_the_level_back(interval):
    for level, sex, family in POPULATIONS:
        case = level, sex, family, interval
        q5 = 1 - lt.model_life_table(level, sex, family).at[5, "lx"] / 100_000
        assert miss(*case, method="logit") < 0.1 and miss(*case, method="logit", q5=q5) < 0.1
        assert miss(*case, method="projection", include_open=False) < 0.1
        # A growing population's open cohort is younger than the life table's.
        assert miss(*case, method="projection") < 0.5
        assert miss(*case, method="back-projection", include_open=False) < 0.1
        assert miss(*case, method="variable-r") < 0.15


@pytest.mark.parametrize("years", [6, 7, 9, 12, 14])
def test_the_thesis_equations_for_straddling_cohorts_come_close(years):
    assert miss(16.4, "male", "west", years, True, straddle="weights") < 0.35
    assert miss(16.4, "male", "west", years, True, straddle="quadratic") < 0.1


def test_the_weights_of_equation_2_24_are_table_2_1():
    ours = [lt.quadratic_weights(n).round(3).tolist() for n in range(6)]
    assert ours == lt.printed("thesis_table_2_1").to_numpy().tolist()


def test_equation_2_23_by_hand():
    Lx = lt.model_life_table(16, "male")["Lx"]
    ratio = lt.model_ratios("male", 9, straddle="weights").at[10, 16]
    assert ratio == pytest.approx((Lx[15] / 5 + 4 * Lx[20] / 5) / Lx[10])


@pytest.mark.parametrize("interval", [9.75, 13])
def test_a_known_coverage_is_undone_exactly(interval):
    first, second = lt.simulate_censuses(15, "male", interval)
    true = lt.estimate(first, second, sex="male", interval=interval).level
    missed = {"first": first, "second": 0.97 * second, "sex": "male", "interval": interval}
    assert lt.estimate(**missed).level < true - 2
    assert lt.estimate(**missed, coverage=0.97).level == pytest.approx(true)


@pytest.mark.parametrize("sign", [1, -1])
def test_known_migrants_are_undone(sign):
    first, second = lt.simulate_censuses(15, "male", single_years=True)
    lived = lt.single_year_table(lt.model_life_table(15, "male"), "male")["Lx"]
    for age in range(20, 35):
        for years_left in np.arange(0.5, 10):
            for later in (int(age + years_left), int(age + years_left) + 1):
                second[later] += sign * 50 * lived[later] / lived[age]
    moved = pd.Series(0.0, index=range(0, 81, 5))
    moved.loc[20:30] = sign * 5000
    given = {"sex": "male", "interval": 10, "cohort_ages": (10, 30)}
    assert abs(lt.estimate(first, second, **given, extrapolate=True).level - 15) > 3
    assert lt.estimate(first, second, **given, migration=moved).level == pytest.approx(15, abs=0.1)


def test_units_unknown_ages_and_open_ages_do_not_move_the_level():
    first, second = lt.simulate_censuses(15, "male")

    def level(first, second):
        return lt.estimate(first, second, sex="male", interval=10, cohort_ages=(0, 55)).level

    unknown = lt.Census((0.9 * second).to_frame("male"), pd.Series({"male": 0.1 * second.sum()}))
    same = [
        level(first / 1000, second / 1000),
        level(first, unknown),
        level(lt.five_year_groups(first, 65), lt.five_year_groups(second, 70)),
    ]
    assert same == pytest.approx([level(first, second)] * 3)
