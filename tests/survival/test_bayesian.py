import importlib.util
from pathlib import Path

import pandas as pd
import pytest

import lifetable_helpers as lt
from lifetable_helpers.tables.families import FAMILIES

FIRST, SECOND = lt.simulate_censuses(16.4, "male")
TRUE = lt.model_life_table(16.4, "male")
INDONESIA = lt.indonesia(2010), lt.indonesia(2020)


def estimate(first=FIRST, second=SECOND, **options):
    given = {"sex": "male", "interval": 10, "method": "bayesian"}
    return lt.estimate(first, second, **(given | options))


def width(result):
    return result.e10_interval[1] - result.e10_interval[0]


@pytest.mark.parametrize("interval", [*range(5, 16), 9.75])
@pytest.mark.parametrize("level", [6, 15, 23])
def test_good_counts_give_the_level_back_inside_the_interval(level, interval):
    result = estimate(*lt.simulate_censuses(level, "male", interval), interval=interval)
    low, high = result.e10_interval
    assert low < lt.model_life_table(level, "male").at[10, "ex"] < high and low < result.e10 < high
    assert result.level == pytest.approx(level, abs=0.7)


@pytest.mark.parametrize("family", FAMILIES)
def test_precise_counts_reveal_their_family(family):
    counts = lt.simulate_censuses(12, "male", family=family)
    result = estimate(*counts, priors=lt.Priors(noise=0.001, misfit=0.02))
    assert result.family_posterior["posterior"].idxmax() == family.title()


@pytest.mark.parametrize("coverage", [0.97, 1.04])
def test_it_uses_every_cohort_and_finds_part_of_an_unequal_coverage(coverage):
    result = estimate(second=coverage * SECOND)
    assert (result.cohorts["left_out"] == "").all()
    assert 0.5 < (result.coverage - 1) / (coverage - 1) < 1
    projected = estimate(second=coverage * SECOND, method="projection")
    assert abs(result.e10 - TRUE.at[10, "ex"]) < abs(projected.e10 - TRUE.at[10, "ex"])


def test_a_stated_coverage_is_the_centre_of_the_prior():
    assert estimate(second=1.05 * SECOND, coverage=1.05).e10 == pytest.approx(estimate().e10)


def test_one_wild_cohort_counts_for_little():
    second = SECOND.mask(SECOND.index == 40, 1.4 * SECOND)
    wild, projected = estimate(second=second), estimate(second=second, method="projection")
    assert "less than half: 30–34" in " ".join(wild.warnings)
    assert abs(wild.level - estimate().level) < 0.5 < abs(projected.level - 16.4)


def test_evidence_narrows_the_interval_and_doubt_widens_it():
    assert width(estimate(q5=0.13)) < width(estimate())
    widths = [
        width(estimate(priors={"coverage_sd": sd, "coverage_right": 0})) for sd in (0, 0.015, 0.05)
    ]
    assert widths == sorted(widths)


def test_the_band_and_the_margins():
    result = estimate()
    band = result.band.loc[1:]
    assert (band["low"] < TRUE["lx"].loc[1:]).all() and (TRUE["lx"].loc[1:] < band["high"]).all()
    assert band["lx"].tolist() == pytest.approx(result.life_table["lx"].loc[1:].tolist())
    for margin in (result.level_posterior, result.family_posterior, result.coverage_posterior):
        assert margin.sum().tolist() == pytest.approx([1, 1])


@pytest.mark.parametrize(
    ("counts", "options", "warning"),
    [
        (INDONESIA, {"interval": 9.75}, "contradict the prior on coverage"),
        (lt.simulate_censuses(3, "male"), {}, "contradict the prior on the level"),
        ((FIRST, SECOND), {"q5": 0.005}, "contradict q5"),
        ((FIRST, 1.12 * SECOND), {"priors": {"coverage_sd": 0.1}}, "edge of the grid"),
    ],
)
def test_counts_that_contradict_a_prior_get_a_warning(counts, options, warning):
    assert warning in " ".join(estimate(*counts, **options).warnings)
    assert estimate().warnings == []


@pytest.mark.parametrize(
    ("priors", "error"),
    [
        ({"coverage_sd": 2}, "coverage_sd must be from"),
        ({"sd": 1}, "no prior 'sd'"),
        (3, "lt.Priors"),
    ],
)
def test_a_bad_prior_is_refused(priors, error):
    with pytest.raises(lt.InputError, match=error):
        estimate(priors=priors)


def test_accuracy_on_the_held_out_countries(outside):
    path = Path(__file__).resolve().parents[2] / "benchmarks" / "accuracy.py"
    spec = importlib.util.spec_from_file_location("accuracy", path)
    accuracy = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(accuracy)
    table = accuracy.choose_half(pd.read_csv(outside / "wpp2019_decades.csv"), "held-out")
    scores = accuracy.score(accuracy.trials(table, draws=20, seed=0)).xs("bayesian", level="method")
    assert (scores["failures"] == 0).all()
    assert (scores["over best classical"] <= [1, 0.8, 0.8]).all()
    assert scores["holds"].iloc[1:].between(0.85, 0.95).all()
