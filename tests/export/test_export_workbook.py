"""The workbook's formulas, recalculated by LibreOffice, against the package's own numbers."""

import io
import shutil
import subprocess

import openpyxl
import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.export import Report

INDONESIA = lt.indonesia(2010), lt.indonesia(2020)
SULAWESI = lt.south_sulawesi(2010), lt.south_sulawesi(2020)
MIGRANTS = pd.Series([900.0, 500, -300, -2500, 4000, 1500, 300], index=range(0, 35, 5))
LIVE_METHODS = ("coale-demeny", "logit", "projection")


def simulated(level, interval, sex="male", **more):
    first, second = lt.simulate_censuses(level, sex, interval, **more)
    return first.round(), (second * [1 + 0.004 * (at % 3 - 1) for at in range(len(second))]).round()


def with_count(counts, age, value):
    return counts.mask(counts.index == age, value)


FIRST, SECOND = simulated(15, 10)
CASES = {
    "indonesia": (INDONESIA, 9.75, {}),
    "thesis": (INDONESIA, 9.75, {**lt.THESIS_WAY, "person_years": "thesis", "k": 0.9967}),
    "sulawesi": (
        SULAWESI,
        9.75,
        {"sex": "female", "between": {50: (18, 20)}, "person_years": "south-sulawesi"},
    ),
    "joined children, split": (SULAWESI, 8.2, {"coverage": 1.03}),
    "range": (INDONESIA, 10.33, {"level_range": (18, 23), "cohort_ages": (10, 55)}),
    "median, open": ((FIRST, SECOND), 10, {"average": "median", "include_open": True}),
    "high mortality": (simulated(2, 5, "female"), 5, {"sex": "female", "family": "south"}),
    "single years": (simulated(18, 8, single_years=True), 8, {"straddle": "quadratic"}),
    "empty cohorts": ((with_count(FIRST, 20, 0), with_count(SECOND, 45, 0)), 10, {}),
    "empty group, split": ((FIRST, with_count(SECOND, 75, 0)), 9, {}),
    "a limit only": (INDONESIA, 9.75, {"method": "projection"}),
    "projection, closed": (
        (FIRST, SECOND),
        10,
        {"method": "projection", "include_open": False, "average": "mean"},
    ),
    "logit, own anchor": (INDONESIA, 9.75, {"method": "logit", "level_range": (15, 24)}),
    "logit, steep": (
        (FIRST, SECOND * (1 - (SECOND.index.to_numpy() / 81) ** 2) ** 2),
        10,
        {"method": "logit", "q5": 0.1, "standard": lt.log_quadratic(0.1, "male")},
    ),
    "bayesian": (INDONESIA, 9.75, {"method": "bayesian"}),
    "bayesian, split": (simulated(15, 7), 7, {"method": "bayesian", "person_years": "thesis"}),
}
for method in LIVE_METHODS:
    options = {"method": method, **({"q5": 0.13} if method == "logit" else {})}
    CASES[f"{method}, split"] = (simulated(15, 7.4), 7.4, options)
    CASES[f"{method}, migrants"] = (
        simulated(15, 12.6, open_age=70),
        12.6,
        {**options, "migration": MIGRANTS, "coverage": 1.01, "family": "north"},
    )


def estimate(case, second=None):
    (first, own), interval, options = CASES[case]
    second = own if second is None else second
    return lt.estimate(first, second, interval=interval, **{"sex": "male", **options})


def opened(content, *, values):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def column(book, sheet, name):
    heading, *rows = book[sheet].iter_rows(min_row=4, values_only=True)
    end = next((at for at, row in enumerate(rows) if row[0] is None), len(rows))
    return [row[heading.index(name)] for row in rows[:end]]


def near(value):
    return pytest.approx(value, rel=1e-7, abs=1e-8) if isinstance(value, int | float) else value


def assert_holds(book, result):
    for sheet, name, values in [
        ("Cohorts", "ratio", result.cohorts["ratio"]),
        *(("Life table", name, values) for name, values in result.life_table.items()),
    ]:
        expected = ["–" if pd.isna(value) else near(value) for value in values]
        assert column(book, sheet, name) == expected, name


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """Each case after LibreOffice, and each split case again with one count changed."""
    office = shutil.which("soffice") or shutil.which("libreoffice")
    if office is None:
        pytest.skip("LibreOffice is not installed, so nothing can recalculate the workbook")
    folder = tmp_path_factory.mktemp("workbooks")
    books = {case: opened(Report(estimate(case)).workbook, values=False) for case in CASES}
    for method in LIVE_METHODS:
        book = opened(Report(estimate(f"{method}, split")).workbook, values=False)
        assert book["Second census"]["A15"].value == "50–54"
        book["Second census"]["B15"].value *= 1.2
        books[f"{method}, changed"] = book
    paths = [folder / f"{number}.xlsx" for number in range(len(books))]
    for path, book in zip(paths, books.values(), strict=True):
        book.save(path)  # openpyxl drops the stored values, so every one must be recalculated.
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600)
    return {
        case: opened((folder / "out" / path.name).read_bytes(), values=True)
        for case, path in zip(books, paths, strict=True)
    }


@pytest.mark.parametrize("case", CASES)
def test_every_formula_recalculates_to_the_value_stored_with_it(case, recalculated):
    result = estimate(case)
    stored = opened(Report(result).workbook, values=True)
    assert_holds(stored, result)
    for page in stored:
        for cell in (cell for row in page.iter_rows() for cell in row):
            again = recalculated[case][page.title][cell.coordinate].value
            assert again == near(cell.value), cell


@pytest.mark.parametrize("method", LIVE_METHODS)
def test_a_changed_count_moves_the_ratios_and_the_life_table_as_in_python(method, recalculated):
    case = f"{method}, split"
    second = CASES[case][0][1]
    before, after = estimate(case), estimate(case, with_count(second, 50, second[50] * 1.2))
    assert after.cohorts["ratio"][45] > 1 > before.cohorts["ratio"][45]
    assert abs(after.e0 - before.e0) > 0.01
    assert_holds(recalculated[f"{method}, changed"], after)


def test_the_steep_case_reaches_the_rule_for_groups_where_most_die():
    assert estimate("logit, steep").life_table["px"].iloc[:-1].min() < 0.2


@pytest.mark.parametrize("case", ["indonesia", "a limit only", "logit, split", "bayesian"])
def test_the_working_is_formulas_and_each_shows_a_value(case):
    content = Report(estimate(case)).workbook
    book, stored = opened(content, values=False), opened(content, values=True)
    live = {
        "Second census": ["prorated"],
        "Cohorts": ["first", "adjusted", "second", "corrected", "ratio"],
        "Life table": ["dx", "qx", "px", "mx", "Lx", "Tx", "ex", *["lx"] * (case != "bayesian")],
    }
    for sheet, names in live.items():
        for name in names:
            assert all(cell.startswith("=") for cell in column(book, sheet, name))
            assert all(cell >= 0 for cell in column(stored, sheet, name))
    assert book.sheetnames[0] == "Settings"
    assert set(estimate(case).warnings) <= set(column(book, "Settings", "value"))
