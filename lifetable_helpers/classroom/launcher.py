"""The `lifetable-workbook` command: copy the notebooks to a folder and open JupyterLab there."""

import argparse
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from ..errors import InputError
from ..stored.locations import FIRST_NOTEBOOK, NOTEBOOKS, workbook_files


def copy_workbook(folder: Path, source: Path = NOTEBOOKS) -> tuple[list[Path], list[Path]]:
    """Copy the files that `folder` lacks. Return the names copied and the names kept."""
    copied, kept = [], []
    for name in workbook_files(source):
        target = folder / name
        if os.path.lexists(target):
            kept.append(name)
            continue
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            # A half-written notebook under its real name would be kept by every later run.
            partial = target.with_name(f".{target.name}.partial")
            shutil.copyfile(source / name, partial)
            partial.rename(target)
        except OSError as error:
            raise InputError(
                f"Cannot write {target}: {error.strerror}. Give a folder that you may write in."
            ) from None
        copied.append(name)
    return copied, kept


def lab_command(folder: Path) -> list[str]:
    """The command that serves `folder` and opens its first notebook."""
    return [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST_NOTEBOOK}",
        # Browsers installed as a snap or flatpak may not read Jupyter's redirect file.
        "--ServerApp.use_redirect_file=False",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]


def lab_environment() -> dict[str, str]:
    """Variables that put this Python's kernel before any other named python3."""
    paths = [str(Path(sys.prefix, "share", "jupyter")), os.environ.get("JUPYTER_PATH", "")]
    return {**os.environ, "JUPYTER_PATH": os.pathsep.join(filter(None, paths))}


def launch(folder: Path) -> int:
    """Hand over to JupyterLab. Windows cannot replace a process, so there this one waits."""
    print("Opening JupyterLab. Keep this window open; press Ctrl+C twice to stop.", flush=True)
    command = lab_command(folder)
    if sys.platform != "win32":
        if os.geteuid() == 0:
            command.append("--allow-root")  # Containers often have no other user.
        os.execve(command[0], command, lab_environment())
    with subprocess.Popen(command, env=lab_environment()) as server:
        # Ctrl+C reaches JupyterLab too, which asks before it stops.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return server.wait()


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="lifetable-workbook",
        description="Copy the workbook to a folder and open it. Files already there are kept.",
    )
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("life-table-workbook"),
        metavar="FOLDER",
        help="default: %(default)s",
    )
    parser.add_argument("--no-launch", action="store_true", help="only copy")
    options = parser.parse_args(arguments)
    folder = options.folder.expanduser()
    if folder.resolve() != NOTEBOOKS:
        try:
            copied, kept = copy_workbook(folder)
        except InputError as error:
            print(error, file=sys.stderr)
            return 1
        print(f"Copied {len(copied)} of {len(copied) + len(kept)} files to {folder}.")
        if kept:
            print("These were there already, and are kept as they are:", *kept, sep="\n  ")
            print("For a fresh copy of one, rename yours and run this command again.")
    return 0 if options.no_launch else launch(folder)


if __name__ == "__main__":
    sys.exit(main())
