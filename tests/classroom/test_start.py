"""start.py with real venv and pip, on a stand-in project that installs without a network."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

START = Path(__file__).resolve().parents[2] / "start.py"
PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import pathlib, zipfile

def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    if pathlib.Path("fault").exists():
        raise SystemExit(pathlib.Path("fault").read_text())
    report = "import sys; print('ran', __spec__.name, *sys.argv[1:]); sys.exit('fail' in sys.argv)"
    name = "standin-1-py3-none-any.whl"
    with zipfile.ZipFile(pathlib.Path(wheel_directory, name), "w") as wheel:
        wheel.writestr("pytest.py", report)
        wheel.writestr("lifetable_helpers/classroom/launcher.py", report)
        wheel.writestr("lifetable_helpers/classroom/handouts/command.py", report)
        info = "standin-1.dist-info/"
        wheel.writestr(info + "METADATA", "Metadata-Version: 2.1\\nName: standin\\nVersion: 1\\n")
        wheel.writestr(info + "WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr(info + "RECORD", "")
    return name
"""


def make_project(folder):
    folder.mkdir()
    shutil.copy(START, folder)
    (folder / "pyproject.toml").write_text(PYPROJECT)
    (folder / "backend.py").write_text(BACKEND)
    return folder


def start(project, *arguments):
    return subprocess.run(
        [sys.executable, project / "start.py", *arguments],
        cwd=project.parent,
        env=os.environ | {"PIP_NO_INDEX": "1", "PYTHONPATH": ""},
        capture_output=True,
        text=True,
    )


def load(project):
    spec = importlib.util.spec_from_file_location("start", project / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def assert_installs_and_opens(project):
    result = start(project)
    assert "Installed." in result.stdout, result.stderr
    assert result.stdout.endswith(
        f"ran lifetable_helpers.classroom.launcher {project / 'notebooks'}\n"
    )


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """An installed project. Each test leaves it installed."""
    folder = make_project(tmp_path_factory.mktemp("start") / "tabel kematian é")
    assert_installs_and_opens(folder)
    return folder


def test_later_starts_install_nothing_and_pass_arguments_on(project):
    assert start(project, "test", "-k", "a b").stdout == "ran pytest -k a b\n"
    handouts = start(project, "html", "out", "--solutions")
    assert handouts.stdout == "ran lifetable_helpers.classroom.handouts.command out --solutions\n"


def test_the_exit_status_is_that_of_the_tests(project):
    assert start(project, "test").returncode == 0
    assert start(project, "test", "fail").returncode == 1


def test_a_changed_pyproject_updates_the_venv_without_emptying_it(project):
    (project / ".venv" / "mine").touch()
    (project / "pyproject.toml").write_text(PYPROJECT + "# changed\n")
    assert_installs_and_opens(project)
    assert (project / ".venv" / "mine").exists()


def test_a_moved_folder_is_installed_again(project, tmp_path):
    assert_installs_and_opens(shutil.copytree(project, tmp_path / "moved", symlinks=True))


@pytest.mark.parametrize("lost", ["python", "package", "receipt"])
def test_a_damaged_venv_is_noticed(project, lost):
    module = load(project)
    path = {
        "python": module.venv_python(),
        "package": next(module.VENV.rglob("lifetable_helpers")),
        "receipt": module.RECEIPT,
    }[lost]
    assert module.sound_recipe() == module.recipe()
    hidden = path.rename(project / "hidden")
    found = module.sound_recipe()
    hidden.rename(path)
    assert found is None


def test_a_failed_install_says_why_and_the_next_start_recovers(tmp_path):
    project = make_project(tmp_path / "workbook")
    (project / "fault").write_text("[Errno 28] No space left on device")
    failed = start(project)
    assert failed.returncode == 1
    assert "The disk is full" in failed.stderr
    assert "ran " not in failed.stdout
    (project / "fault").unlink()
    assert_installs_and_opens(project)


def test_an_unknown_failure_shows_the_last_lines():
    assert "the real cause" in load(START.parent).explain("noise\n" * 99 + "the real cause\n")


def test_an_unknown_word_gets_the_usage_before_any_install(tmp_path):
    project = make_project(tmp_path / "workbook")
    result = start(project, "tset")
    assert result.returncode == 2
    assert "python start.py test" in result.stdout
    assert not (project / ".venv").exists()


def test_start_py_without_its_neighbours_says_so(tmp_path):
    shutil.copy(START, tmp_path)
    assert "Unpack the whole workbook" in start(tmp_path).stderr


def test_an_old_python_is_told_what_to_get(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 10, 13))
    with pytest.raises(SystemExit, match="needs Python 3.11 or newer"):
        load(START.parent)


def test_the_venv_python_is_found_on_each_system():
    module = load(START.parent)
    assert module.venv_python("win32").parts[-2:] == ("Scripts", "python.exe")
    assert module.venv_python("darwin").parts[-2:] == ("bin", "python")
