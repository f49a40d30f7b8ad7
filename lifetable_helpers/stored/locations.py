"""Where the data and the notebooks are: in the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_ROOT = _PACKAGE if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

DATA = _ROOT / "data"
NOTEBOOKS = _ROOT / "notebooks"
FIRST_NOTEBOOK = "00_start_here.ipynb"


def workbook_files(folder: Path = NOTEBOOKS) -> list[Path]:
    """The files in a folder of notebooks, relative to it, without checkpoints and caches."""
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(
        name for name in names if not any(part.startswith((".", "__")) for part in name.parts)
    )
