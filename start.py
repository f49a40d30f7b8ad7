"""Set the workbook up in .venv, the first time only, and then:

python start.py                                open it in JupyterLab
python start.py test [PYTEST ARGUMENTS]        run the tests
python start.py html [FOLDER] [--solutions]    write it as web pages
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

# Python 3.6 must be able to parse this file to get here. Python 2 stops at the f-string below
# with a SyntaxError, which prints that line.
if sys.version_info < (3, 11):
    sys.exit(
        f"This workbook needs Python 3.11 or newer, not {sys.version.split()[0]}. "
        "Get it from https://www.python.org/downloads/ and try again."
    )

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
RECEIPT = VENV / "workbook-installed.json"

CAUSES = [
    (("No space left", "not enough space"), "The disk is full. The workbook needs about 1 GB."),
    (("ensurepip",), "This Python lacks venv. On Debian or Ubuntu: sudo apt install python3-venv"),
    (
        ("CERTIFICATE_VERIFY_FAILED",),
        "A security certificate was refused. Check the computer's date, or try another network.",
    ),
    (
        ("Long Path", "WinError 206"),
        "The folder's path is too long for Windows. Move the workbook to a folder like C:\\lt.",
    ),
    (
        ("Permission denied", "Access is denied", "Read-only file system", "WinError 32"),
        "A file could not be written. Close JupyterLab, or move the workbook to your own folder.",
    ),
    (
        ("ConnectionError", "ProxyError", "timed out", "from versions: none"),
        "The packages could not be downloaded. The first start needs the internet.",
    ),
]


class SetupError(Exception):
    """The set-up did not finish. The message says why."""


def venv_python(platform: str = sys.platform) -> Path:
    return VENV / ("Scripts/python.exe" if platform == "win32" else "bin/python")


def recipe() -> str:
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()


def installed_packages() -> set[str]:
    """The packages in .venv, as its own Python finds them; none if that Python does not run."""
    listing = "import os, sysconfig; print(*os.listdir(sysconfig.get_path('purelib')))"
    try:
        found = subprocess.run([venv_python(), "-I", "-c", listing], capture_output=True)
    except OSError:
        return set()
    names = found.stdout.decode(errors="replace").split()
    return {name for name in names if name.isidentifier() and name != "__pycache__"}


def sound_recipe() -> str | None:
    """The recipe that .venv was made from, or None if .venv is unfinished, moved or damaged."""
    try:
        receipt = json.loads(RECEIPT.read_text(encoding="utf-8"))
        sound = receipt["folder"] == str(ROOT) and set(receipt["packages"]) <= installed_packages()
        return receipt["recipe"] if sound else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def explain(output: str) -> str:
    """The last lines of a failed step, and their cause where it is a common one."""
    known = (cause for signs, cause in CAUSES if any(sign in output for sign in signs))
    last_lines = [f"    {line}" for line in output.strip().splitlines()[-12:]]
    return "\n".join([*last_lines, "", next(known, "The lines above say what went wrong.")])


def run_step(command: list[str]) -> None:
    """Run one step of the set-up, with a dot for each line that it prints."""
    lines = []
    with subprocess.Popen(
        command,
        cwd=ROOT,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as step:
        for line in step.stdout or ():
            lines.append(line)
            print(".", end="", flush=True)
    if step.returncode:
        raise SetupError(explain("".join(lines)))


def set_up() -> None:
    """Install what is missing. With nothing missing, neither pip nor the network is touched."""
    wanted, present = recipe(), sound_recipe()
    if present == wanted:
        return
    print("Installing the workbook in .venv. This takes a few minutes.", flush=True)
    if present is None:
        # sys.executable may be inside the very .venv that is about to be emptied.
        base_python = getattr(sys, "_base_executable", sys.executable)
        run_step([base_python, "-m", "venv", "--clear", str(VENV)])
    pip = [str(venv_python()), "-m", "pip", "--disable-pip-version-check", "--no-input"]
    run_step([*pip, "install", "--prefer-binary", "--editable", ".[test]"])
    receipt = {"folder": str(ROOT), "recipe": wanted, "packages": sorted(installed_packages())}
    RECEIPT.write_text(json.dumps(receipt), encoding="utf-8")
    print("\nInstalled.", flush=True)


def hand_over(arguments: list[str]) -> int:
    """Run a module of .venv in place of this program."""
    command = [str(venv_python()), "-m", *arguments]
    if sys.platform != "win32":
        os.execv(command[0], command)
    with subprocess.Popen(command) as process:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for that module to answer.
        return process.wait()


def main(arguments: list[str]) -> int:
    action, *rest = arguments or ["open"]
    modules = {
        "open": ["lifetable_helpers.classroom.launcher", str(ROOT / "notebooks")],
        "test": ["pytest"],
        "html": ["lifetable_helpers.classroom.handouts.command"],
    }
    if action not in modules:
        print(__doc__)
        return 0 if action in ("-h", "--help") else 2
    if not (ROOT / "pyproject.toml").is_file():
        sys.exit("start.py needs the files beside it. Unpack the whole workbook and run it there.")
    try:
        set_up()
    except (SetupError, OSError) as error:
        sys.exit(f"\nThe install failed:\n\n{error}\nThen run the same command again.")
    except KeyboardInterrupt:
        sys.exit("\nThe install was stopped. Run the same command again to finish it.")
    if action == "test":
        os.chdir(ROOT)
        # The matrices are small: more threads only get in each other's way.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    return hand_over([*modules[action], *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
