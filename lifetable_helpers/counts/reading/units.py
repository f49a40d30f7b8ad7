"""How many people a count of 1 stands for. A heading that says thousands is not always true."""

from ...errors import InputError
from ...language import tr
from .choices import ChoiceNeeded
from .series import Series
from .vocabulary import has

_ON_EARTH = 1e10
_LARGEST_COUNTRY = 1.5e9
_INDONESIA = 3.5e8
_LARGEST_PROVINCE = 5.5e7
_SMALLEST_REGENCY = 2e7  # What the people of a small regency come to, if taken for thousands.


def is_unit_true(
    stated: int, values: list[float], series: list[Series], notes: list[str], warnings: list[str]
) -> bool:
    """Whether to believe the unit that the file states. BPS heads persons "Ribu" too.

    Counts with decimals are believed. Whole ones are judged by the population that they would make.
    """
    if stated == 1 or any(value % 1 for value in values):
        return True
    people = stated * sum(values)
    everyone = people * 2 / len({each.sex for each in series})
    texts = [series[0].heading.text, *series[0].titles]
    indonesian = [has(text, "thousands", "millions", language="id") for text in texts]
    doubt = tr(
        "The file gives a unit of {unit:,}, but its counts are whole, and would make "
        "{people:,.0f} people.",
        unit=stated,
        people=people,
    )
    if everyone > (_INDONESIA if any(indonesian) else _ON_EARTH):
        notes.append(doubt + " " + tr("That is too many, so they were read as persons."))
        return False
    if everyone > (_LARGEST_PROVINCE if indonesian[0] else _LARGEST_COUNTRY):
        raise ChoiceNeeded(
            doubt, "unit", ["persons", "thousands" if stated == 1000 else "millions"]
        )
    if everyone > (_SMALLEST_REGENCY if any(indonesian) else _INDONESIA):
        warnings.append(doubt + " " + tr("If they are persons, give unit=1."))
    return True


def check_size(people: float, unit: float, sex: str) -> None:
    if not people:
        raise InputError(tr("Every {sex} count is 0.", sex=tr(sex)))
    if people > _ON_EARTH:
        cause = tr(
            "The {sex} counts add up to {people:.3g} people, more than live on Earth.",
            sex=tr(sex),
            people=people,
        )
        if unit > 1:
            why = tr("They were taken to be in units of {unit:,.0f}.", unit=unit)
            raise ChoiceNeeded(f"{cause} {why}", "unit", ["persons"])
        raise InputError(cause)
