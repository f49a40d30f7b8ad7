"""Rows that overlap finer age groups. They are checked against those, and left out."""

from ...errors import InputError
from ...language import tr
from .age_words import Age
from .counts import Count

_BROAD = 15  # Years, as in 0-14.


def differ(whole: Count, parts: list[Count]) -> bool:
    """Whether `parts` fail to add up to `whole` by more than rounding."""
    slack = sum(count.slack for count in [whole, *parts]) + 1e-12 * whole.value
    return abs(whole.value - sum(part.value for part in parts)) > slack


def with_subtotal_ages(counts: list[Count]) -> list[Count]:
    """Give its ages to a plain "Total" row after five single years, where that is the pattern."""
    spans = {}
    for at in range(5, len(counts) - 1):
        start = counts[at - 5].age.start
        if counts[at].age.kind == "total" and start % 5 == 0:
            years = [Age("bare", year, year + 1) for year in range(start, start + 5)]
            if [count.age for count in counts[at - 5 : at]] == years:
                spans[at] = Age("range", start, start + 5)
    if len(spans) < 2:
        return counts
    return [count._replace(age=spans.get(at, count.age)) for at, count in enumerate(counts)]


def repeated(first: Count, again: Count, sex: str) -> InputError:
    return InputError(
        tr(
            "The {sex} age group in {place} repeats row {row}. Keep only one.",
            sex=tr(sex),
            place=again.place,
            row=first.row,
        )
    )


def _check_parts(whole: Count, parts: list[Count], sex: str) -> None:
    exact = (parts[0].age.start, parts[-1].age.end) == whole.age[1:]
    total = sum(part.value for part in parts)
    if differ(whole, parts) and (exact or whole.value > total):
        raise InputError(
            tr(
                "The {sex} count in {place} is {count:,.15g}, but the rows that it overlaps, from "
                "row {row}, hold {total:,.15g}. Delete the wrong rows.",
                sex=tr(sex),
                place=whole.place,
                count=whole.value,
                row=parts[0].row,
                total=total,
            )
        )


def without_subtotals(groups: list[Count], sex: str, notes: list[str]) -> list[Count]:
    """Drop each row that only adds up finer ones: five single years, or a broad group like 65+."""
    finest: dict[int, Count] = {}
    subtotals: dict[tuple[int, int], Count] = {}
    kept = []
    for count in groups:
        finest.setdefault(count.age.start, count)
    for count in groups:
        _, start, end = count.age
        parts, reach = [], start
        while reach < end and reach in finest:
            parts.append(finest[reach])
            reach = finest[reach].age.end
        usual = end - start >= _BROAD or (end - start <= 5 and end % 5 == 0)
        if usual and reach == end and len(parts) > 1:
            if (start, end) in subtotals:
                raise repeated(subtotals[start, end], count, sex)
            subtotals[start, end] = count
            _check_parts(count, parts, sex)
        else:
            kept.append(count)
    if subtotals:
        notes.append(tr("The subtotals agree with their finer groups, and were left out."))
    return kept


def finest_chain(groups: list[Count], sex: str, notes: list[str]) -> list[Count]:
    """The longest chain of groups from age 0. Every other row must agree with it."""
    chains: dict[int, list[Count]] = {0: []}
    for count in groups:
        _, start, end = count.age
        if start in chains and len(chains[start]) >= len(chains.get(end, [])):
            chains[end] = [*chains[start], count]
    reach = max(chains)
    chain = chains[reach]
    if beyond := [count for count in groups if count.age.start > reach]:
        return [*chain, beyond[0]]  # A gap, which the check of the chain names.
    used = set(chain)
    spare = [count for count in groups if count not in used]
    for count in spare:
        _, start, end = count.age
        parts = [part for part in chain if part.age.start < end and part.age.end > start]
        if parts:
            _check_parts(count, parts, sex)
    if spare:
        notes.append(
            tr("Some age groups overlap. The finest were kept; the others do not contradict them.")
        )
    return chain
