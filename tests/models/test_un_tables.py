"""The UN's five patterns, levels past 25, and Brass's general standard."""

import itertools

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.models.brass import brass_standard
from lifetable_helpers.models.coale_demeny import level_tables
from lifetable_helpers.tables.families import ALL_FAMILIES, UN_FAMILIES

every_set = pytest.mark.parametrize(("sex", "family"), list(itertools.product(SEXES, ALL_FAMILIES)))


def e0(level, sex, family="west"):
    return lt.model_life_table(level, sex, family, past_25=True).at[0, "ex"]


@every_set
def test_the_tables_follow_the_uns_extended_ones(outside, sex, family):
    name = f"UN_{family[3:]}" if family in UN_FAMILIES else f"CD_{family}"
    table = pd.read_csv(outside / "un_model_life_tables.csv").query("sex == @sex and age <= 80")
    table = table[table["family"].str.lower() == name.replace("-", "_").lower()]
    theirs = table.pivot(index="e0", columns="age", values="lx").loc[:87.5] / 100_000
    levels = np.arange(1, 30.01, 0.05)
    scale = level_tables(levels, sex, family)[1].sum(axis=1)
    ours = level_tables(np.interp(theirs.index, scale, levels), sex, family)[0]
    gaps = (theirs - ours).abs().max(axis=1)
    assert gaps.loc[82.5:].max() < 0.03
    assert gaps.loc[:65].max() < (0.001 if family in UN_FAMILIES else 0.005)
    assert gaps.max() < (0.015 if family in UN_FAMILIES else 0.04)


@pytest.mark.parametrize(("sex", "family"), list(itertools.product(SEXES, UN_FAMILIES)))
def test_a_un_level_has_the_life_expectancy_of_wests(sex, family):
    assert [e0(at, sex, family) for at in (1, 13, 25)] == pytest.approx(
        [e0(at, sex) for at in (1, 13, 25)]
    )


@every_set
def test_past_25_each_level_adds_two_and_a_half_years_and_every_ratio_rises(sex, family):
    assert np.diff([e0(at, sex, family) for at in range(25, 31)]) == pytest.approx(2.5)
    assert (np.diff(lt.model_ratios(sex, 20, family, past_25=True), axis=1) > 0).all()
    q5 = 1 - lt.model_survivors(sex, family, past_25=True).at[27, 5]
    assert lt.q5_to_level(q5, sex, family, past_25=True) == pytest.approx(27)


def test_levels_past_25_come_only_on_request():
    with pytest.raises(lt.InputError, match="past_25=True"):
        lt.model_life_table(26, "male")
    with pytest.raises(lt.InputError, match="past_25=True"):
        lt.q5_to_level(0.003, "female")
    with pytest.raises(lt.InputError, match="from 1 to 30"):
        lt.model_life_table(31, "male", past_25=True)


def test_brasss_standard_has_its_known_logits():
    logits = lt.lx_to_logit(brass_standard()["lx"].iloc[1:] / 100_000)
    assert logits[[1, 5, 50]].tolist() == pytest.approx([-0.867, -0.6015, -0.0212], abs=2e-4)


def test_logit_smoothing_finds_a_population_made_from_brasss_standard():
    table = lt.brass_life_table(brass_standard(), -0.5, 1.1, sex="male")
    people = lt.five_year_groups(table["Lx"])
    q5 = 1 - table.at[5, "lx"] / 100_000
    result = lt.estimate(
        people, people, sex="male", interval=10, method="logit", q5=q5, standard="brass"
    )
    assert (result.alpha, result.beta) == pytest.approx((-0.5, 1.1), abs=0.03)
