"""The families of model life tables, by name."""

from ..language import phrase, tr

FAMILIES = ("west", "north", "south", "east")  # Coale and Demeny's
UN_FAMILIES = ("un-general", "un-latin-american", "un-chilean", "un-south-asian", "un-far-eastern")
ALL_FAMILIES = FAMILIES + UN_FAMILIES

_NAMES = (
    phrase("West"),
    phrase("North"),
    phrase("South"),
    phrase("East"),
    phrase("UN General"),
    phrase("UN Latin American"),
    phrase("UN Chilean"),
    phrase("UN South Asian"),
    phrase("UN Far Eastern"),
)


def family_name(family: str) -> str:
    """A family as a reader knows it.

    >>> family_name("west"), family_name("un-south-asian")
    ('West', 'UN South Asian')
    """
    return tr(_NAMES[ALL_FAMILIES.index(family)])


def childhood_family(family: str) -> str:
    """Whose rules say when in early childhood deaths fall. The UN's patterns borrow West's."""
    return family if family in FAMILIES else "west"
