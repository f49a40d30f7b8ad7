"""lt.life_table, with the faults that users report of other packages."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lifetable_helpers as lt

ABRIDGED = [0, 1, *range(5, 81, 5)]
LAYOUTS = [ABRIDGED, list(range(101)), list(range(30, 96, 5)), list(range(65, 90)), [0, 5, 15, 60]]
ANY_DOUBT = pytest.mark.filterwarnings("ignore::UserWarning")  # random rates are seldom human


@st.composite
def rates(draw, highest):
    """Ages, rates up to `highest` (less in groups wider than five years), and a sex."""
    ages = draw(st.sampled_from(LAYOUTS))
    rate = st.just(0.0) | st.floats(1e-5, highest * 5 / max(5, *np.diff(ages)))
    closed = draw(st.lists(rate, min_size=len(ages) - 1, max_size=len(ages) - 1))
    return ages, [*closed, draw(st.floats(0.05, 3))], draw(st.sampled_from(["male", "female"]))


def assert_same(one, other):
    pd.testing.assert_frame_equal(one, other, rtol=1e-6, atol=1e-9)


@ANY_DOUBT
@given(rates(highest=20))
def test_any_rates_give_a_sound_table(case):
    ages, mx, sex = case
    table = lt.life_table(ages, mx=mx, sex=sex)
    assert list(table.columns) == ["lx", "dx", "qx", "px", "mx", "Lx", "Tx", "ex"]
    assert table.index.name == "age" and table["lx"].iloc[0] == 100_000
    assert np.isfinite(table.to_numpy()).all() and (table >= 0).all().all()
    assert table["qx"].between(0, 1).all() and table["qx"].iloc[-1] == 1
    assert table["lx"].is_monotonic_decreasing and table["dx"].sum() == pytest.approx(100_000)
    most_years = np.diff(table.index) * table["lx"].iloc[:-1]
    assert (table["Lx"].iloc[:-1] <= most_years * (1 + 1e-9)).all()


@ANY_DOUBT
@given(rates(highest=0.9))
def test_a_table_rebuilt_from_any_of_its_columns_is_the_same(case):
    ages, mx, sex = case
    table = lt.life_table(ages, mx=mx, sex=sex)
    ages, open_ex = table.index, table["ex"].iloc[-1]
    assert table["mx"].tolist() == pytest.approx(mx[: len(ages)], rel=1e-6, abs=1e-9)
    assert_same(lt.life_table(ages, mx=table["mx"], sex=sex), table)
    assert_same(lt.life_table(ages, deaths=table["dx"], exposure=table["Lx"], sex=sex), table)
    for name in ("lx", "qx"):
        assert_same(lt.life_table(ages, sex=sex, open_ex=open_ex, **{name: table[name]}), table)


@pytest.mark.parametrize("level", [1, 9.5, 25])
@pytest.mark.parametrize("column", ["lx", "qx", "mx"])
def test_a_model_table_is_rebuilt_from_one_column_alone(level, column):
    table = lt.model_life_table(level, "female")
    assert_same(lt.life_table(table.index, sex="female", **{column: table[column]}), table)


def test_a_small_table_worked_by_hand():
    table = lt.life_table([60, 65, 70], deaths=[20, 0, 50], exposure=[1000, 800, 500])
    q60 = 5 * 0.02 / (1 + 2.5 * 0.02)
    assert table["qx"].tolist() == pytest.approx([q60, 0, 1])
    assert table["ex"].tolist() == pytest.approx([5 - 2.5 * q60 + (1 - q60) * 15, 15, 10])


@ANY_DOUBT
@pytest.mark.parametrize("ages", [range(0, 86, 5), range(101), range(40, 71, 5)])
def test_the_open_group_of_a_gompertz_table_is_found_from_survivors_alone(ages):
    def survivors(x):
        return np.exp(-0.0005 * np.expm1(0.095 * np.asarray(x)))

    later = np.arange(ages[-1] + 0.005, 130, 0.01)
    true_ex = 0.01 * survivors(later).sum() / survivors(ages[-1])
    assert lt.life_table(ages, lx=survivors(ages))["ex"].iloc[-1] == pytest.approx(true_ex, 1e-3)


def test_a_table_ends_where_its_last_survivors_die():
    table = lt.life_table([90, 95, 100, 105], lx=[1000, 200, 0, 0])
    assert list(table.index) == [90, 95] and table.at[95, "ex"] == 2.5


def test_guesses_about_the_open_group_are_announced():
    with pytest.warns(UserWarning, match="rough guess"):
        lt.life_table([0, 1, 5, 10], lx=[100, 95, 93, 92])
    with pytest.warns(UserWarning, match="taken as 1"):
        lt.life_table([70, 75, 80], qx=[0.2, 0.3, 0.5])


@pytest.mark.parametrize(
    ("ages", "columns", "said"),
    [
        ([0, 5], {}, "exactly one"),
        ([0, 5], {"lx": [2, 1], "mx": [1, 1]}, "exactly one"),
        ([0, 5], {"deaths": [1, 1]}, "go together"),
        ([0, 5], {"lx": [1, 2]}, "rises from age 0"),
        ([0, 5], {"lx": [0, 0]}, "start with people"),
        ([0, 5], {"qx": [34, 1]}, "per 1,000"),
        ([0, 5], {"mx": [0.1, 0]}, "live for ever"),
        ([0, 5], {"mx": [-0.1, 1]}, "age 0 is negative"),
        ([0, 5], {"mx": [np.nan, 1]}, "age 0 is empty"),
        ([0, 5], {"mx": ["many", 1]}, "age 0 must be a number"),
        ([0, 5], {"mx": [1]}, "1 values for 2 ages"),
        ([0, 5], {"deaths": [0, 1], "exposure": [0, 9]}, "exposure at age 0"),
        ([5, 5], {"mx": [1, 1]}, "repeated"),
        (["0-4", "5+"], {"mx": [1, 1]}, "not a label"),
    ],
)
def test_bad_input_names_its_cause(ages, columns, said):
    with pytest.raises(lt.InputError, match=said):
        lt.life_table(ages, **columns)
