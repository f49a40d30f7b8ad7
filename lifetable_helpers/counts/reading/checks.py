"""Warnings about counts that were read but look wrong."""

from collections.abc import Iterator
from itertools import pairwise

from ...language import tr
from .counts import Count
from .subtotals import differ


def against_totals(counts: list[Count], kept: list[Count], sex: str) -> Iterator[str]:
    """Compare each printed total with its rows. It may leave out the people of unknown age."""
    known = [count for count in kept if count.age.is_group]
    people = sum(count.value for count in kept)
    for total in [count for count in counts if count.age.kind == "total"][:20]:
        if differ(total, kept) and differ(total, known):
            yield tr(
                "The {sex} total in row {row} is {total:,.15g}, but the rows add up to "
                "{people:,.15g}.",
                sex=tr(sex),
                row=total.row,
                total=total.value,
                people=people,
            )


def against_both_sexes(counts: dict[str, list[Count]]) -> Iterator[str]:
    """Compare male plus female with the printed count of both sexes, age by age."""
    male, female = ({count.age: count for count in counts[sex]} for sex in ("male", "female"))
    wrong = [
        (both, male[both.age].value + female[both.age].value)
        for both in counts["both"]
        if both.age in male
        and both.age in female
        and differ(both, [male[both.age], female[both.age]])
    ]
    if wrong:
        both, people = wrong[0]
        first = tr(
            "The total of both sexes in {place} is {total:,.15g}, but male and female add up "
            "to {people:,.15g}.",
            place=both.place,
            total=both.value,
            people=people,
        )
        more = tr("{count} rows disagree in this way.", count=len(wrong))
        yield f"{first} {more}" if len(wrong) > 1 else first


def odd_sizes(groups: list[Count], sex: str, *, unit_known: bool) -> Iterator[str]:
    """Counts that look like percentages, thousands, or a slip of the decimal mark."""
    values = [count.value for count in groups]
    decimals = any(value % 1 for value in values)
    if not unit_known:
        if (0 if decimals else 98) < sum(values) < 102:
            yield tr(
                "The {sex} counts add up to {total:.4g}. Are they percentages or millions?",
                sex=tr(sex),
                total=sum(values),
            )
        elif decimals and sum(values) < 5e6:
            yield tr(
                "The counts are small and have decimals. If they are thousands, give unit=1000."
            )
    if sum(count.value for count in groups if count.age.start >= 60) > sum(values) / 2:
        yield tr("Most of these people are aged 60 or over. Are they deaths?")
    for before, after in pairwise(groups):
        small, large = sorted((before.value, after.value))
        # At the oldest ages, heaping and the open group make real jumps of this size.
        if large >= 100 and large > 100 * small and (after.age.start < 80 or small % 1):
            yield tr(
                "The {sex} count jumps from {before:,.15g} in {first} to {after:,.15g} in "
                "{second}. Check its digits and its decimal mark.",
                sex=tr(sex),
                before=before.value,
                first=before.place,
                after=after.value,
                second=after.place,
            )
            return
