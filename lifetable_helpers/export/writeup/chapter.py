"""The order of a Word file: the method, the results, and the references."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...language import tr
from ..word.blocks import Block, Blocks, Figure, Heading, Plain
from .references import references


class Section(NamedTuple):
    """One step of the work. It appears once under the method, and once under the results."""

    title: str
    method: list[Block]
    results: list[Block]


class Account(NamedTuple):
    """All that is said of one estimate."""

    subject: str
    summary: str
    sections: list[Section]


def warnings_section(warnings: Iterable[str], notes: Iterable[str]) -> Section:
    blocks: list[Block] = [Plain(warning, "ListBullet") for warning in warnings]
    if blocks:
        blocks.insert(0, tr("The calculation gave these warnings."))
    else:
        blocks.append(tr("The calculation gave no warnings."))
    if listed := [Plain(note, "ListBullet") for note in notes]:
        blocks += [tr("These notes come with the counts."), *listed]
    return Section(tr("Warnings"), [], blocks)


def _method(accounts: Sequence[Account]) -> Blocks:
    """Each step once, or once for each way in which it was taken."""
    ways: dict[str, dict[tuple[Block, ...], list[str]]] = {}
    longest = max(len(account.sections) for account in accounts)
    for from_end in range(-longest, 0):  # All accounts end alike, so this keeps the steps in order.
        for account in (each for each in accounts if len(each.sections) >= -from_end):
            title, method, _ = account.sections[from_end]
            if method:
                ways.setdefault(title, {}).setdefault(tuple(method), []).append(account.subject)
    for title, variants in ways.items():
        yield Heading(title)
        for blocks, subjects in variants.items():
            if len(variants) > 1:
                yield Heading("; ".join(subjects), 3)
            yield from blocks


def _without_repeated_figures(blocks: Iterable[Block]) -> list[Block]:
    """The two sexes share their pyramids. A figure goes with the sentence before it."""
    kept: list[Block] = []
    seen = set()
    for block in blocks:
        if isinstance(block, Figure):
            # The pixels come after the metadata, which holds each sex's own growth rate.
            picture = block.caption, block.png.partition(b"IDAT")[2]
            if picture in seen:
                kept.pop()
                continue
            seen.add(picture)
        kept.append(block)
    return kept


def chapter(accounts: Sequence[Account], closing: Iterable[Block] = ()) -> Blocks:
    is_one = len(accounts) == 1
    blocks: list[Block] = [Plain(account.summary) for account in accounts]
    blocks += [Heading(tr("Method"), 1), *_method(accounts)]
    for account in accounts:
        title = tr("Results") if is_one else tr("Results: {subject}", subject=account.subject)
        blocks.append(Heading(title, 1))
        if account is accounts[0]:
            blocks.append(
                tr(
                    "Numbers are rounded only for print, so the last digit of a worked line may "
                    "differ from what its rounded terms give."
                )
            )
        for section in account.sections:
            blocks += [Heading(section.title), *section.results] if section.results else []
    blocks += closing
    yield from _without_repeated_figures(blocks)
    yield Heading(tr("References"), 1)
    yield from references(blocks)
