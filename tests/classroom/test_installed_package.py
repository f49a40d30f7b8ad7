"""The package installed away from the checkout. Its dependencies are borrowed from this Python."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from lifetable_helpers.stored.locations import DATA, FIRST_NOTEBOOK, NOTEBOOKS, workbook_files

ROOT = Path(__file__).resolve().parents[2]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]
WHERE = "from lifetable_helpers.locations import DATA; print(DATA)"


def run(*command, cwd):
    environment = os.environ | {"PYTHONPATH": ""}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install(folder, *what):
    """Install into a new venv, and return the folder of its commands."""
    home = folder / "venv"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    # Python reads no .pth file in a folder added this way, so the checkout stays out of reach.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    scripts = Path(paths["scripts"])
    run(scripts / "python", "-m", "pip", "install", "-I", *OFFLINE, *what, cwd=folder)
    return scripts


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the project, with the litter that using it leaves."""
    folder = tmp_path_factory.mktemp("source")
    for name in ("lifetable_helpers", "data", "notebooks"):
        shutil.copytree(ROOT / name, folder / name)
    for path in ROOT.iterdir():
        if path.is_file() and path.name != ".git":
            shutil.copy(path, folder)
    (folder / "notebooks" / ".ipynb_checkpoints").mkdir(exist_ok=True)
    (folder / "notebooks" / ".ipynb_checkpoints" / "00-checkpoint.ipynb").write_text("{}")
    return folder


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, source, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture
def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    settings = ["-c", "user.name=test", "-c", "user.email=test@invalid", "-c", "commit.gpgsign=0"]
    for step in (["init"], ["add", "."], ["commit", "-m", "Copy the project"]):
        run("git", *settings, *step, cwd=source)
    return f"git+{source.as_uri()}"


def test_the_wheel_carries_the_data_and_notebooks_and_no_litter(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    for folder in (DATA, NOTEBOOKS):
        prefix = f"lifetable_helpers/{folder.name}/"
        carried = [Path(name.removeprefix(prefix)) for name in names if name.startswith(prefix)]
        assert sorted(carried) == workbook_files(folder) != []


@pytest.mark.parametrize("origin", ["wheel", "git_url"])
def test_the_installed_commands_work_and_a_copied_notebook_runs(origin, request, tmp_path):
    scripts = install(tmp_path, request.getfixturevalue(origin))
    run(scripts / "lifetable-workbook", "my class", "--no-launch", cwd=tmp_path)
    folder = tmp_path / "my class"
    assert workbook_files(folder) == workbook_files()
    assert Path(run(scripts / "python", "-c", WHERE, cwd=folder)).is_relative_to(tmp_path / "venv")
    nbval = ["-m", "pytest", "--nbval", "--nbval-current-env", FIRST_NOTEBOOK]
    assert " passed" in run(scripts / "python", *nbval, cwd=folder)
    if origin == "wheel":
        run(scripts / "lifetable-handouts", cwd=tmp_path)
        assert (tmp_path / "handouts" / "00_start_here.html").is_file()


def test_an_editable_install_reads_the_checkout_and_keeps_no_copy(source, tmp_path):
    scripts = install(tmp_path, "--editable", source)
    assert run(scripts / "python", "-c", WHERE, cwd=tmp_path).strip() == str(source / "data")
    assert not list((tmp_path / "venv").rglob("lifetable_helpers"))
