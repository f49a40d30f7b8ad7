"""Each edition is complete, and is what its catalogue gives. docs/languages.md renews them."""

import nbformat
import pytest
from edition.catalogue import Catalogue
from edition.notebooks import content, other_results, translated
from edition.texts import NOTEBOOKS, notebook_names, texts
from edition.unmarked import unmarked

from lifetable_helpers.language import CATALOGUES, languages


@pytest.fixture(scope="module", params=languages()[1:])
def catalogue(request):
    return Catalogue(CATALOGUES / request.param)


def test_all_that_the_package_says_goes_through_tr():
    assert list(unmarked()) == []


def test_no_text_is_untranslated_or_stale(catalogue):
    assert list(catalogue.gaps(texts())) == []


def test_translations_keep_placeholders_formulas_and_numbers(catalogue):
    assert list(catalogue.faults()) == []


def test_the_edition_has_the_english_notebooks_and_no_others(catalogue):
    folder = NOTEBOOKS / catalogue.language
    stored = [*folder.glob("*.ipynb"), *folder.glob("solutions/*.ipynb")]
    assert {path.relative_to(folder) for path in stored} == set(notebook_names())


@pytest.mark.parametrize("name", notebook_names(), ids=lambda name: name.stem)
def test_a_stored_notebook_is_generated_and_has_the_english_results(catalogue, name):
    english = nbformat.read(NOTEBOOKS / name, 4)
    stored = nbformat.read(NOTEBOOKS / catalogue.language / name, 4)
    generated = translated(english, name, catalogue.language, catalogue.translations())
    assert content(stored) == content(generated)
    assert list(other_results(english, stored)) == []
