"""Rows that overlap finer age groups. They are checked against those, and left out."""

from ...errors import InputError
from ...language import phrase, tr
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


def _check_parts(whole: Count, parts: list[Count], sex: str, *, exact: bool) -> None:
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


def finest_chain(groups: list[Count], sex: str, notes: list[str], *, export: bool) -> list[Count]:
    """The longest chain of groups from age 0, and any rows that are at odds with it.

    A subtotal is five single years, or a broad group like 65+. An `export` may overlap freely.
    """
    chains: dict[int, list[Count]] = {0: []}
    for count in groups:
        _, start, end = count.age
        if start in chains and len(chains[start]) >= len(chains.get(end, [])):
            chains[end] = [*chains[start], count]
    chain = chains[max(chains)]
    used, odd, seen = set(chain), [], {count.age[1:]: count for count in chain}
    for count in [count for count in groups if count not in used]:
        _, start, end = count.age
        parts = [part for part in chain if part.age.start < end and part.age.end > start]
        if not parts:
            odd.append(count)
            break  # A gap, which the check of the chain names.
        if not export and (twin := seen.setdefault((start, end), count)) is not count:
            first, again = sorted((twin, count))
            cause = phrase("The {sex} age group in {place} repeats row {row}. Keep only one.")
            raise InputError(tr(cause, sex=tr(sex), place=again.place, row=first.row))
        exact = (parts[0].age.start, parts[-1].age.end) == (start, end)
        if export or (exact and (end - start >= _BROAD or (end - start <= 5 and end % 5 == 0))):
            _check_parts(count, parts, sex, exact=exact)
            notes.append(tr("The subtotals that overlap finer groups agree, and were left out."))
        else:
            odd.append(count)
    return sorted(chain + odd, key=lambda count: count.age[1:])
