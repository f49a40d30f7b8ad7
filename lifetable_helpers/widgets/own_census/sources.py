"""From what is pasted or uploaded to a census, and the example and template to start from."""

import io
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ...counts.ages import age_labels
from ...counts.census import Census
from ...counts.published import indonesia
from ...counts.reading import ChoiceNeeded, read_census
from ...counts.reading.age_words import parse_age
from ...counts.reading.files import load
from ...display import Shown, note, stack, warning_notes
from ...errors import SEXES, InputError

EXAMPLE_YEARS = (2010, 2020)
_TEMPLATE_AGES = [*age_labels(range(0, 76, 5)), "unknown"]


@dataclass(frozen=True)
class Reading:
    """What came of a source: its `value` or None, and the reader's `questions`, answered or not."""

    value: Any
    shown: Shown
    questions: tuple[ChoiceNeeded, ...] = ()


def unread(reason: str, questions: tuple[ChoiceNeeded, ...] = ()) -> Reading:
    return Reading(None, note(reason, "error", lead="Not read."), questions)


def example_text(year: int) -> str:
    """Indonesia's census, as it would be pasted."""
    census = indonesia(year)
    table = census.counts.set_axis(age_labels(census.counts.index))
    if census.unknown_age.any():
        table.loc["unknown"] = census.unknown_age
    return table.astype(int).to_csv(index_label="age", lineterminator="\n").replace("–", "-")


def template() -> bytes:
    """A workbook to type one census into. Unlike CSV, it opens alike in every locale."""
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        page = book.add_worksheet("Census")
        page.set_column(0, 0, 12, book.add_format({"num_format": "@"}))  # so 5-9 is no date
        page.set_column(1, 2, 14)
        page.write_row(0, 0, ["age", *SEXES], book.add_format({"bold": True}))
        page.write_column(1, 0, _TEMPLATE_AGES)
        page.write_row(len(_TEMPLATE_AGES), 1, [0, 0])
    return buffer.getvalue()


def _is_unfilled(source: str | bytes) -> bool:
    """Whether the source has age groups with nothing beside any of them."""
    try:
        rows = [row for sheet in load(source, None, []) for row in sheet.rows]
    except InputError:
        return False
    groups = [row for row in rows if (age := parse_age(row.at(0))) and age.kind == "range"]
    return bool(groups) and all(len(row.cells) == 1 for row in groups)


def _with_provenance(census: Census) -> Census:
    """The example's women of 2010 carry a caution, which must follow them into the files."""
    known = indonesia(EXAMPLE_YEARS[0])
    if "female" in census.counts and census.counts["female"].equals(known.counts["female"]):
        return replace(census, notes=[*census.notes, *known.notes])
    return census


def _as_read(census: Census) -> Shown:
    """The totals and the remarks come first, because the table is long."""
    labels, totals = age_labels(census.counts.index), census.counts.sum() + census.unknown_age
    people = " and ".join(f"{total:,.0f} {sex}" for sex, total in totals.items())
    gist = note(f"{people}, aged {labels[0]} to {labels[-1]}.", "good", lead="Read:")
    table = Census(census.counts, census.unknown_age).shown("What was read")
    return stack([gist, warning_notes(census.warnings), *map(note, census.notes), table])


def read_source(source: str | bytes, answers: Mapping[str, str]) -> Reading:
    """Read a census. `answers` holds "unit" and "area", and the replies to any questions.

    A reply is used only if the reader asks its question, so none outlives the file it was for.
    """
    if isinstance(source, str) and not source.strip():
        return unread("Upload a file, or paste a table into the box.")
    given: dict[str, Any] = {name: answers.get(name) or None for name in ("unit", "area")}
    questions: tuple[ChoiceNeeded, ...] = ()
    while True:
        try:
            census = _with_provenance(read_census(source, **given))
        except ChoiceNeeded as question:
            if question.argument in given:
                return unread(f"{question.cause} Change the choice above.", questions)
            questions += (question,)
            if answers.get(question.argument) not in question.choices:
                ask = note(f"{question.cause} Choose above.", "warning", lead="One question.")
                return Reading(None, ask, questions)
            given[question.argument] = answers[question.argument]
        except InputError as error:
            blank = "The table has age groups but no counts yet. Type the people beside each age."
            return unread(blank if _is_unfilled(source) else str(error), questions)
        else:
            return Reading(census, _as_read(census), questions)
