"""Keep a language's catalogue and notebooks in step with the English. See docs/languages.md."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from edition.catalogue import Catalogue
from edition.storing import renew
from edition.texts import NOTEBOOKS, notebook_names, texts
from edition.unmarked import unmarked

from lifetable_helpers.language import CATALOGUES


def renew_notebooks(catalogue: Catalogue, only: list[str], force: bool) -> Iterator[str]:
    folder, names = NOTEBOOKS / catalogue.language, notebook_names()
    for name in names:
        if not only or any(name.name.startswith(Path(start).name) for start in only):
            was_run, faults = renew(name, catalogue, folder, force)
            print("ran " if was_run else "kept", name.as_posix(), flush=True)
            yield from (f"{name.as_posix()}: {fault}" for fault in faults)
    for path in [*folder.glob("*.ipynb"), *folder.glob("solutions/*.ipynb")]:
        if path.relative_to(folder) not in names:
            yield f"{path} has no English notebook any more: remove it"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--language", default="id")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("unmarked", help="list the package's English that does not go through tr")
    commands.add_parser("extract", help="bring the catalogue up to date with the English")
    commands.add_parser("check", help="list what is untranslated, stale or wrong in the catalogue")
    notebooks = commands.add_parser("notebooks", help="make the notebooks; run those that need it")
    notebooks.add_argument("only", nargs="*", help="how their names start, such as 06")
    notebooks.add_argument("--force", action="store_true", help="run them in any case")
    arguments = parser.parse_args()
    catalogue = Catalogue(CATALOGUES / arguments.language)
    if arguments.command == "extract":
        catalogue.renew(texts())
        print(f"{len(list(catalogue.gaps(texts())))} texts to translate in {catalogue.folder}")
        return 0
    if arguments.command == "unmarked":
        faults = list(unmarked())
    elif arguments.command == "check":
        faults = [*catalogue.gaps(texts()), *catalogue.faults()]
    else:
        faults = list(renew_notebooks(catalogue, arguments.only, arguments.force))
    print(*faults, f"{len(faults)} faults", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
