"""Choose, from all the series in a file, those of one census."""

from collections import defaultdict
from collections.abc import Iterable

from ...errors import SEXES, InputError
from ...language import phrase, tr
from .age_words import Age, parse_age
from .choices import ChoiceNeeded, ColumnsNeeded, listed, quoted
from .series import Series
from .sheets import Cell
from .vocabulary import plain
from .words import is_share, year_in

FACETS = (phrase("sheet"), phrase("region"), phrase("year"), phrase("table"), phrase("column"))
AREAS = (phrase("total"), phrase("urban"), phrase("rural"))
_MANY = {
    "sheet": phrase("The file has counts on {count:,} sheets."),
    "region": phrase("The file has counts for {count:,} regions."),
    "year": phrase("The file has counts for {count:,} years."),
}

BySex = dict[str, list[Series]]


def select(
    series: list[Series], wanted: dict[str, str], notes: list[str], warnings: list[str]
) -> list[BySex]:
    """The series of each sex: once, or twice if urban and rural must be added up."""
    sexes = set(_values(series, "sex")) & set(SEXES)
    for facet in FACETS:
        if facet in wanted:
            series = _matching(series, facet, wanted[facet], notes)
    if "column" not in wanted:
        series = _likely_columns(series, notes, warnings)
    series = _with_ages(series)
    for facet in ("region", "year"):
        _only_one(series, facet)
    parts = _areas(series, wanted.get("area"), notes, warnings)
    chosen = [_by_sex(part, wanted.get("sex"), notes, warnings) for part in parts]
    if "sex" not in wanted:
        for sex in sexes - set(chosen[0]):
            warnings.append(tr("The file has {sex} counts too, but not in this part.", sex=tr(sex)))
    if events := next((own[0].events for own in chosen[0].values() if own[0].events), ""):
        text = quoted(events)
        warnings.append(tr("The file says {text}. Does it count living people?", text=text))
    return chosen


def _values(series: Iterable[Series], facet: str) -> list[str]:
    return list(dict.fromkeys(getattr(each, facet) for each in series))


def _matching(series: list[Series], facet: str, wanted: str, notes: list[str]) -> list[Series]:
    values = [value for value in _values(series, facet) if value]
    words = _name(wanted)
    fits = (
        {value for value in values if value == wanted}
        or {value for value in values if words in map(_name, [value, *value.split(" / ")])}
        or {value for value in values if facet == "year" and year_in(value) == wanted}
    )
    kept = [each for each in series if getattr(each, facet) in fits]
    if not kept and facet == "column":
        kept = [each for each in series if _name(each.heading.text) == words]
    if not kept and facet == "region":
        kept = [e for e in series if words in map(_name, [*e.beside, *e.table.split(" / ")])]
        kept = kept or ([] if values else _naming(series, words))
    named = {"part": tr(facet), "name": quoted(wanted)}
    if kept:
        notes.append(tr("The {part} {name} was read.", **named))
        return kept
    if values:
        raise ChoiceNeeded(tr("The file has no {part} {name}.", **named), facet, values)
    raise InputError(
        tr("The file names no {part} {name}. Leave out {argument}=.", argument=facet, **named)
    )


def _name(text: str) -> str:
    """A spreadsheet drops the zeros that open a code."""
    return plain(text).lstrip("0") or text


def _naming(series: list[Series], region: str) -> list[Series]:
    """The series whose heading, sheet or title names a region."""
    names = [[each.column, each.sheet, *each.titles] for each in series]
    exact = [each for each, own in zip(series, names, strict=True) if region in map(_name, own)]
    if exact:
        return exact
    # A part of a name is no proof: "Riau" is in "Kepulauan Riau".
    titled = any(f" {region} " in f" {plain(title)} " for title in series[0].titles)
    return series if titled and len(_values(series, "titles")) == 1 else []


def _likely_columns(series: list[Series], notes: list[str], warnings: list[str]) -> list[Series]:
    counts = [
        each for each in series if not (is_share(each.heading.text) or is_share(each.beside[0]))
    ]
    if not counts:
        raise InputError(
            tr("The table holds percentages or ratios. A census needs counts of people.")
        )
    tables: dict[tuple[str, str], list[Series]] = defaultdict(list)
    for each in counts:
        tables[each.sheet, each.table].append(each)
    kept, dropped = [], []
    for table in tables.values():
        sexes = {each.heading.sex for each in table} & set(SEXES)
        sexed = [each for each in table if each.heading.sex in SEXES] or table
        ordinary = [each for each in sexed if each.heading.ordinary]
        if not ordinary or _values(ordinary, "sex") != _values(sexed, "sex"):
            ordinary = sexed
        names = set(_values(ordinary, "column"))
        for each in table:
            stray = each.heading.is_missing and each.heading.column > each.age_column
            if each.column in names and (each.heading.sex or each.heading.ordinary or not sexes):
                kept.append(each)
            elif not each.heading.sex and (len(sexes) == 1 or (sexes and stray)):
                warnings.append(
                    tr(
                        "The column {name} names no sex, so it was left out.",
                        name=quoted(each.heading.text),
                    )
                )
            else:
                dropped.append(each.heading.text)
    if dropped:
        notes.append(
            tr("These columns were not used: {names}.", names=listed(list(dict.fromkeys(dropped))))
        )
    return kept


