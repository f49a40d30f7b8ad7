import pytest

from lifetable_helpers.widgets import controls

SLIDERS = {
    "coverage": lambda: controls.slider("Coverage", 1, 0.9, 1.1, 0.005, ".1%"),
    "migration": lambda: controls.slider("Migration", 0, -0.05, 0.05, 0.005, "+.1%"),
    "heaping": lambda: controls.slider("Heaping", 0, 0, 0.6, 0.05, ".0%"),
    "interval": lambda: controls.interval(9.75),
    "factor": controls.coverage,
    "levels": lambda: controls.slider("Levels", (1, 30), 1, 30, 0.5, ".1f"),
    "ages": lambda: controls.slider("Ages", (0, 70), 0, 70, 5, ".0f"),
}


@pytest.mark.parametrize(
    ("name", "typed", "value", "shown"),
    [
        *[("coverage", text, 0.98, "98.0%") for text in ("98", "98%", " 98,0 % ", "98.")],
        ("coverage", "110", 1.1, "110.0%"),
        *[("migration", text, -0.02, "-2.0%") for text in ("-2%", "−2", "- 2,0")],
        ("migration", ",5", 0.005, "+0.5%"),
        ("migration", "-0", 0, "+0.0%"),
        ("heaping", "12,5", 0.125, "12.5%"),
        ("interval", "10,33", 10.33, "10.33"),
        ("interval", "19.875", 19.875, "19.875"),
        ("factor", "102%", 1.02, "1.020"),
        *[("levels", text, (2.5, 24), "2.5 – 24.0") for text in ("2,5-24", "2.5 – 24", "2,5; 24")],
        *[("ages", text, (5, 55), "5 – 55") for text in ("5 55", "5, 55", "5 sampai 55")],
    ],
)
def test_what_is_typed_means_what_it_shows(name, typed, value, shown):
    slider = SLIDERS[name]()
    slider.box.value = typed
    assert (slider.value, slider.handle.value, slider.box.value) == (value, value, shown)
    assert slider.message.value == ""


@pytest.mark.parametrize(
    ("name", "typed", "sentence"),
    [
        ("coverage", "0.98", "0.98 is outside the range, 90.0% to 110.0%. It is still 100.0%."),
        ("interval", "21", "outside the range, 5.00 to 20.00"),
        *[("interval", text, "Type one number") for text in ("", "<b>", "nan", "1.0.3", "9 10")],
        ("levels", "20", "two numbers"),
        ("levels", "20,24", "two numbers"),
        ("levels", "24-20", "lower number first"),
        ("ages", "7-55", "steps of 5"),
    ],
)
def test_what_cannot_be_used_gets_a_sentence_and_changes_nothing(name, typed, sentence):
    slider = SLIDERS[name]()
    before = slider.value, slider.box.value
    slider.box.value = typed
    assert sentence in slider.message.value and (slider.value, slider.box.value) == before
    slider.value = slider.value
    assert slider.message.value == ""


def test_dragging_moves_the_value_once_and_the_box_with_it():
    slider, seen = SLIDERS["coverage"](), []
    slider.observe(lambda change: seen.append(change.new), names="value")
    slider.handle.value = 0.95
    assert (seen, slider.box.value) == ([0.95], "95.0%")


def test_the_menu_of_families_has_nine_or_those_asked_for():
    assert len(controls.family().options) == 9
    assert controls.family(families=["east"]).options == (("East", "east"),)
