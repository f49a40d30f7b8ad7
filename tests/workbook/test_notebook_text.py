"""What nbval cannot see: the prose, the links, and what is stored beside the outputs."""

import re

import nbformat
import pytest

from lifetable_helpers.stored.locations import NOTEBOOKS

CHAPTERS = sorted(NOTEBOOKS.glob("[0-9]*.ipynb"))
ALL = sorted([*NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("solutions/*.ipynb")])
NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
REFERENCE = (
    r"(?i)\b(?:tables?|sections?|equations?|figures?|exercises?)\s+"
    r"\d[\d.]*(?:(?:,?\s+(?:and|to|or)\s+|,\s+|–)\d[\d.]*)*"
)


def cells(path, kind):
    return [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == kind]


def output_text(cell):
    parts = (out.get("text") or out.get("data", {}).get("text/plain", "") for out in cell.outputs)
    return "\n".join(parts)


@pytest.mark.parametrize("path", ALL, ids=lambda path: path.stem)
def test_every_precise_number_in_the_prose_is_in_a_cell(path):
    """Precise: two decimals or more, or a thousands mark, outside formulas and code."""
    code = "\n".join(f"{cell.source}\n{output_text(cell)}" for cell in cells(path, "code"))
    values = {
        float(found.replace(",", "")) for found in re.findall(NUMBER, code.replace("_0", "0"))
    }
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    prose = re.sub(REFERENCE, "", re.sub(r"(?s)\$\$.*?\$\$|\$.*?\$|`.*?`|\]\(.*?\)", "", prose))
    strays = []
    for quoted in re.findall(NUMBER, prose):
        places = len(quoted.partition(".")[2])
        if (places >= 2 or "," in quoted) and quoted not in ("1,000", "100,000"):
            number = float(quoted.replace(",", ""))
            if not any(abs(value - number) <= 0.50001 * 10**-places for value in values):
                strays.append(quoted)
    assert strays == []


@pytest.mark.parametrize("path", ALL, ids=lambda path: path.stem)
def test_links_lead_somewhere_and_outputs_are_clean(path):
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    links = re.findall(r"\]\(([^)#]+)", prose)
    assert links
    assert [link for link in links if not (path.parent / link).exists()] == []
    for cell in cells(path, "code"):
        assert cell.execution_count is not None
        assert not re.search(
            r"/(home|tmp|root|work|Users)/|[A-Z]:\\|np\.float64", output_text(cell)
        )


@pytest.mark.parametrize("position", range(len(CHAPTERS)))
def test_a_chapter_links_to_its_neighbours_and_draws_before_each_explorer(position):
    path = CHAPTERS[position]
    closing = cells(path, "markdown")[-1].source
    for neighbour in CHAPTERS[max(position - 1, 0) : position + 2]:
        assert neighbour == path or neighbour.name in closing
    drawn = False
    for cell in cells(path, "code"):
        if re.search(r"widgets\.\w+\(", cell.source):
            assert drawn or path.stem == "16_your_own_census"
            drawn = False
        drawn = drawn or any("image/png" in out.get("data", {}) for out in cell.outputs)
