"""tools/run_notebooks.py stores the outputs, and nbval holds the notebooks to them."""

import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from lifetable_helpers.stored.locations import NOTEBOOKS, workbook_files

ROOT = Path(__file__).resolve().parents[2]
TABLE = """
import pandas as pd
from lifetable_helpers.display import show
show(pd.Series({0: float(open("ratio.txt").read())}, name="ratio"), "Ratios", 4)
"""
WIDGET = "import ipywidgets\nipywidgets.IntSlider()"


def write(path, *sources):
    nbformat.write(new_notebook(cells=[new_code_cell(source) for source in sources]), path)
    return path


def python(*arguments, cwd):
    return subprocess.run([sys.executable, *arguments], cwd=cwd, capture_output=True, text=True)


def run_notebooks(path):
    return python(ROOT / "tools" / "run_notebooks.py", path, cwd=path.parent)


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    (folder / "ratio.txt").write_text("0.9799")
    result = run_notebooks(write(folder / "a.ipynb", TABLE, WIDGET, "1", "1"))
    assert result.returncode == 0, result.stdout + result.stderr
    return folder / "a.ipynb"


@pytest.mark.parametrize(("ratio", "summary"), [("0.9799", "4 passed"), ("0.9798", "1 failed")])
def test_nbval_fails_on_a_changed_last_decimal_and_only_then(stored, tmp_path, ratio, summary):
    shutil.copy(stored, tmp_path)
    shutil.copy(ROOT / "pyproject.toml", tmp_path)  # for the project's own pytest options
    (tmp_path / "ratio.txt").write_text(ratio)
    assert summary in python("-m", "pytest", "a.ipynb", cwd=tmp_path).stdout.splitlines()[-1]


def test_a_fresh_run_stores_the_same_bytes(stored):
    again = write(stored.with_name("b.ipynb"), TABLE, WIDGET, "1", "1")
    assert run_notebooks(again).returncode == 0
    assert again.read_bytes() == stored.read_bytes()


def test_a_stored_widget_is_its_plain_text(stored):
    notebook = nbformat.read(stored, as_version=4)
    assert notebook.cells[1].outputs[0].data == {"text/plain": "IntSlider(value=0)"}
    assert set(notebook.metadata) == {"kernelspec", "language_info"}


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("1 / 0", "ZeroDivisionError"),
        ("import warnings\nwarnings.warn('careful')", "wrote to stderr"),
        ("import sys\nsys.prefix", "a path of this machine"),
    ],
)
def test_a_faulty_notebook_fails_and_is_left_alone(tmp_path, source, said):
    path = write(tmp_path / "a.ipynb", source)
    before = path.read_bytes()
    result = run_notebooks(path)
    assert result.returncode == 1
    assert said in result.stdout
    assert path.read_bytes() == before


def test_the_workbook_is_stored_run():
    """nbval compares nothing for a cell that was stored unrun."""
    names = [name for name in workbook_files() if name.suffix == ".ipynb"]
    assert names
    for name in names:
        cells = nbformat.read(NOTEBOOKS / name, as_version=4).cells
        code = [cell for cell in cells if cell.cell_type == "code" and cell.source.strip()]
        assert all(cell.execution_count for cell in code), f"run tools/run_notebooks.py on {name}"
