"""The `lifetable-site` command."""

import argparse
import sys
from importlib.util import find_spec

from ...errors import InputError
from ...language import tr
from ..commands import run_command, user_path
from ..handouts.command import add_options


def _parser() -> argparse.ArgumentParser:
    about = tr("Write the workbook as a site that runs in the browser, with nothing to install.")
    parser = add_options(argparse.ArgumentParser("lifetable-site", description=about), "site")
    parser.add_argument(
        "--pyodide",
        type=user_path,
        metavar="FOLDER",
        help=tr("a folder with Pyodide, in place of a download of its official release"),
    )
    return parser


def _build(options: argparse.Namespace) -> int:
    if not all(map(find_spec, ("jupyterlite_core", "jupyterlite_pyodide_kernel"))):
        raise InputError(
            tr('The site needs its build tools. In the project\'s folder: `pip install ".[site]"`')
        )
    from .building import build_site

    print(tr("Building the site. This takes about a minute."), flush=True)
    build_site(
        options.folder,
        options.notebooks,
        pyodide=options.pyodide,
        solutions=options.solutions,
        overwrite=options.overwrite,
    )
    if options.solutions:
        print(tr("Wrote the site, with solutions, in {folder}.", folder=options.folder))
    else:
        print(tr("Wrote the site, without solutions, in {folder}.", folder=options.folder))
    serve = f'python -m http.server --bind 127.0.0.1 --directory "{options.folder}"'
    print(tr("Put that folder on a web host. To try it here, run `{command}`.", command=serve))
    return 0


def main(arguments: list[str] | None = None) -> int:
    return run_command(_parser, _build, arguments)


if __name__ == "__main__":
    sys.exit(main())
