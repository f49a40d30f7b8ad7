"""Wrong input to lt.life_table is refused or warned of, and sound input is left in peace."""

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.errors import SEXES
from lifetable_helpers.tables.closing import coale_demeny_e80, lx_to_e80
from lifetable_helpers.tables.families import ALL_FAMILIES, FAMILIES
from lifetable_helpers.tables.life_tables import ABRIDGED_AGES

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TOWN = lt.simulate_town(20, "male")
TABLES = {
    "high mortality": lt.model_life_table(5, "male"),
    "low mortality": lt.abridge(lt.log_quadratic(0.003, "female")),
    "single years": lt.simulate_complete_table(),
    "pensioners": lt.model_life_table(22, "female").loc[60:],
}
SLIPS = {
    "per 1,000": lambda t: {"mx": 1000 * t["mx"]},
    "per cent": lambda t: {"mx": 100 * t["mx"]},
    "divided twice": lambda t: {"mx": t["mx"] / 1000},
    "exposure in thousands": lambda t: {"deaths": t["dx"], "exposure": t["Lx"] / 1000},
    "deaths in thousands": lambda t: {"deaths": t["dx"] / 1000, "exposure": t["Lx"]},
    "swapped": lambda t: {"deaths": t["Lx"], "exposure": t["dx"]},
    "qx per cent": lambda t: {"qx": 100 * t["qx"]},
    "px for qx": lambda t: {"qx": [*t["px"].iloc[:-1], 1]},
    "the dead for lx": lambda t: {"lx": 100 - 100 * t["lx"] / t["lx"].iloc[0]},
    "Tx for open_ex": lambda t: {"lx": t["lx"], "open_ex": t["Tx"].iloc[-1]},
}


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("name", TABLES)
def test_a_wrong_unit_or_column_never_passes_in_silence(name, slip):
    with pytest.raises((lt.InputError, UserWarning)):
        lt.life_table(TABLES[name].index, **SLIPS[slip](TABLES[name]))


def test_the_commonest_slips_are_refused_by_name():
    with pytest.raises(lt.InputError, match="per 1,000"):
        lt.life_table(TOWN.index, mx=1000 * TOWN["deaths"] / TOWN["people"])
    with pytest.raises(lt.InputError, match="swapped"):
        lt.life_table(TOWN.index, deaths=TOWN["people"], exposure=TOWN["deaths"])


@pytest.mark.parametrize(
    ("deaths", "people", "said"),
    [(100, 3900, "above that of any"), (300, 3900, "point to about"), (1, 6, "too few deaths")],
)
def test_an_open_group_with_few_deaths_is_doubted_until_its_years_are_given(deaths, people, said):
    town = TOWN.copy()
    town.loc[80, ["deaths", "people"]] = deaths, people
    columns = {"deaths": town["deaths"], "exposure": town["people"]}
    with pytest.warns(UserWarning, match=said):
        lt.life_table(town.index, **columns)
    assert lt.life_table(town.index, open_ex=5.2, **columns).at[80, "ex"] == pytest.approx(5.2)


def test_a_very_wide_group_is_doubted():
    lx = lt.model_life_table(15, "male")["lx"].loc[[0, 1, 5, 15, 60, 70, 80]]
    with pytest.warns(UserWarning, match="15–59 is too wide"):
        lt.life_table(lx.index, lx=lx)


@pytest.mark.parametrize("sex", SEXES)
def test_sound_tables_are_rebuilt_in_silence(sex):
    tables = [(lt.model_life_table(v, sex, f), f) for f in ALL_FAMILIES for v in (1, 13, 25)]
    tables += [(lt.log_quadratic(q5, sex, k), "west") for q5 in (0.001, 0.4) for k in (-4, 4)]
    for table, family in tables:
        for name in ("lx", "qx", "mx"):
            again = lt.life_table(table.index, sex=sex, family=family, **{name: table[name]})
            assert again.at[0, "ex"] == pytest.approx(table.at[0, "ex"], abs=0.01)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("sex", SEXES)
def test_coale_and_demenys_tables_close_by_their_own_rule(sex, family):
    lx = lt.model_survivors(sex, family).to_numpy()[:25]
    lx = np.vstack([lx, (lx[1:] + lx[:-1]) / 2])
    assert np.array_equal(lx_to_e80(lx), coale_demeny_e80(lx[:, -1]))


@pytest.mark.parametrize("q5", [0.001, 0.003, 0.01, 0.05])
@pytest.mark.parametrize("sex", SEXES)
def test_low_mortality_survivors_closed_at_80_keep_their_life_expectancy(sex, q5):
    true = lt.log_quadratic(q5, sex)
    closed = lt.life_table(ABRIDGED_AGES, lx=true["lx"].loc[:80], sex=sex)
    assert closed.at[0, "ex"] == pytest.approx(true.at[0, "ex"], abs=0.35)


def test_the_uns_extended_tables_closed_at_80(outside):
    rows = pd.read_csv(outside / "un_model_life_tables.csv").query("e0 == 80")
    misses = []
    for _, table in rows.set_index("age").groupby(["family", "sex"]):
        lx = table["lx"].loc[:80].to_numpy() / 100_000
        misses.append(lx[-1] * lx_to_e80(lx) - table["Lx"].loc[80:].sum() / 100_000)
    assert len(misses) == 2 * len(ALL_FAMILIES) and np.abs(misses).mean() < 0.3


@pytest.mark.parametrize("level", [3, 12, 22])
@pytest.mark.parametrize("end", [5, 10])
def test_a_joined_first_group_loses_its_children_early(level, end):
    true = lt.model_life_table(level, "male")
    joined = true.groupby(true.index.where(true.index >= end, 0))[["dx", "Lx"]].sum()

    table = lt.life_table(joined.index, deaths=joined["dx"], exposure=joined["Lx"], sex="male")
    assert table.at[0, "ex"] == pytest.approx(true.at[0, "ex"], abs=1e-3)


def test_a_law_fitted_without_age_1_says_that_infancy_is_a_guess():
    lx = lt.model_life_table(20, "male")["lx"]
    assert "infant mortality is a guess" in repr(lt.fit_law(lx.drop(1), "makeham"))
    assert "infant mortality" not in repr(lt.fit_law(lx, "makeham"))
