"""The benchmark's targets, and the table that chapter 17 shows."""

import importlib
from pathlib import Path

import pandas as pd
import pytest

import lifetable_helpers as lt

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"


def test_the_default_priors_are_the_mean_of_those_chosen_on_each_half():
    chosen = pd.read_csv(BENCHMARKS / "priors.csv", index_col="for_half").mean()
    defaults = {name: getattr(lt.Priors(), name) for name in chosen.index}
    assert defaults == pytest.approx(chosen.to_dict(), rel=0.05)


def test_the_stored_scores_are_current_and_meet_the_targets(outside, monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    accuracy = importlib.import_module("accuracy")
    real = accuracy.RealCases.read(outside)
    cases = real.pairs[real.pairs["scored"]]
    scores = {name: accuracy.score(found, cases) for name, found in accuracy.trials(real, cases)}
    found, stored = pd.DataFrame(scores).T, lt.method_scores()
    assert len(cases) == 386
    pd.testing.assert_frame_equal(
        found, stored[found.columns], check_dtype=False, check_names=False, atol=0.006
    )
    share = stored["share_of_projection"]
    assert share["bayesian"] <= 0.8 and share["series"] <= 0.65
    with_intervals = found.dropna(subset="holds")
    assert len(with_intervals) == 4 and with_intervals["failures"].sum() == 0
    assert with_intervals["holds"].between(0.85, 0.95).all()
    assert (with_intervals["holds_under_70"] >= 0.83).all()
