"""Numbers as people type them: with either decimal mark, and with or without a percent sign."""

import re
from decimal import Decimal

_NUMBER = r"([-+]?)\s*(\d+[.,]?\d*|[.,]\d+)\s*(%?)"
_BETWEEN = r"(?:\s*(?:[-;]|to|sampai|s/d)\s*|,?\s+)"
_DASHES = str.maketrans("−–—", "---")


def read_numbers(text: str, count: int = 1, *, percent: bool = False) -> list[Decimal] | None:
    """The `count` numbers in `text`, or None. Where `percent`, a number means that many in 100.

    A point and a comma are both decimal marks, so thousands cannot be grouped.

    >>> read_numbers("10,33"), read_numbers("−2%"), read_numbers("98", percent=True)
    ([Decimal('10.33')], [Decimal('-0.02')], [Decimal('0.98')])
    >>> read_numbers("1,5 – 20", 2), read_numbers("ten")
    ([Decimal('1.5'), Decimal('20')], None)
    """
    found = re.fullmatch(_BETWEEN.join([_NUMBER] * count), text.translate(_DASHES).strip().lower())
    if not found:
        return None
    parts = found.groups()
    return [
        Decimal(sign + digits.replace(",", ".")).scaleb(-2 if percent or mark else 0)
        for sign, digits, mark in zip(parts[::3], parts[1::3], parts[2::3], strict=True)
    ]
