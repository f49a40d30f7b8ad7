"""Both versions of the method on simulated surveys, whose true level is known."""

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.tables.families import FAMILIES


def surveys(level, interval, sex="female", family="west", **options):
    history = {1975: level - 8, 2010 - interval: level}
    years = (2010 - interval, 2010)
    return [lt.simulate_children(history, sex, family, year=year, **options) for year in years]


@pytest.mark.parametrize("new_level", [10, 20])
def test_the_simulation_agrees_with_children_followed_one_by_one(new_level):
    chance, size = np.random.default_rng(0), 1_000_000
    mother_now = chance.uniform(35, 40, size)
    mother_then = 14.8 + 33 * chance.beta(2, 3, size)  # Brass's polynomial, with a mean of 28
    age_now = (mother_now - mother_then)[mother_now > mother_then]
    age_at_change = np.maximum(age_now - 8, 0)
    model = 1 - lt.model_child_q("both")

    def lx(level, age):
        # Infant deaths come early: about as the cube root of age.
        return np.interp(np.where(age < 1, np.cbrt(age), age), model.columns, model.loc[level])

    alive = lx(10, age_at_change) * lx(new_level, age_now) / lx(new_level, age_at_change)
    survey = lt.simulate_children({2001.999: 10, 2002: new_level}, "both").loc[35]
    assert survey["born"] / survey["women"] == pytest.approx(4 * len(age_now) / size, rel=0.002)
    assert survey["dead"] / survey["born"] == pytest.approx(1 - alive.mean(), rel=0.01)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("sex", ["male", "female", "both"])
def test_one_survey_gives_back_a_constant_level(sex, family):
    for level in (6, 14.5, 22):
        survey = lt.simulate_children(level, sex, family)
        result = lt.child_mortality(survey, sex=sex, family=family)
        assert result.level == pytest.approx(level, abs=0.1)
        np.testing.assert_allclose(result.table["level"].loc[20:], level, atol=0.33)


@pytest.mark.parametrize("mean_age", [25, 31])
def test_early_or_late_childbearing_is_corrected_for(mean_age):
    survey = lt.simulate_children(14, "female", mean_age=mean_age)
    result = lt.child_mortality(survey, sex="female", mothers=(20, 34))
    assert result.level == pytest.approx(14, abs=0.1)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_dates_follow_a_steady_rise(family):
    survey = lt.simulate_children({1970: 10, 2010: 20}, "both", family)
    table = lt.child_mortality(survey, sex="both", family=family, year=2010).table.loc[20:]
    truth = np.interp(table["date"], [1970, 2010], [10, 20])
    miss = (table["level"] - truth).abs()
    assert miss.loc[:30].max() < 0.25
    assert miss.max() < 0.75


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("interval", [5, 10])
def test_two_surveys_give_back_the_level_between_them(interval, family):
    for level in (10, 16, 22):
        first, second = surveys(level, interval, family=family)
        options = {"sex": "female", "family": family}
        result = lt.intersurvey_child_mortality(first, second, interval=interval, **options)
        assert result.level == pytest.approx(level, abs=0.15)
        assert result.warnings == []
        assert lt.child_mortality(second, **options).level < level - 0.5


def test_falling_fertility_lowers_the_level_a_little():
    pair = surveys(20, 5, total_fertility={1975: 4, 2010: 2})
    assert 19.7 < lt.intersurvey_child_mortality(*pair, sex="female", interval=5).level < 19.9


@pytest.mark.parametrize("interval", [5, 10])
def test_the_cohort_follows_the_articles_recursion(interval):
    first, second = surveys(18, interval, total_fertility={1980: 6, 2010: 3})
    table = lt.intersurvey_child_mortality(first, second, sex="female", interval=interval).table
    for name, column in (("P", "born"), ("ACD", "dead")):
        one, two = (survey[column] / survey["women"] for survey in (first, second))
        cohort = {}
        for age in two.index:
            cohort[age] = two[age] - one.get(age - interval, 0) + cohort.get(age - interval, 0)
        np.testing.assert_allclose(table[name], pd.Series(cohort))


def test_surveys_that_disagree_are_warned_of_and_give_no_negative_q():
    first, second = surveys(20, 5)
    second["dead"] /= 4
    result = lt.intersurvey_child_mortality(first, second, sex="female", interval=5)
    assert "fewer dead children than their cohort" in result.warnings[-1]
    assert result.table.loc[45, "left_out"] == "not between 0 and 1"
    assert result.table["q(x)"].min() >= 0


def test_bad_surveys_and_intervals_are_named():
    first, second = surveys(20, 5)
    with pytest.raises(lt.InputError, match="5 or 10 years, not 7"):
        lt.intersurvey_child_mortality(first, second, sex="female", interval=7)
    with pytest.raises(lt.InputError, match="The second survey has no row for women aged 45–49"):
        lt.intersurvey_child_mortality(first, second.drop(45), sex="female", interval=5)


@pytest.mark.parametrize("level", [26, {}, {2000: 0}, {"then": 12}, "20"])
def test_a_bad_history_is_named(level):
    with pytest.raises(lt.InputError, match="level must be"):
        lt.simulate_children(level, "female")
