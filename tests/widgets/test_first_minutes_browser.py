"""Typing into sliders and answer cells, then saving and coming back, in the real JupyterLab."""

import nbformat
from lab_driver import NOTEBOOK
from playwright.sync_api import expect
from widget_driver import type_beside

CELLS = [
    "lt.check('6.1', None)",
    "from lifetable_helpers import widgets\nwidgets.assumption_explorer()",
]


def test_typing_slips_and_a_reopened_explorer(lab):
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), lab.folder / "try.ipynb")
    page = lab.open("try.ipynb")
    page.locator(".jp-Cell .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    page.get_by_text("The cells above have not been run").wait_for()
    page.keyboard.press("Control+Enter")
    for label, typed, shown in [
        ("Second coverage", "98", "98.0%"),
        ("Net migration", "-2%", "-2.0%"),
        ("Interval", "10,33", "10.33"),
        ("Second coverage", "150", "98.0%"),
    ]:
        expect(type_beside(page, label, typed)).to_have_value(shown, timeout=120_000)
    page.get_by_text("150 is outside the range, 90.0% to 110.0%.").wait_for()
    assert 60 < page.get_by_role("textbox", name="Net migration").bounding_box()["width"] < 100
    stand_in = page.get_by_text("stops when its notebook is closed")
    assert stand_in.count() == 1 and not stand_in.is_visible()

    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:insert-cell-below') }")
    page.locator(".jp-Cell .cm-content").last.click()
    page.keyboard.type("answer = 0,0768")
    page.keyboard.press("Control+Enter")
    page.get_by_text("Python writes decimals with a point").wait_for()

    page.evaluate(f"async () => {{ await {NOTEBOOK}.context.save() }}")
    page.evaluate(f"async () => {{ await {NOTEBOOK}.sessionContext.shutdown() }}")
    again = lab.open("try.ipynb")
    again.get_by_text("stops when its notebook is closed").wait_for()
    again.get_by_text("model not found").wait_for(state="attached")
    assert "model not found" not in again.locator(".jp-Notebook").inner_text()
