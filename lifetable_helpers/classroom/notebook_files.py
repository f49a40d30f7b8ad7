"""A notebook as its file's bytes: what was typed in it, and a copy that has not been run."""

import hashlib
import json
from typing import Any

Notebook = dict[str, Any]


def parse(content: bytes) -> Notebook | None:
    """The notebook in `content`, each cell's source as one string. None if it is anything else."""
    try:
        notebook = json.loads(content)
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
            cell["cell_type"] = str(cell["cell_type"])
    except (ValueError, KeyError, TypeError):
        return None
    return notebook


def as_bytes(notebook: Notebook) -> bytes:
    return (json.dumps(notebook, indent=1) + "\n").encode()


def _filled_cells(content: bytes) -> list[dict[str, Any]]:
    """Running the last cell adds an empty one, which nobody typed."""
    notebook = parse(content)
    return [cell for cell in notebook["cells"] if cell["source"].strip()] if notebook else []


def fingerprint(content: bytes) -> str:
    """A digest of what was typed in a notebook, or of any other file's bytes.

    Opening, running and saving a notebook change its outputs and metadata, but not this.
    """
    cells = _filled_cells(content)
    typed = [[cell["cell_type"], cell["source"], cell.get("attachments") or {}] for cell in cells]
    return hashlib.sha256(json.dumps(typed).encode() if typed else content).hexdigest()[:16]


def cell_ids(content: bytes) -> set[str]:
    return {str(cell.get("id")) for cell in _filled_cells(content)}


def is_as_shipped(content: bytes) -> bool:
    """Whether each cell's id is still the digest of its text, as tools/run_notebooks.py left it."""
    cells = _filled_cells(content)
    return bool(cells) and all(
        str(cell.get("id")).startswith(hashlib.sha256(cell["source"].encode()).hexdigest()[:8])
        for cell in cells
    )


def unrun(content: bytes) -> bytes:
    """Without outputs: with them a chapter looks run, and its first answer meets a NameError."""
    notebook = parse(content)
    if notebook is None:
        return content
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
    return as_bytes(notebook)
