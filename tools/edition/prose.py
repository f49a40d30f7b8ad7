"""What in a text is the same in every language, and whether a translation has kept it."""

import re
from collections.abc import Callable, Iterator
from string import Formatter

from lifetable_helpers.language import CODE, lookup_key

Marks = tuple[str, str]  # thousands, decimal

FORMULA = re.compile(r"\$\$.+?\$\$|(?<!\\)\$[^$]+\$", re.S)
FORMULA_WORDS = re.compile(r"\\text(?:rm|it|bf)?\{([^{}]*)\}")
PLACE = re.compile(r"\{\w+(?:![rsa])?(?::(?:[^{}]|\{\w+\})*)?\}")
LINK = re.compile(r"(?<=\]\()[^)\s]+(?=\))|https?://[^\s)>]*[\w/]")
_BACKTICKS = re.compile(r"```.*?```|`[^`]*`", re.S)
_TAG = re.compile(
    r"</?(?:[abip]|br|su[bp]|em|strong|code|kbd|span|div|details|summary|img)\b[^>]*>"
)
_NAME = re.compile(r"\b(?:lt|np|pd|plots|widgets)\.[\w.]*\w|\b[a-z]\w+_\w+|(?<![\w-])--[a-z-]+")
# In the order in which they are taken out, so that a dollar sign in code starts no formula.
_FIXED = {
    "code": _BACKTICKS, "formula": FORMULA, "link": LINK, "tag": _TAG, "argument": CODE,
    "placeholder": PLACE, "name": _NAME,
}  # fmt: skip
_ANY_FIXED = re.compile("|".join(f"(?:{each.pattern})" for each in _FIXED.values()), re.S)
# Table 4.4 and Python 3.11 are names, not decimals.
_REFERENCE = (
    r"(?i:\b(?:tables?|sections?|equations?|figures?|exercises?|python|version)\s+)\(?"
    r"[A-Z]?\d+\.\d\d?(?!\d)[\d.]*\)?(?:(?:,?\s+(?:and|to|or)\s+|,\s+|–)\d+\.\d\d?(?!\d)[\d.]*)*"
    r"|\d+(?:\.\d+){2,}"
)
_ENGLISH_NUMBER = re.compile(rf"({_REFERENCE})|\d{{1,3}}(?:,\d{{3}})+(?!\d)(?:\.\d+)?|\d+\.\d+")
NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_SYMBOLS = {"lx", "dx", "qx", "px", "mx", "Lx", "Tx", "ex", "ax", "ln", "exp"}


def _outside(text: str, change: Callable[[str], str], fixed: Callable[[str], str]) -> str:
    pieces, start = [], 0
    for found in _ANY_FIXED.finditer(text):
        pieces += [change(text[start : found.start()]), fixed(found[0])]
        start = found.end()
    return "".join([*pieces, change(text[start:])])


def words(text: str) -> list[str]:
    """The words that a translator has to deal with."""
    bare = _outside(text, str, lambda fixed: f" {' '.join(FORMULA_WORDS.findall(fixed))} ")
    return [word for word in re.findall(r"[A-Za-z]{2,}", bare) if word not in _SYMBOLS]


def is_template(text: str) -> bool:
    """Whether the text has {named} places, as opposed to braces in its formulas or code."""
    outside = FORMULA.sub("", _BACKTICKS.sub("", text))
    return bool(PLACE.search(outside) or re.search(r"\$[^$`]*\{\w+:[^$`]*\$", text))


def _numbers_marked(text: str, marks: Marks) -> str:
    table = {ord(","): marks[0], ord("."): marks[1]}
    return _ENGLISH_NUMBER.sub(lambda found: found[1] or found[0].translate(table), text)


def formula_marked(formula: str, marks: Marks, template: bool = False) -> str:
    """A formula with a language's marks. In braces, a comma gets no space after it."""
    comma = "{{,}}" if template else "{,}"
    thousands, decimal = (mark.replace(",", comma) for mark in marks)
    if decimal == comma:
        formula = re.sub(
            r"(\d\.\d+),(?=[\\,;\s]*-?\d)|(?<=\d),(?=[\\,;\s]*-?\d+\.\d)", r"\1;", formula
        )
    found = rf"(?<=\d)(?:(\.)(?=\d)|{re.escape(comma)}(?=\d{{3}}))"
    return re.sub(found, lambda mark: decimal if mark[1] else thousands, formula)


def marked(text: str, marks: Marks) -> str:
    """English text with a language's marks in its numbers and formulas.

    >>> marked("Table 4.4 has 1,234.5, $k = 0.99$ and `q5=0.03`.", (".", ","))
    'Table 4.4 has 1.234,5, $k = 0{,}99$ and `q5=0.03`.'
    """
    template = is_template(text)
    return _outside(
        text,
        lambda prose: _numbers_marked(prose, marks),
        lambda fixed: formula_marked(fixed, marks, template) if fixed[0] == "$" else fixed,
    )


def _fixed_parts(text: str) -> dict[str, set[str]]:
    parts = {}
    for kind, pattern in _FIXED.items():
        parts[kind] = {lookup_key(found[0]) for found in pattern.finditer(text)}
        text = pattern.sub(" ", text)
    parts["formula"] = {
        FORMULA_WORDS.sub(lambda found: rf"\text{{{_digits(found[1])}}}", each).replace(" ", "")
        for each in parts["formula"]
    }
    parts["tag"] = {re.sub(r'(alt|title)="[^"]*"', "", tag) for tag in parts["tag"]}
    return parts | {"number": set(NUMBER.findall(text))}


def _digits(text: str) -> str:
    return " ".join(re.findall(r"\d+", text))


def _layout(text: str) -> list[tuple[str, int]]:
    """How each heading, item and table row starts, and how many cells it has."""
    starts = (re.match(r"\s*(#+ |[-*>] |\d+\. |\|).*", line) for line in text.splitlines())
    return [(found[1], found[0].count("|")) for found in starts if found]


def faults(english: str, translation: str, marks: Marks, any_marks: bool = False) -> Iterator[str]:
    """What a translation has lost or added. With `any_marks`, numbers may keep their form."""
    wanted, given = _fixed_parts(marked(english, marks)), _fixed_parts(translation)
    if any_marks:
        for parts in (wanted, given):
            parts["number"] = {_digits(number) for number in parts["number"]}
    for kind in wanted:
        for verb, odd in (
            ("lacks", wanted[kind] - given[kind]),
            ("adds", given[kind] - wanted[kind]),
        ):
            if odd:
                yield f"{verb} the {kind} {'  '.join(sorted(odd))}"
    if (
        _layout(english) != _layout(translation)
        or translation.count("**") % 2 != english.count("**") % 2
    ):
        yield "has other headings, items, table cells or bold marks"
    if is_template(english) and _fields(english) != _fields(translation):
        yield "has braces that cannot be filled in"


def _fields(template: str) -> set[str | None] | None:
    try:
        return {name for _, name, _, _ in Formatter().parse(template)} - {None}
    except ValueError:
        return None
