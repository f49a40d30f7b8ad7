import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from lifetable_helpers.classroom import launcher
from lifetable_helpers.stored.locations import FIRST_NOTEBOOK, NOTEBOOKS, workbook_files


@pytest.fixture
def launched(monkeypatch):
    folders = []
    monkeypatch.setattr(launcher, "launch", lambda *where: folders.append(where))
    return folders


def test_a_students_work_is_kept_and_named(tmp_path, capsys, launched):
    (tmp_path / FIRST_NOTEBOOK).write_text("my answers")
    assert launcher.main([str(tmp_path), "--no-launch"]) == 0
    assert (tmp_path / FIRST_NOTEBOOK).read_text() == "my answers"
    assert f"changed {FIRST_NOTEBOOK}, so it is kept" in capsys.readouterr().out
    assert set(workbook_files(tmp_path)) == {*workbook_files(), Path("00_start_here_new.ipynb")}
    assert launched == []


def test_subfolders_are_copied_and_checkpoints_are_not(tmp_path):
    for name in ("solutions/a.ipynb", ".ipynb_checkpoints/a.ipynb", "__pycache__/a.pyc"):
        (tmp_path / "from" / name).parent.mkdir(parents=True)
        (tmp_path / "from" / name).write_text("{}")
    copied, kept = launcher.copy_workbook(tmp_path / "to", tmp_path / "from")
    assert (copied, kept) == ([Path("solutions/a.ipynb")], [])
    assert [path.name for path in (tmp_path / "to").rglob("*")] == ["solutions", "a.ipynb"]


def test_a_file_in_place_of_the_folder_gets_a_sentence(tmp_path, capsys, launched):
    (tmp_path / "notes").write_text("mine")
    assert launcher.main([str(tmp_path / "notes")]) == 1
    assert "Give a folder" in capsys.readouterr().err
    assert (tmp_path / "notes").read_text() == "mine"
    assert launched == []


def test_the_checkouts_own_folder_opens_without_a_copy(capsys, launched):
    launcher.main([str(NOTEBOOKS)])
    assert launched == [(NOTEBOOKS, FIRST_NOTEBOOK)]
    assert capsys.readouterr().out == ""


def test_bahasa_opens_the_indonesian_edition_or_says_that_there_is_none(
    tmp_path, monkeypatch, capsys, launched
):
    source = tmp_path / "notebooks"
    monkeypatch.setattr(launcher, "NOTEBOOKS", source)
    assert launcher.main([str(tmp_path / "mine"), "--bahasa"]) == 1
    assert str(source / "id") in capsys.readouterr().err
    (source / "id").mkdir(parents=True)
    nbformat.write(new_notebook(cells=[new_code_cell("1")]), source / "id" / FIRST_NOTEBOOK)
    launcher.main([str(tmp_path / "mine"), "--bahasa"])
    assert launched == [(tmp_path / "mine", f"id/{FIRST_NOTEBOOK}")]
    assert (tmp_path / "mine" / "id" / FIRST_NOTEBOOK).is_file()


def test_a_logit_result_prints_under_a_windows_code_page():
    code = """import lifetable_helpers as lt
print(lt.estimate(*lt.simulate_censuses(16, "male"), sex="male", interval=10, method="logit"))"""
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert b"alpha" in subprocess.check_output([sys.executable, "-c", code], env=environment)


@pytest.fixture
def another_python3_kernel(tmp_path, monkeypatch):
    folder = tmp_path / "other" / "kernels" / "python3"
    folder.mkdir(parents=True)
    spec = {"argv": ["another-python"], "display_name": "Other", "language": "python"}
    (folder / "kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "other"))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")


def test_jupyterlab_runs_our_kernel_despite_another_and_shows_no_news(another_python3_kernel, lab):
    cell = new_code_cell(
        "import sys\nprint('runs in', sys.prefix)\n"
        "print('lifetable_helpers.classroom.beginners' in sys.modules)"
    )
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=[cell], metadata=kernel), lab.folder / "which.ipynb")
    page = lab.open("which.ipynb")
    lab.run_all(page)
    assert page.inner_text(".jp-OutputArea-output").strip() == f"runs in {sys.prefix}\nTrue"
    assert page.locator(".jp-toast-message").count() == 0
