"""Wheels for the browser, packed from what is installed here.

That needs no network, and each widget's Python then matches its JavaScript.
"""

import io
import tomllib
import zipfile
from collections.abc import Mapping
from importlib.metadata import Distribution, distribution
from pathlib import Path, PurePosixPath

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from ...stored.locations import DATA, PACKAGE, workbook_files

WORKBOOK = "lifetable-workbook"
_BROWSER = {
    "sys_platform": "emscripten",
    "platform_system": "Emscripten",
    "os_name": "posix",
    "python_version": "3.12",
    "python_full_version": "3.12.7",
    "extra": "",
}
_COMPILED = (".so", ".pyd", ".dylib", ".dll")

Files = Mapping[str, bytes]


def declared() -> tuple[str, list[str]]:
    """This package's version and requirements. In a checkout, what pip recorded may be stale."""
    if DATA.parent != PACKAGE:
        project = tomllib.loads((DATA.parent / "pyproject.toml").read_text("utf-8"))["project"]
        return project["version"], project["dependencies"]
    installed = distribution(WORKBOOK)
    return installed.version, installed.requires or []


def needs(requirements: list[str] | None) -> list[str]:
    """The names of those requirements that apply in the browser.

    >>> needs(["Et_XMLfile>=1", "colorama; platform_system == 'Windows'", "a; extra == 'test'"])
    ['et-xmlfile']
    """
    parsed = map(Requirement, requirements or [])
    return [
        canonicalize_name(r.name) for r in parsed if not r.marker or r.marker.evaluate(_BROWSER)
    ]


def pure_files(installed: Distribution) -> Files | None:
    """A distribution's files without compiled code, or None if it cannot do without."""
    paths = {
        path.as_posix(): path
        for path in installed.files or ()
        if path.parts[0] != ".." and path.suffix not in (".pyc", ".pth")
    }
    for name in (PurePosixPath(name) for name in paths if name.endswith(_COMPILED)):
        module = name.name.partition(".")[0]
        # What mypyc compiled comes with its source, which runs as well.
        if not module.endswith("__mypyc") and str(name.with_name(f"{module}.py")) not in paths:
            return None
    # The installer's notes can name folders of this machine.
    left_out = (*_COMPILED, "/RECORD", "/direct_url.json")
    kept = {name: path for name, path in paths.items() if not name.endswith(left_out)}
    return {name: Path(str(path.locate())).read_bytes() for name, path in kept.items()} or None


def own_files(version: str) -> Files:
    """This package and its data. The notebooks stay out, since the solutions are among them."""
    files = {
        f"{PACKAGE.name}/{start}{name.as_posix()}": (folder / name).read_bytes()
        for start, folder in (("", PACKAGE), ("data/", DATA))
        for name in workbook_files(folder)
        if "notebooks" not in name.parts  # also their catalogues
    }
    about = f"Metadata-Version: 2.1\nName: {WORKBOOK}\nVersion: {version}\n"
    return files | {f"lifetable_workbook-{version}.dist-info/METADATA": about.encode()}


def import_names(files: Files) -> list[str]:
    return sorted({name.split("/")[0].removesuffix(".py") for name in files if name[-3:] == ".py"})


def pack(files: Files) -> bytes:
    """The same files always give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as wheel:
        for name in sorted(files):
            wheel.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return packed.getvalue()
