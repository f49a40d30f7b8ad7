"""Coale–Demeny, log-quadratic and Brass tables, against the published figures."""

import itertools

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.tables.families import FAMILIES

every_set = pytest.mark.parametrize(("sex", "family"), list(itertools.product(SEXES, FAMILIES)))
BPS = lt.printed("bps_life_table")


def test_table_237_is_reproduced_but_for_its_eight_slips():
    printed = lt.printed("thesis_table_237")
    gaps = (lt.model_survivors("male") - printed).abs().stack().dropna()
    assert len(gaps) == 480
    slips = [(1, 70), (6, 80), (7, 80), (8, 35), (10, 35), (10, 80), (13, 80), (24, 55)]
    assert list(gaps[gaps > 0.00003].index) == slips


def test_the_ratios_of_table_4_5_are_reproduced():
    printed = lt.printed("thesis_table_4_5")[["level_20", "level_22", "level_24"]].loc[:65]
    ours = lt.model_ratios("male").loc[:65, [20, 22, 24]]
    assert np.abs(ours.round(5).to_numpy() - printed.to_numpy()).max() < 0.000021


def test_the_open_ratio_at_level_20():
    Tx = lt.model_life_table(20, "male")["Tx"]
    assert round(Tx[80] / Tx[70], 5) == round(lt.model_ratios("male").loc[70, 20], 5) == 0.24033


@pytest.mark.parametrize("family", FAMILIES)
def test_a_level_is_defined_by_the_womens_life_expectancy(family):
    e0 = [lt.model_life_table(level, "female", family).at[0, "ex"] for level in range(1, 26)]
    assert e0 == pytest.approx(17.5 + 2.5 * np.arange(1, 26), abs=1e-6)


@every_set
def test_survivors_fall_with_age_and_rise_with_level(sex, family):
    lx = lt.model_survivors(sex, family).to_numpy()
    assert (np.diff(lx, axis=1) < 0).all() and (np.diff(lx[:, 1:], axis=0) > 0).all()


@every_set
def test_a_fractional_level_lies_on_the_line_between_whole_ones(sex, family):
    low, between, high = (lt.model_life_table(at, sex, family)["lx"] for at in (24, 24.3, 25))
    assert between.tolist() == pytest.approx((0.7 * low + 0.3 * high).tolist())
    assert lt.q5_to_level(1 - between[5] / 100_000, sex, family) == pytest.approx(24.3)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((0.9, "male"), "from 1 to 25"),
        ((25.1, "male"), "from 1 to 25"),
        ((np.nan, "male"), "must be a number"),
        ((20, "men"), '"male", "female"'),
        ((20, "male", "central"), '"west"'),
    ],
)
def test_a_table_that_does_not_exist_is_refused(arguments, said):
    with pytest.raises(lt.InputError, match=said):
        lt.model_life_table(*arguments)


def test_changing_a_returned_table_changes_no_later_one():
    for make in (lambda: lt.model_life_table(20, "male"), lambda: lt.model_ratios("male")):
        before, spoiled = make().copy(), make()
        spoiled.iloc[:, :] = 0.0
        pd.testing.assert_frame_equal(make(), before)


def test_the_bps_table_is_the_male_log_quadratic_model():
    ours = lt.log_quadratic(0.03425, "male")
    assert (ours["mx"] / BPS["mx"] - 1).abs().max() < 0.01
    assert (ours["lx"] - BPS["lx"]).abs().max() < 200
    assert (lt.log_quadratic(0.03425, "female")["mx"] / BPS["mx"] - 1).abs().max() > 0.3
    assert lt.comparison_curve("male")[1]["lx"].tolist() == pytest.approx(ours["lx"].tolist())


def test_the_bps_tables_own_identities_expose_its_misprints():
    lx, Lx, Tx = BPS["lx"], BPS["Lx"], BPS["Tx"]
    assert (Lx[35], round(2.5 * (lx[35] + lx[40]), -1)) == (359_086, 459_080)
    assert (BPS.at[70, "dx"], lx[70] - lx[75]) == (144_550, 14_550)
    assert (Tx[60], Tx[55] - Lx[55]) == (1_212_655, 1_214_655)


@pytest.mark.parametrize("sex", SEXES)
@pytest.mark.parametrize("q5", [0.003, 0.05, 0.4])
def test_a_log_quadratic_table_keeps_its_child_mortality_at_any_k(sex, q5):
    low, high = (lt.log_quadratic(q5, sex, k) for k in (-2, 2))
    assert [1 - each.at[5, "lx"] / 100_000 for each in (low, high)] == pytest.approx([q5, q5])
    assert high.at[15, "ex"] < low.at[15, "ex"]


def test_the_womens_curve_is_never_labelled_as_bps():
    assert "BPS" not in lt.comparison_curve("female")[0] + lt.comparison_curve("male", 0.05)[0]


def test_child_mortality_per_thousand_is_refused():
    with pytest.raises(lt.InputError, match="per 1,000"):
        lt.log_quadratic(34, "male")


@pytest.mark.parametrize(
    "standard", [lt.model_life_table(15, "male"), lt.log_quadratic(0.1, "male")]
)
def test_brass_tables_lie_on_the_line_and_zero_and_one_change_nothing(standard):
    bent = lt.brass_life_table(standard, 0.3, 1.2, sex="male")
    x, y = (lt.lx_to_logit(each["lx"].iloc[1:] / 100_000) for each in (standard, bent))
    assert np.polyfit(x, y, 1) == pytest.approx([1.2, 0.3])
    pd.testing.assert_frame_equal(lt.brass_life_table(standard, 0, 1, sex="male"), standard)


def test_a_logit_of_a_count_is_refused():
    with pytest.raises(lt.InputError, match="Divide by the radix"):
        lt.lx_to_logit([95_000, 90_000])
