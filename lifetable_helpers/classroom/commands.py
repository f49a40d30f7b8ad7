"""What the commands share: the choice of language, and an error as one sentence."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from ..errors import InputError
from ..language import ENGLISH, get_language, languages, tr, using_language


def user_path(text: str) -> Path:
    return Path(text).expanduser()


def add_language(parser: argparse.ArgumentParser) -> argparse.ArgumentParser:
    parser.add_argument(
        "--language", choices=languages(), default=ENGLISH, help=tr("the edition to use")
    )
    parser.add_argument(
        "--bahasa",
        action="store_const",
        const="id",
        dest="language",
        help=tr("the same as {option}", option="--language id"),  # not translated
    )
    return parser


def run_command(
    parser: Callable[[], argparse.ArgumentParser],
    action: Callable[[argparse.Namespace], int],
    arguments: list[str] | None,
) -> int:
    """Run `action` in the language asked for. `parser` is called late, so its help follows too."""
    chosen, _ = add_language(argparse.ArgumentParser(add_help=False)).parse_known_args(arguments)
    with using_language(chosen.language):
        try:
            return action(parser().parse_args(arguments))
        except InputError as error:
            print(error, file=sys.stderr)
            return 1


def editions(notebooks: Path) -> dict[str, Path]:
    """The folder of each language's notebooks: English in `notebooks`, the others beneath it."""
    folders = {code: notebooks if code == ENGLISH else notebooks / code for code in languages()}
    return {code: path for code, path in folders.items() if code == ENGLISH or path.is_dir()}


def edition(notebooks: Path) -> Path:
    """The folder of the notebooks in the language in use."""
    found = editions(notebooks).get(get_language())
    if found is None:
        missing = notebooks / get_language()
        raise InputError(tr("This language has no notebooks: {folder} is missing.", folder=missing))
    return found
