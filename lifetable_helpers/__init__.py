"""Helpers for the life-table workbook. Use them as `import lifetable_helpers as lt`."""

from .census import Census
from .errors import InputError

__all__ = ["Census", "InputError"]
