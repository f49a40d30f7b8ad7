"""Run notebooks in place, each in a fresh kernel, and store them clean.

A notebook that raises an error, writes to stderr or shows a path of this machine is left as it was.
"""

import argparse
import hashlib
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parents[1]
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def execute(notebook: NotebookNode, folder: Path, first: str = "") -> None:
    """Run the code `first`, then every cell, with this Python, whatever kernels are registered."""
    start_up = [f"--IPKernelApp.exec_lines=exec({first!r}, dict())"] if first else []
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        km=manager,
        extra_arguments=["--log-level=ERROR", *start_up],
        timeout=600,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(folder)}},
    )
    client.execute(cleanup_kc=True)


def faults(notebook: NotebookNode) -> Iterator[str]:
    """What must not be stored, be it under a cell or caught by an Output widget."""
    places = {f"cell {n}": cell.get("outputs", []) for n, cell in enumerate(notebook.cells, 1)}
    for bundle in notebook.metadata.get("widgets", {}).values():
        for name, widget in bundle["state"].items():
            places[f"widget {name}"] = widget["state"].get("outputs", [])
    paths = [json.dumps(str(path))[1:-1] for path in (ROOT, sys.prefix)]
    for place, outputs in places.items():
        for output in outputs:
            if output["output_type"] == "error":
                yield f"{place} raised {output['ename']}: {output['evalue']}"
            elif output.get("name") == "stderr":
                yield f"{place} wrote to stderr: {output['text']}"
            elif any(path in json.dumps(output) for path in paths):
                yield f"{place} shows a path of this machine"


def clean(notebook: NotebookNode) -> None:
    """Drop what changes from run to run, so that a diff shows only real changes."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        digest = hashlib.sha256(cell.source.encode()).hexdigest()[:8]
        seen[digest] += 1
        cell.id = digest if seen[digest] == 1 else f"{digest}-{seen[digest]}"
        for key in ("execution", "lines_to_next_cell", "trusted"):
            cell.metadata.pop(key, None)
        for output in cell.get("outputs", []):
            # With no kernel a widget reads "model not found". This lets its plain text show.
            output.get("data", {}).pop(WIDGET_VIEW, None)


def run_cells(notebook: NotebookNode, folder: Path, first: str = "") -> list[str]:
    """Fill in the notebook's outputs, and return its faults."""
    try:
        execute(notebook, folder, first)
    except (OSError, ValueError, CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        return [re.sub(r"\x1b\[[0-9;]*m", "", str(error))]
    return list(faults(notebook))


def store(notebook: NotebookNode, path: Path) -> None:
    clean(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def run(path: Path) -> list[str]:
    """Run and store one notebook. Return its faults; with any, nothing is stored."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError) as error:
        return [str(error)]
    found = run_cells(notebook, path.parent)
    if not found:
        store(notebook, path)
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all the English ones")
    paths = parser.parse_args().notebooks or [
        *sorted(ROOT.glob("notebooks/*.ipynb")),
        *sorted(ROOT.glob("notebooks/solutions/*.ipynb")),
    ]
    failed = False
    for path in paths:
        found = run(path)
        print(f"{'FAILED' if found else 'ok'} {path.name}", *found, sep="\n", flush=True)
        failed |= bool(found)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