def _with_ages(series: list[Series]) -> list[Series]:
    """Leave out a region or year that has nothing but a total."""

    def has_ages(each: Series) -> bool:
        ages = (parse_age(row.at(each.age_column)) for row in each.rows)
        return any(age and age.is_group for age in ages)

    real = {(each.sheet, each.region, each.year) for each in series if has_ages(each)}
    if not real:
        raise ColumnsNeeded(tr("The chosen part of the file has no counts by age."))
    return [each for each in series if (each.sheet, each.region, each.year) in real]


def _only_one(series: list[Series], facet: str) -> None:
    if len(_values(series, facet)) < 2:
        return
    if _compete(series, "sheet"):
        facet = "sheet"
    values = [value for value in _values(series, facet) if value]
    if len(values) < 2:
        cause = tr("The file has counts for some rows with no {part}.", part=tr(facet))
    else:
        cause = tr(_MANY[facet], count=len(values))
    raise ChoiceNeeded(cause, facet, values)


def _compete(series: list[Series], facet: str) -> bool:
    """Whether the values of a facet are rivals, and not just one for each sex."""
    pairs = {(getattr(each, facet), each.sex) for each in series}
    values = len(_values(series, facet))
    return values > 1 and not (len(pairs) == values == len(_values(series, "sex")))


def _areas(
    series: list[Series], wanted: str | None, notes: list[str], warnings: list[str]
) -> list[list[Series]]:
    areas = _values([each for each in series if each.sex in SEXES] or series, "area")
    if wanted in areas:
        chosen = [wanted]
        notes.append(tr("The {area} population was read.", area=tr(chosen[0])))
    elif wanted in (None, "total") and "total" in areas:
        chosen = ["total"]
        if len(areas) > 1:
            notes.append(tr('The total of urban and rural was read. For one, give area="urban".'))
    elif wanted in (None, "total") and len(areas) == 2:
        chosen = areas
        notes.append(tr("The file has no total of urban and rural, so the two were added up."))
    elif wanted is None:
        chosen = areas
        warnings.append(tr("The file has only the {area} population.", area=tr(areas[0])))
    else:
        raise ChoiceNeeded(tr("The file has no {area} population.", area=tr(wanted)), "area", areas)
    return [[each for each in series if each.area == area] for area in chosen]


def _by_sex(
    series: list[Series], wanted: str | None, notes: list[str], warnings: list[str]
) -> BySex:
    if _compete(series, "sheet"):
        sheets = _values(series, "sheet")
        raise ChoiceNeeded(tr(_MANY["sheet"], count=len(sheets)), "sheet", sheets)
    sexed = [each for each in series if each.sex in SEXES]
    main = sexed or [each for each in series if not each.sex]
    if not main:
        raise ColumnsNeeded(
            tr("The file has counts for both sexes together only. It needs each sex.")
        )
    if _compete(main, "table"):
        if not (all(each.export for each in main) and _agree(main)):
            cause = tr("The file has several tables or records for the same ages.")
            if names := list(dict.fromkeys(main[0].parted_by)):
                cause = tr("The same ages come once for each {column}.", column=listed(names))
            raise ChoiceNeeded(cause, "table", _values(main, "table"))
        notes.append(
            tr(
                "These records agree and were read as one: {names}.",
                names=listed(_values(main, "table")),
            )
        )
    if _compete(main, "column"):
        cause = tr("More than one column could hold the counts.")
        raise ChoiceNeeded(cause, "column", _values(main, "column"))
    if sexed and not all(each.heading.ordinary for each in sexed):
        texts = list(dict.fromkeys(each.heading.text for each in sexed))
        notes.append(tr("The people were counted from {names}.", names=listed(texts)))
        if len(_values(sexed, "column")) > 1:
            warnings.append(
                tr("The columns {names} may not count the same thing.", names=listed(texts))
            )
    if subject := dict(main[0].rows[0].said).get("label"):
        notes.append(tr("The people were counted from {names}.", names=quoted(subject)))
    if not sexed:
        name = quoted(main[0].heading.text)
        if wanted is None:
            cause = tr("The file does not say which sex {name} counts.", name=name)
            raise ChoiceNeeded(cause, "sex", SEXES)
        notes.append(tr("The counts in {name} were taken as {sex}.", name=name, sex=tr(wanted)))
        return {wanted: main}
    return _labelled(series, sexed, wanted, notes, warnings)


def _labelled(
    series: list[Series],
    sexed: list[Series],
    wanted: str | None,
    notes: list[str],
    warnings: list[str],
) -> BySex:
    sexes = [sex for sex in SEXES if sex in _values(sexed, "sex")]
    if wanted and wanted not in sexes:
        raise ChoiceNeeded(tr("The file has no {sex} counts.", sex=tr(wanted)), "sex", sexes)
    sources = _values(sexed, "sex_source")
    if "code" in sources:
        notes.append(tr("Sex 1 was read as male and sex 2 as female."))
    if "title" in sources:
        notes.append(
            tr("The sex ({sexes}) was taken from the titles.", sexes=", ".join(map(tr, sexes)))
        )
    by_sex = {sex: [e for e in sexed if e.sex == sex] for sex in ([wanted] if wanted else sexes)}
    if "unknown" in _values(series, "sex"):
        warnings.append(tr("The people of unknown sex were left out."))
    elif len(by_sex) == 2:
        both = [each for each in series if each.sex in ("both", "")]
        if len(_values(both, "column")) == 1:
            by_sex["both"] = both
    return by_sex


def _agree(series: list[Series]) -> bool:
    seen: dict[tuple[str, Age | None], Cell] = {}
    for each in series:
        for row in each.rows:
            count = row.at(each.heading.column)
            if seen.setdefault((each.sex, parse_age(row.at(each.age_column))), count) != count:
                return False
    return True
