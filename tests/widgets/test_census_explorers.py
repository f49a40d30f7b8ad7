"""The main explorer on Indonesia's seven censuses."""

import pytest
from widget_driver import on_screen

import lifetable_helpers as lt
from lifetable_helpers import widgets


@pytest.fixture(scope="module")
def main():
    return widgets.main_explorer()


@pytest.mark.parametrize(
    ("population", "years", "edition", "interval", "un", "origin"),
    [
        ("Indonesia, 1961–1971", (1961, 1971), "thesis", 9.90, "47.9", "Papua"),
        ("Indonesia, 1971–1980", (1971, 1980), "thesis", 9.10, "54.4", "East Timor"),
        ("Indonesia, 1990–2000", (1990, 2000), "thesis", 9.66, "63.6", "Aceh"),
        ("Indonesia, later edition", (2010, 2020), "later", 10.34, "67.5", "Yearbook"),
    ],
)
def test_a_pair_brings_its_dates_its_notes_and_the_uns_figure(
    main, population, years, edition, interval, un, origin
):
    main.controls["population"].value = population
    pair = (lt.indonesia(year, edition) for year in years)
    result = lt.estimate(*pair, sex="male", interval=interval, level_range=(1, 30), **lt.THESIS_WAY)
    text = on_screen(main)[0]
    assert main.values["interval"] == interval
    assert f"e(0) = {result.e0:.2f} years" in text and f"e(0) = {un} between" in text
    assert origin in text and "Printed in" not in text


def test_the_button_goes_back_to_the_thesiss_censuses_and_interval(main):
    main.set(population="Indonesia, 1980–1990", sex="female")
    assert main.controls["women_q5"].disabled
    main.reset_button.click()
    assert (main.values["population"], main.values["interval"]) == ("Indonesia", 9.75)
    assert "22.45" in main.headline.value and "10.34 years apart" in main.headline.value
