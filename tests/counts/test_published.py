"""The censuses that come with the workbook, against their totals and other listings."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.counts.published import (
    INDONESIA_YEARS,
    census_date,
    indonesia,
    panama_women,
)


def test_the_women_of_2010_are_undatas_both_sexes_less_the_thesiss_men():
    both, counts = lt.printed("undata_indonesia_2010")["both"], indonesia(2010).counts
    assert (len(both), both.sum()) == (20, 237_641_326)
    assert (both - counts["male"]).tolist() == counts["female"].tolist()


def test_the_two_editions_of_2020_have_the_same_totals():
    thesis, later = indonesia(2020), indonesia(2020, edition="later")
    for census in (thesis, later):
        assert census.with_totals().loc["total"].tolist() == [136_661_899, 133_542_018]
    assert (thesis.unknown_age.sum(), later.unknown_age.sum()) == (2_034_527, 0)
    assert thesis.counts.equals(indonesia(2020, edition="thesis").counts)
    assert indonesia(1990, edition="later").counts.equals(indonesia(1990).counts)


@pytest.mark.parametrize("year", [1961, 1971, 1980, 1990, 2000, 2020])
def test_a_census_is_that_of_the_uns_database(year, outside):
    listed = pd.read_csv(outside / "real_censuses.csv").query("country == 'Indonesia'")
    listed = listed[listed["date"] // 1 == year].set_index("age")[["male", "female"]]
    counts = indonesia(year, "later").counts
    assert counts.index.tolist() == listed.index.tolist()
    assert np.abs(counts - listed).max(axis=None) <= 1


def test_the_uns_mortality_is_that_of_its_2024_revision(outside):
    listed = pd.read_csv(outside / "real_pairs.csv").query("country == 'Indonesia'")
    for sex, rows in listed.groupby("sex"):
        table = lt.printed("un_indonesia").loc[sex]
        assert table.index.tolist() == [f"{a}–{b}" for a, b in pairwise(INDONESIA_YEARS)]
        assert table.to_numpy().tolist() == rows[["un_e0", "un_e10", "un_5q0"]].to_numpy().tolist()


def test_every_census_has_a_date_in_its_year_and_a_note_on_its_origin():
    for year in INDONESIA_YEARS:
        assert census_date(year).startswith(f"{year}-") and str(year) in indonesia(year).notes[0]
    assert round(lt.years_between(census_date(2010), census_date(2020)), 2) == 10.34
    dates = (census_date(year, "panama") for year in (1960, 1970))
    assert round(lt.years_between(*dates), 2) == 9.41
    assert panama_women(1970).counts["female"].loc[[0, 75]].tolist() == [114_017, 9_873]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: indonesia(1960), "1961, 1971, 1980, 1990, 2000, 2010 and 2020, not 1960"),
        (lambda: indonesia("2010"), "not '2010'"),
        (lambda: indonesia([2010, 2020]), r"not \[2010, 2020\]"),
        (lambda: indonesia(2020, edition="new"), '"thesis", "later"'),
        (lambda: lt.south_sulawesi(2000), "2010 and 2020, not 2000"),
        (lambda: panama_women(1980), "1960 and 1970"),
        (lambda: census_date(2010, "peru"), '"panama"'),
    ],
)
def test_a_census_that_the_workbook_lacks_is_refused(call, cause):
    with pytest.raises(lt.InputError, match=cause):
        call()
