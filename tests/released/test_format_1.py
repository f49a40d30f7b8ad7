"""What commit 91fb241 released. The files beside this one were written by it: never renew them."""

import importlib
import inspect
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import lifetable_helpers as lt

HERE = Path(__file__).parent
NOTEBOOKS = HERE.parents[1] / "notebooks"
MODULES, ARGUMENTS, MEMBERS, ANSWERS, STORED = (
    json.loads((HERE / f"{name}.json").read_text("utf-8"))
    for name in ("modules", "arguments", "members", "answers", "stored")
)


def find(path):
    module, names = path.split(":")
    found = importlib.import_module(module)
    for name in names.split("."):
        found = getattr(found, name)
    return found


@pytest.mark.parametrize("path", MODULES)
def test_an_import_path_has_its_names(path):
    module = importlib.import_module(path)
    assert [name for name in MODULES[path] if not hasattr(module, name)] == []


@pytest.mark.parametrize("path", ARGUMENTS)
def test_a_function_keeps_its_arguments_their_order_and_their_defaults(path):
    now = dict(inspect.signature(find(path)).parameters)
    places = list(now)
    for place, released in enumerate(ARGUMENTS[path]):
        kind, rest = released.split(" ", 1)
        name, _, default = rest.partition("=")
        parameter = now.pop(name)
        assert parameter.kind.name == kind
        assert kind != "POSITIONAL_OR_KEYWORD" or places[place] == name
        assert not default or parameter.default is not parameter.empty
        assert default in ("", "...", repr(parameter.default))
    required = [new for new in now.values() if new.default is new.empty]
    assert [new for new in required if not new.kind.name.startswith("VAR")] == []


@pytest.mark.parametrize("path", MEMBERS)
def test_a_class_keeps_its_members(path):
    kind = find(path)
    assert set(MEMBERS[path]) <= {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}


def test_all_57_answers_are_still_right():
    assert len(ANSWERS) == 57
    for number, answer in ANSWERS.items():
        if isinstance(answer, dict):
            answer = pd.Series(answer).rename(lambda key: int(key) if key.isdigit() else key)
        assert lt.check(number, answer).text.startswith("Correct."), number


def test_notebooks_keep_their_names_and_printed_figures_their_keys():
    assert [name for name in STORED["notebooks"] if not (NOTEBOOKS / name).is_file()] == []
    assert {name: lt.printed_figure(name) for name in STORED["figures"]} == STORED["figures"]


@pytest.mark.parametrize("released", STORED["assignments"], ids=lambda each: each["course"])
def test_an_assignment_keeps_its_counts(released):
    task = lt.assignment(released["student"], released["course"])
    assert (task.sex, list(task.dates)) == (released["sex"], released["dates"])
    counts = [census.with_totals()[task.sex].tolist() for census in (task.first, task.second)]
    assert counts == released["counts"]


def test_a_saved_report_can_be_overwritten_but_not_with_a_users_file_in_it(tmp_path):
    folder = tmp_path / "report"
    with zipfile.ZipFile(HERE / "report.zip") as saved:
        saved.extractall(folder)
    result = lt.estimate(lt.indonesia(2010), lt.indonesia(2020), sex="female", interval=9.75)
    report = lt.Report(result, "Again")
    (folder / "mine.txt").write_text("notes")
    with pytest.raises(lt.InputError, match="mine.txt"):
        report.save(folder, overwrite=True)
    (folder / "mine.txt").unlink()
    report.save(folder, overwrite=True)
    files = (path for path in folder.rglob("*") if path.is_file())
    assert {path.relative_to(folder).as_posix() for path in files} == set(report.files)


def test_old_paths_work_as_attributes_and_as_commands():
    assert lt.coale_demeny.model_life_table is lt.model_life_table
    assert lt.methods.priors.Priors is lt.Priors
    assert not hasattr(lt, "no_such_name") and not hasattr(lt.census, "no_such_name")
    for module in ("launcher", "handouts.command"):
        command = [sys.executable, "-m", f"lifetable_helpers.{module}", "--help"]
        assert "usage:" in subprocess.run(command, capture_output=True, text=True).stdout
