"""The `lifetable-handouts` command."""

import argparse
import os
import sys
from pathlib import Path

from ...errors import InputError
from ...stored.locations import NOTEBOOKS
from .pages import SOLUTIONS, build_pages


def write_handouts(
    folder: Path, source: Path = NOTEBOOKS, *, solutions: bool = False, overwrite: bool = False
) -> list[Path]:
    """Write the pages into `folder` and return their paths. A faulty notebook writes none."""
    pages = {folder / name: page for name, page in build_pages(source, solutions=solutions).items()}
    there = [path for path in pages if os.path.lexists(path)]
    if there and not overwrite:
        raise InputError(f"{there[0]} is there already. Give another folder, or add --overwrite.")
    if not solutions and any((folder / SOLUTIONS).glob("*")):
        raise InputError(
            f"{folder / SOLUTIONS} holds solutions, and students who get {folder} would get them "
            "too. Give another folder, or move them away."
        )
    for path, page in pages.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(page, encoding="utf-8")
        except OSError as error:
            raise InputError(f"Cannot write {path}: {error.strerror}.") from None
    return list(pages)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="lifetable-handouts", description="Write the workbook as web pages that read offline."
    )
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default="handouts",
        metavar="FOLDER",
        help="default: handouts",
    )
    parser.add_argument("--solutions", action="store_true", help="add the worked solutions")
    parser.add_argument("--overwrite", action="store_true", help="replace pages already there")
    parser.add_argument(
        "--notebooks", type=Path, default=NOTEBOOKS, help="a folder with your own copy of them"
    )
    options = parser.parse_args(arguments)
    folder = options.folder.expanduser()
    try:
        written = write_handouts(
            folder,
            options.notebooks.expanduser(),
            solutions=options.solutions,
            overwrite=options.overwrite,
        )
    except InputError as error:
        print(error, file=sys.stderr)
        return 1
    kind = "with" if options.solutions else "without"
    print(f"Wrote {len(written)} pages, {kind} solutions. Open {folder / 'index.html'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
