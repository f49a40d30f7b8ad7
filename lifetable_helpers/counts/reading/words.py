"""The English and Indonesian words of titles and headings."""

import re
from collections.abc import Iterable
from functools import lru_cache

_MALE = r"males?|men|man|boys|laki(?: ?laki| 2)?|lelaki|pria"
_FEMALE = r"females?|women|woman|girls|perempuan|wanita"
_LETTERS = {"l": "male", "lk": "male", "m": "male", "f": "female", "pr": "female", "w": "female"}
_TOTAL = r"total|totals|jumlah|jml|jlh|all|semua|seluruh|seluruhnya|keseluruhan|sum"
_AGE = r"ages?|umur|usia|agegroup|agegrp"
_AREAS = {"urban": r"urban|perkotaan", "rural": r"rural|per?desaan"}
_PLAIN = (
    rf"{_TOTAL}|both|sex|sexes|jenis|kelamin|population|pop|penduduk|persons?|people|jiwa|orang|"
    r"values?|nilai|counts?|numbers?|n|of|and|dan|in|dalam|ribu|ribuan|thousands?|000|year|tahun|"
    r"census|sensus|sp|daerah|area|obs|banyaknya"
)
_YEAR = r"(?<![\d.,])(?:1[789]|2[01])\d\d(?!\d)"
_ROLES = {
    "age": rf"(?:(?:kelompok|kel|golongan|gol|single|five year|first|start) )?(?:{_AGE})"
    r"(?: (?:groups?|grp|class|band|range|in|years?|tunggal|tahun|kelompok|start|x|"
    rf"{_AGE}))*|x",
    "sex": r"(?:(?:sex|gender|jenis kelamin|jeniskelamin|kelamin|jk) ?)+",
    "year": r"(?:(?:census|reference|ref) )?(?:years?|tahun|time|period|periode|date|census|sensus)"
    r"(?: (?:year|s|sensus|period))?",
    "area": r"area|urban rural|residence|(?:tipe|klasifikasi|status) (?:daerah|wilayah)",
    "region": r"(?:nama )?(?:(?:country|or area|region|province|state|district|regency|city|name|"
    r"location|municipality|negara|wilayah|daerah|provinsi|propinsi|prov|kabupaten|kab|kota|"
    r"kecamatan|kelurahan|desa) ?)+",
    "code": r"(?:\w+ )*(?:id|code|kode)(?: \w+)*",
    "record": r"record type|reliability|source year",
    "other": r"no|nomor|index|unnamed \d+|date \d|(?:value )?(?:foot)?notes?|catatan|keterangan|"
    r"age (?:end|span)",
}
_UNITS = {1000: r"thousands?|ribu(?:an)?", 1_000_000: r"millions?|juta(?:an)?"}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Only the words and numbers, in lower case.

    >>> plain("Laki-Laki_2010")
    'laki laki 2010'
    """
    return " ".join(
        re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    ).casefold()


def _has(pattern: str, text: str) -> bool:
    return re.search(rf"\b(?:{pattern})\b", plain(text)) is not None


@lru_cache(maxsize=4096)
def is_total(text: str) -> bool:
    words = rf"(?:grand |sub ?)?(?:{_TOTAL})(?: (?:{_TOTAL}|{_AGE}|penduduk|population))*"
    return re.fullmatch(words, plain(text)) is not None


def is_unknown(text: str) -> bool:
    words = (
        r"tt|t t|unk|ns|unknown|unstated|unspecified|not (?:stated|known|reported|specified)|"
        r"(?:tidak|tak|tdk) (?:tahu|terjawab|diketahui|tercatat|ditanyakan|menjawab)|don t know"
    )
    return re.fullmatch(rf"(?:(?:{words}|{_AGE}) ?)+", plain(text)) is not None and _has(
        words, text
    )


@lru_cache(maxsize=4096)
def is_share(text: str) -> bool:
    """Whether a heading is of ratios or percentages rather than people."""
    words = r"ratio|rasio|rjk|percent|percentage|pct|persen|persentase|share|proportion|proporsi"
    return "%" in text or _has(words, text)


def is_footnote(text: str) -> bool:
    opening = re.match(r"(?:sumber|source|catatan|notes?|keterangan)\b", plain(text))
    return opening is not None or text.startswith("*)")


def is_heading(text: str) -> bool:
    """Whether `text` holds only words that head the columns of a census table."""
    return bool(role_of(text) or is_share(text) or (plain(text) and not own_words(text)))


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str:
    """What a column with this heading says about each row, or "" if it may hold counts."""
    text = plain(re.sub(r"\(.*\)", "", heading))[:60]
    return next((role for role, words in _ROLES.items() if re.fullmatch(words, text)), "")


@lru_cache(maxsize=4096)
def sex_in(text: str) -> str:
    """ "male", "female", "both", or "" if the text does not say."""
    male, female = _has(_MALE, text), _has(_FEMALE, text)
    if (male and female) or _has("both", text):
        return "both"
    return "male" if male else "female" if female else ""


def sexes_of(labels: Iterable[str]) -> dict[str, str]:
    """The sex of labels that stand together, where one letter may be all there is.

    P is perempuan beside L, pria beside W, and persons beside F.

    >>> sexes_of(["P", "W"]), sexes_of(["L", "P", "L+P"])
    ({'P': 'male', 'W': 'female'}, {'L': 'male', 'P': 'female', 'L+P': 'both'})
    """
    words = {label: set() if own_words(label) else set(plain(label).split()) for label in labels}
    seen = set().union(*words.values())
    letters = _LETTERS | {"p": "both" if "f" in seen else "male" if "w" in seen else "female"}
    sexes = {}
    for label, own in words.items():
        found = {letters[word] for word in own if word in letters}
        sexes[label] = sex_in(label) or ("both" if len(found) > 1 else "".join(found))
    return sexes


@lru_cache(maxsize=4096)
def area_in(text: str) -> str:
    """ "urban", "rural", "total" for the two together, or "" if the text does not say."""
    short = {"kota": "urban", "desa": "rural", "kota desa": "total", "desa kota": "total"}
    found = [area for area, words in _AREAS.items() if _has(words, text)]
    return "total" if len(found) > 1 else "".join(found) or short.get(plain(text), "")


def year_in(text: str) -> str:
    years = set(re.findall(_YEAR, text))
    return years.pop() if len(years) == 1 else ""


@lru_cache(maxsize=4096)
def unit_in(text: str) -> int | None:
    """How many people a count of 1 stands for, if the text says.

    >>> unit_in("Penduduk (ribu jiwa)"), unit_in("Kepulauan Seribu"), unit_in("270 juta jiwa")
    (1000, None, None)
    """
    text = text.casefold().replace("_", " ")
    if re.search(r"(?:\(|\bin |\bdalam |\bx ?|(?<!\d)['’])['’]?(?:1[., ]?)?000s?(?![\d.,])", text):
        return 1000
    for unit, words in _UNITS.items():
        after = r"(?=$|\)|,| of | persons| people| jiwa| orang)"
        before = r"(?<!\d )(?<!per )(?<!nearest )(?<!ke )"
        if re.search(rf"\b(?:in|dalam) (?:{words})\b|{before}\b(?:{words}){after}", text):
            return unit
    return 1 if re.search(r"(?:\(|\bdalam )(?:jiwa|orang|persons)\b", text) else None


@lru_cache(maxsize=4096)
def own_words(text: str) -> str:
    """What is left of a heading without its sex, year, area and words for "people".

    >>> own_words("Male population 2010"), own_words("Male deaths"), own_words("pop1")
    ('', 'deaths', '1')
    """
    if plain(text) in ("kota", "desa", "kota desa", "desa kota"):
        return ""
    known = "|".join([_MALE, _FEMALE, *_LETTERS, "p", *_AREAS.values(), _YEAR, _PLAIN])
    return " ".join(re.sub(rf"\b(?:{known})\b", " ", plain(text)).split())


def without_sex(text: str) -> str:
    """A heading as the male and the female column share it."""
    words = "|".join([_MALE.replace(" ?", "[ -]*"), _FEMALE, *_LETTERS, "p"])
    rest = re.sub(rf"(?i)(?<![^\W\d_])(?:{words})(?![^\W\d_])", " ", text)
    return " ".join(rest.split()).strip(" _-/+,")
