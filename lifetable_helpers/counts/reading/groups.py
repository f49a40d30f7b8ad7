"""Put the counts of one sex in order: every age once, from 0 to an open group."""

from itertools import pairwise

from ...errors import InputError
from ...language import tr
from ..ages import age_label
from .age_words import OLDEST, Age
from .choices import ChoiceNeeded, quoted
from .counts import Count
from .subtotals import finest_chain

_OPEN = OLDEST + 1
_SPARSE_FROM, _HANDFUL = 80, 25


def name_of(start: int, end: int) -> str:
    return age_label(start, None if end == _OPEN else end)


def age_groups(
    counts: list[Count], sex: str, notes: list[str], *, export: bool, last_is_open: bool
) -> list[Count]:
    """The finest groups that cover every age. Only an `export` may overlap them freely."""
    groups = [count for count in counts if count.age.is_group]
    if not groups:
        raise InputError(tr("The file has no {sex} counts by age.", sex=tr(sex)))
    for count in groups:
        if count.age.kind == "date":
            name = name_of(count.age.start, count.age.end)
            notes.append(
                tr(
                    "{label} was read as ages {ages}, turned into a date.",
                    label=quoted(count.label),
                    ages=name,
                )
            )
    groups = sorted(
        _with_ends(groups, notes, export=export), key=lambda c: (c.age.start, c.age.end, c.row)
    )
    groups = _with_empty_ages(groups, sex, notes)
    chain = finest_chain(groups, sex, notes, export=export)
    _check_chain(chain, sex)
    last = chain[-1]
    if last.age.end != _OPEN:
        if not last_is_open:
            raise ChoiceNeeded(
                tr(
                    "The last group, in {place}, is closed, so older people may be missing. "
                    "Add their rows, or say that this group holds everyone older.",
                    place=last.place,
                ),
                "last_group",
                ["open"],
            )
        chain[-1] = _as_open(last, last.age.start, notes)
    return chain


def _as_open(count: Count, start: int, notes: list[str]) -> Count:
    notes.append(
        tr(
            "The last group, {label}, was read as open: {age}+.",
            label=quoted(count.label),
            age=start,
        )
    )
    return count._replace(age=Age("open", start))


def _with_ends(groups: list[Count], notes: list[str], *, export: bool) -> list[Count]:
    """Give an end to labels that have none: bare numbers, ">75" and "open-ended class"."""
    ranged = any(c.age.kind in ("range", "date") and c.age.end > 1 for c in groups)
    last_closed = max((c.age.end for c in groups if c.age.end != _OPEN), default=0)
    groups = [
        _as_open(c, c.age.start + (last_closed == c.age.start + 1), notes)
        if c.age.kind == "over"
        else c
        for c in groups
    ]
    groups = [_as_open(c, last_closed, notes) if c.age.kind == "rest" else c for c in groups]
    starts = sorted({count.age.start for count in groups})
    ends = {} if ranged else _ends_of_first_ages(starts)
    if any(end - start > 1 for start, end in ends.items()):
        notes.append(tr("Each age was read as the first age of its group."))
    # A database names its open group, so single years that just stop were cut short.
    is_cut = export and starts[-1] - 1 in starts
    has_open = any(count.age.end == _OPEN for count in groups)
    settled = []
    for count in groups:
        start = count.age.start
        if count.age.kind == "bare" and start == starts[-1] and not (has_open or is_cut):
            count = _as_open(count, start, notes)
        elif count.age.kind == "bare" and start in ends:
            count = count._replace(age=Age("range", start, ends[start]))
        settled.append(count)
    return settled


def _ends_of_first_ages(starts: list[int]) -> dict[int, int]:
    """A group runs to the next first age only if that is a usual step. Otherwise one is missing."""
    steps = {start: after - start for start, after in pairwise(starts)}
    if set(steps.values()) == {10}:
        return {start: start + 10 for start in steps}
    last_single = max((start for start, step in steps.items() if step == 1), default=-1)
    if last_single >= _SPARSE_FROM and any(age % 5 for age in starts if age > last_single + 1):
        return {}  # Single years with gaps.
    ends = {}
    for start, step in steps.items():
        usual = 5 if start % 5 == 0 and start > last_single else 1
        if start == 1 and last_single == 0:
            usual = 4
        ends[start] = start + (usual if step >= usual else 1)
    return ends


def is_sparse(count: Count) -> bool:
    """Whether so few people are this old that a register may have nobody a year younger."""
    return count.age.start > _SPARSE_FROM and count.value <= _HANDFUL and not count.slack


def _with_empty_ages(groups: list[Count], sex: str, notes: list[str]) -> list[Count]:
    """A register prints no row for an age that nobody has."""
    empty, reach = [], 0
    for count in groups:
        if _SPARSE_FROM <= reach < count.age.start and is_sparse(count):
            empty += [
                count._replace(age=Age("range", age, age + 1), value=0)
                for age in range(reach, count.age.start)
            ]
        reach = max(reach, count.age.end)
    if empty:
        ages = ", ".join(str(count.age.start) for count in empty)
        notes.append(
            tr("These ages have no {sex} row, and were read as 0: {ages}.", sex=tr(sex), ages=ages)
        )
    return sorted(groups + empty, key=lambda count: count.age[1:])


def _check_chain(chain: list[Count], sex: str) -> None:
    if chain[0].age.start:
        raise InputError(
            tr(
                "The {sex} counts for ages {ages} are missing: the youngest group is in {place}.",
                sex=tr(sex),
                ages=name_of(0, chain[0].age.start),
                place=chain[0].place,
            )
        )
    for before, after in pairwise(chain):
        if after.age.start < before.age.end:
            raise InputError(
                tr(
                    "The {sex} age group in {place} overlaps {other}. "
                    "Mend the label, or delete the row that is a subtotal.",
                    sex=tr(sex),
                    place=after.place,
                    other=before.place,
                )
            )
        if after.age.start > before.age.end:
            raise InputError(
                tr(
                    "The {sex} counts for ages {ages} are missing, between {first} and {second}. "
                    "Add their rows, with 0 if there is nobody.",
                    sex=tr(sex),
                    ages=name_of(before.age.end, after.age.start),
                    first=before.place,
                    second=after.place,
                )
            )
