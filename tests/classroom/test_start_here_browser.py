"""Notebook 00 in the real JupyterLab."""

from widget_driver import type_beside

import lifetable_helpers as lt


def test_changing_sex_level_range_and_interval_changes_the_result(lab):
    page = lab.open("00_start_here.ipynb")
    lab.run_all(page)
    explorer = page.locator(".widget-vbox").first
    seen = []

    def expect(**settings):
        given = {"sex": "male", "interval": 9.75, **lt.THESIS_WAY, **settings}
        result = lt.estimate(lt.indonesia(2010), lt.indonesia(2020), **given)
        explorer.get_by_text(f"Computed here: level {result.level:.2f}.").wait_for()
        assert f"e(0) = {result.e0:.2f} years" in explorer.inner_text()
        assert explorer.locator("img").count() == 1
        seen.append((result.level, explorer.locator("img").get_attribute("src")))

    expect()
    explorer.get_by_label("Sex").select_option("female")
    expect(sex="female")
    type_beside(explorer, "Level range", "20 – 24")
    expect(sex="female", level_range=(20, 24))
    type_beside(explorer, "Interval", "10.33")
    expect(sex="female", level_range=(20, 24), interval=10.33)
    assert [len(set(each)) for each in zip(*seen, strict=True)] == [4, 4]

    explorer.get_by_role("tab", name="Levels").click()
    explorer.get_by_text("outside the level range").first.wait_for()
    explorer.get_by_role("button", name="Back to the thesis's settings").click()
    expect()
