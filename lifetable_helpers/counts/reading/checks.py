"""Warnings about counts that were read but look wrong."""

from collections.abc import Iterator
from itertools import pairwise

from .counts import Count
from .groups import differ


def against_totals(counts: list[Count], kept: list[Count], sex: str) -> Iterator[str]:
    """Compare each printed total with its rows. It may leave out the people of unknown age."""
    known = [count for count in kept if count.age.is_group]
    people = sum(count.value for count in kept)
    for total in [count for count in counts if count.age.kind == "total"][:20]:
        if differ(total, kept) and differ(total, known):
            yield (
                f"The {sex} total in row {total.row} is {total.value:,.15g}, "
                f"but the rows add up to {people:,.15g}."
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
        more = f" {len(wrong)} rows disagree in this way." if len(wrong) > 1 else ""
        yield (
            f"The total of both sexes in {both.place} is {both.value:,.15g}, "
            f"but male and female add up to {people:,.15g}.{more}"
        )


def odd_sizes(groups: list[Count], sex: str, *, unit_known: bool) -> Iterator[str]:
    """Counts that look like percentages, thousands, or a slip of the decimal mark."""
    values = [count.value for count in groups]
    decimals = any(value % 1 for value in values)
    if not unit_known:
        if (0 if decimals else 98) < sum(values) < 102:
            yield f"The {sex} counts add up to {sum(values):.4g}. Are they percentages or millions?"
        elif decimals and max(values) < 100_000:
            yield "The counts are small and have decimals. If they are thousands, give unit=1000."
    for before, after in pairwise(groups):
        small, large = sorted((before.value, after.value))
        # At the oldest ages, heaping and the open group make real jumps of this size.
        if large >= 100 and large > 100 * small and (after.age.start < 80 or small % 1):
            yield (
                f"The {sex} count jumps from {before.value:,.15g} in {before.place} to "
                f"{after.value:,.15g} in {after.place}. Check its digits and its decimal mark."
            )
            return
