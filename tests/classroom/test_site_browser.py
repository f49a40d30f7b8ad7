"""The built site in Chromium, under a sub-path. One notebook stands for all: a start is slow."""

import zipfile
from pathlib import Path

import nbformat
import openpyxl
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from site_driver import CELLS, find_pyodide, new_page, serving, wait_for_notebook
from widget_driver import type_beside

import lifetable_helpers as lt
from lifetable_helpers.classroom.exercises import chapter_exercises
from lifetable_helpers.classroom.site.building import build_site
from lifetable_helpers.stored.locations import FIRST_NOTEBOOK, NOTEBOOKS

pytest.importorskip("jupyterlite_core", reason="the extra `site` is not installed")

CENSUS = Path(__file__).parents[1] / "counts" / "reading" / "census-files" / "merged-header.xlsx"
SAVED = "!jupyterapp.shell.currentWidget.model.dirty"
SAVES_AT_ONCE = """async () => {
    const { context } = jupyterapp.shell.currentWidget, states = [];
    context.saveState.connect((_, state) => states.push(state));
    await Promise.all([context.save(), context.save()]);
    return states.join();
}"""
TYPE_DURING_A_SAVE = """async () => {
    const { context, model } = jupyterapp.shell.currentWidget;
    const written = jupyterapp.serviceManager.contents.fileChanged;
    const type = (_, { type: kind, newValue }) => {
        if (kind !== "save" || newValue.path !== context.path) return;
        written.disconnect(type);
        model.cells.get(0).sharedModel.setSource("typed during a save");
    };
    await context.save();
    written.connect(type);
    await context.save();
}"""
# Two kernels' requests for files, to a slow tab that echoes them.
ASK_AT_ONCE = """async () => {
    const channel = new BroadcastChannel("/sw-api.v1"), tab = { browsingContextId: "echo" };
    channel.onmessage = ({ data }) => data.browsingContextId === "echo" &&
        setTimeout(() => channel.postMessage({ ...tab, response: data.data }), 200);
    const ask = (data) =>
        fetch("../api/drive", { method: "POST", body: JSON.stringify({ ...tab, data }) });
    return Promise.all(["one", "two"].map(async (data) => (await ask(data)).json()));
}"""
NAMESAKE_SHARES_THE_KERNEL = """async () => {
    const { name, kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
    const options = { name, path: `id/${name}`, type: "notebook", kernel: { name: kernel.name } };
    return (await jupyterapp.serviceManager.sessions.startNew(options)).kernel.id === kernel.id;
}"""
MORE = [
    "_ = lt.estimate_regions(lt.simulate_regions(2), interval=10)",
    "print(round(lt.single_year_table(result.life_table, 'male').loc[42, 'lx']))",
    "widgets.census_form()",
    'answer = None\nlt.check("6.1", answer)',
]


def printed(cells):
    outputs = (output for cell in cells for output in cell.get("outputs", []))
    return "".join("".join(out["text"]) for out in outputs if out["output_type"] == "stream")


def download(page, click, folder):
    with page.expect_download() as started:
        click()
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


@pytest.fixture
def chapter(tmp_path):
    """Chapter 0 and the cells above, built into www/class/2027."""
    if find_pyodide() is None:
        pytest.skip("no Pyodide: put it in .pyodide, or name its folder in LIFETABLE_PYODIDE")
    cells = nbformat.read(NOTEBOOKS / FIRST_NOTEBOOK, 4).cells
    (tmp_path / "notebooks").mkdir()
    notebook = new_notebook(cells=[*cells, *map(new_code_cell, MORE)])
    nbformat.write(notebook, tmp_path / "notebooks" / FIRST_NOTEBOOK)
    build_site(tmp_path / "www/class/2027", tmp_path / "notebooks", pyodide=find_pyodide())
    return cells


def test_a_student_works_from_a_link_and_keeps_the_work(browser, chapter, tmp_path):
    with serving(tmp_path / "www") as (url, _):
        page, asked = new_page(browser), []
        page.context.on("request", lambda request: asked.append(request.url))
        page.goto(f"{url}class/2027/")
        assert "kept in this browser" in page.inner_text("body")
        page.get_by_role("link", name="Run it").click()
        wait_for_notebook(page)
        page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")

        censuses = lt.indonesia(2010), lt.indonesia(2020)
        table = lt.estimate(*censuses, sex="male", interval=9.75, **lt.THESIS_WAY).life_table
        single = round(lt.single_year_table(table, "male").loc[42, "lx"])
        assert printed(page.evaluate(CELLS)) == f"{printed(chapter)}{single}\n"
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

        assert page.evaluate(ASK_AT_ONCE) == ["one", "two"]

        explorer = page.locator(".widget-vbox").first
        type_beside(explorer, "Interval", "10,33")
        level = lt.estimate(*censuses, sex="male", interval=10.33, **lt.THESIS_WAY).level
        explorer.get_by_text(f"Computed here: level {level:.2f}.").wait_for()

        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a file").nth(1).click()
        chooser.value.set_files(CENSUS)
        page.get_by_text(CENSUS.name).first.wait_for()
        page.get_by_role("button", name="Make the files").click()
        everything = page.get_by_role("link", name="Download everything")
        with zipfile.ZipFile(download(page, everything.click, tmp_path)) as files:
            by_kind = {Path(name).suffix: name for name in files.namelist()}
            assert {".docx", ".png"} <= set(by_kind)
            assert "Life table" in openpyxl.load_workbook(files.open(by_kind[".xlsx"])).sheetnames

        right = chapter_exercises(6)[0].answer()
        cell = page.locator(".jp-CodeCell", has_text='lt.check("6.1"')
        for answer, reply in (("b", "What to do."), (f"{right:.4f}", "Correct.")):
            cell.locator(".cm-content").fill(f'answer = {answer}\nlt.check("6.1", answer)')
            page.keyboard.press("Control+Enter")
            cell.get_by_text(reply).wait_for()

        assert "started,completed,started,completed" in page.evaluate(SAVES_AT_ONCE)
        page.evaluate(TYPE_DURING_A_SAVE)
        page.wait_for_function(SAVED)
        page.reload()
        wait_for_notebook(page)
        assert page.evaluate(CELLS)[0]["source"] == "typed during a save"
        cell.get_by_text("Correct.").wait_for()
        page.locator(".lt-stand-in").first.wait_for()
        assert "Error displaying widget" not in page.inner_text("body")
        cell.locator(".cm-content").fill("answer = 'not yet saved'")
        copy = download(page, page.locator("[data-jp-item-name=download]").click, tmp_path)
        assert nbformat.read(copy, 4).cells[-1].source == "answer = 'not yet saved'"
        assert not page.evaluate(NAMESAKE_SHARES_THE_KERNEL)
        page.context.close()
    outside = [each for each in asked if each.startswith("http") and not each.startswith(url)]
    assert outside == []
