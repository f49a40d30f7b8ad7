import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from widget_driver import on_screen

import lifetable_helpers as lt
from lifetable_helpers.plots.continuous import fitted_curves
from lifetable_helpers.tables.continuous import (
    LAWS,
    Curve,
    compare_curves,
    fit_law,
    fitting,
    printed_curve,
    residuals,
)
from lifetable_helpers.widgets.continuous import law_explorer

TRUE = {
    "weibull": [0.95, 76, 6],
    "log-logistic": [0.94, 42, 9.8],
    "gamma": [0.94, 32, 2.2],
    "logit-exponential": [0.11, 0.04, 1.02, 1.7],
    "gompertz": [2e-4, 0.08],
    "makeham": [4e-5, 0.1, 0.002],
    "siler": [7e-5, 0.093, 8e-4, 0.08, 2.2],
    "heligman-pollard": [0.0026, 0.017, 0.13, 0.0012, 8.5, 22, 9e-5, 1.095],
}
MEN = lt.model_life_table(20, "male")
every_law = pytest.mark.parametrize("law", LAWS)


def known(law):
    return Curve(law, dict(zip(LAWS[law].ranges, TRUE[law], strict=True)))


@every_law
def test_the_force_is_the_slope_of_minus_log_survivors(law):
    curve, ages, step = known(law), np.array([0.4, 3.3, 21.5, 64.2, 99.9]), 1e-5
    slope = (curve.hazard(ages + step) - curve.hazard(ages - step)) / (2 * step)
    assert curve.force(ages).to_numpy() == pytest.approx(slope, rel=1e-5, abs=1e-10)


@every_law
def test_life_expectancy_and_premiums_agree_with_adaptive_integration(law):
    curve = known(law)

    def lx(age):
        return float(np.exp(-curve.hazard(age)))

    area = quad(lx, 62.5, 150, epsabs=1e-6)[0] + quad(lx, 150, np.inf)[0]
    assert curve.ex(62.5) == pytest.approx(area / lx(62.5), abs=1e-5)
    cost = quad(lambda t: 1.05**-t * curve.force(40 + t) * lx(40 + t), 0, 20, epsabs=1e-6)[0]
    policy = curve.premium(40, 20, 0.05, benefit=100)
    assert policy.single == pytest.approx(100 * cost / lx(40), rel=1e-4)
    payments = sum(1.05**-t * lx(40 + t) / lx(40) for t in range(20))
    assert policy.yearly * payments == pytest.approx(policy.single)
    assert curve.premium(0, None, 0).single == pytest.approx(1)


def test_heligman_and_pollards_formula_gives_the_tables_own_q():
    A, B, C, D, E, F, G, H = TRUE["heligman-pollard"]
    x = np.arange(1, 100)
    odds = A ** ((x + B) ** C) + D * np.exp(-E * (np.log(x) - np.log(F)) ** 2) + G * H**x
    table = known("heligman-pollard").life_table()
    assert (table["qx"] / table["px"]).loc[1:99].to_numpy() == pytest.approx(odds)
    assert table.loc[0, "qx"] / table.loc[0, "px"] == pytest.approx(A**B**C + G)


@every_law
def test_the_single_year_table_is_the_curve(law):
    curve = known(law)
    table = curve.life_table(110)
    assert list(table.index) == list(range(111)) and table.loc[0, "lx"] == 100_000
    assert table["lx"].to_numpy()[1:] == pytest.approx(100_000 * curve.lx(range(1, 111)).to_numpy())
    assert table["ex"].to_numpy() == pytest.approx(curve.ex(range(111)).to_numpy())


@every_law
def test_a_fit_to_the_rates_recovers_a_known_curve(law):
    fit = fit_law(known(law).life_table().loc[MEN.index], law, on="rates")
    assert list(fit.parameters.values()) == pytest.approx(TRUE[law], rel=1e-3)
    assert fit.converged


@pytest.mark.parametrize("law", ["gompertz", "makeham", "siler", "heligman-pollard"])
def test_so_does_a_fit_to_the_survivors(law):
    fit = fit_law(known(law).life_table(), law)
    assert list(fit.parameters.values()) == pytest.approx(TRUE[law], rel=1e-3)


@every_law
@pytest.mark.parametrize(
    "table",
    [
        lt.log_quadratic(0.03, "female"),
        lt.single_year_table(MEN, "male"),
        lt.model_life_table(20, "male", person_years="south-sulawesi"),
    ],
    ids=["to 110", "single years", "0-4 as one group"],
)
def test_any_shape_of_table_is_fitted(law, table):
    fit = fit_law(table, law)
    assert compare_curves({law: fit}, table).loc[law, "R²"] > 0.95
    if fit.tail_fault:
        assert law == "log-logistic" and fit.tail_fault in fit.warnings
    else:
        assert abs(fit.ex(0) - table.loc[0, "ex"]) < 8


@every_law
def test_a_table_that_starts_later_is_fitted_or_refused(law):
    later = MEN.loc[30:]
    if LAWS[law].needs_childhood:
        with pytest.raises(lt.InputError, match="infancy.*starts at age 30"):
            fit_law(later, law)
        return
    fit = fit_law(later, law)
    assert fit.parameters == fit_law(MEN, law, from_age=30).parameters
    assert fit.ex(30) == pytest.approx(MEN.loc[30, "ex"], abs=3)
    assert fit.life_table().index[0] == 30
    with pytest.raises(lt.InputError, match="from 30 to 130"):
        fit.lx(20)


def test_a_fit_repeats_exactly_and_ignores_the_years_in_the_open_group():
    none_after_80 = lt.model_life_table(20, "male", person_years="thesis")
    assert fit_law(none_after_80, "siler").parameters == fit_law(MEN, "siler").parameters


def test_a_fit_says_when_it_does_not_converge(monkeypatch):
    monkeypatch.setattr(fitting, "MAX_STEPS", 10)
    fit = fit_law(MEN, "logit-exponential")
    assert not fit.converged and "did not converge in 10 steps" in repr(fit)


def test_a_parameter_on_a_limit_or_loose_is_named_and_gets_no_digits():
    needless = fit_law(known("gompertz").life_table(), "makeham")
    assert needless.at_bound == ("c",) and "on a limit" in needless.parameter_table().text
    no_infants = fit_law(MEN.drop(1), "siler")
    assert {"d", "g"} <= {*no_infants.loose, *no_infants.at_bound}
    assert fit_law(MEN, "siler", on="rates").warnings == []


def test_a_poor_fit_and_a_low_start_are_named():
    said = " ".join(fit_law(lt.printed("purwianti_table_4"), "weibull", on="rates").warnings)
    assert "by 25 people in 100" in said and "starts at 0.978" in said


def test_groups_without_deaths_are_left_out_of_the_rates_with_a_warning():
    lx = MEN["lx"].copy()
    lx[15] = lx[10]
    fit = fit_law(lx, "siler", on="rates")
    assert "no deaths are left out of the fit: 1" in " ".join(fit.warnings)
    assert 10 not in residuals(fit, lx, "rates").index


@pytest.mark.parametrize("values", [(1, 2.5, 0.9), (1, 0.01, 1), (0.95, 14, 3)])
def test_a_curve_that_falls_too_slowly_has_no_life_expectancy(values):
    curve = Curve("log-logistic", dict(zip(["a1", "a2", "a3"], values, strict=True)))
    assert 0 < curve.lx(80) < 1
    for use in (lambda: curve.ex(0), curve.life_table, lambda: curve.premium(40, 10, 0.05)):
        with pytest.raises(lt.InputError, match="falls too slowly"):
            use()
    assert np.isnan(compare_curves({"": curve}, MEN).iloc[0]["e(0)"])


def test_a_curve_that_runs_out_of_people_ends_its_table_there():
    curve = Curve("gompertz", {"a": 0.001, "b": 0.2})
    table = curve.life_table()
    assert table.index[-1] == 57 and np.isfinite(table.to_numpy()).all()
    with pytest.raises(lt.InputError, match="nobody alive at age 90"):
        curve.ex([40, 90])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fit_law(MEN, "normal"), "law must be one of"),
        (lambda: fit_law(MEN, "siler", on="deaths"), "on must be one of"),
        (lambda: fit_law([1, 0.9], "siler"), "must be a life table"),
        (lambda: fit_law(MEN["qx"], "siler"), "lx rises"),
        (lambda: fit_law(MEN["lx"].drop(5).reindex(MEN.index), "siler"), "age 5 is empty"),
        (lambda: fit_law(MEN.iloc[:9], "heligman-pollard"), "has 8 parameters"),
        (lambda: fit_law(pd.Series(1.0, MEN.index), "gompertz"), "the table has 0"),
        (lambda: fit_law(MEN, "makeham", from_age=33), "starts at 33"),
        (lambda: Curve("gompertz", {"a": 0.001}), "parameters a, b"),
        (lambda: Curve("makeham", {"a": 0.001, "b": 0.1, "c": -0.01}), "c must be from"),
        (lambda: Curve("weibull", {"a1": 1.2, "a2": 70, "a3": 5}), "a1 must be from"),
        (lambda: Curve("siler", known("siler").parameters, 30), "cannot start at age 30"),
        (lambda: printed_curve("siler"), "printed curve"),
        (lambda: known("siler").lx(-1), "age must be from 0"),
        (lambda: known("siler").ex("forty"), "age must be a number"),
        (lambda: known("siler").premium(40, 20, 5), "5% is 0.05"),
        (lambda: known("siler").premium(40, 2.5, 0.05), "whole number"),
        (lambda: compare_curves({"a table": MEN}, MEN), "must come from fit_law"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(lt.InputError, match=cause):
        call()


def test_the_figure_draws_the_residuals_and_keeps_labels_as_text():
    fit = fit_law(MEN, "siler")
    figure = fitted_curves({"_costs $5 or $6": fit}, MEN, "A title")
    top, bottom = figure.axes
    assert top.get_legend().get_texts()[1].get_text() == r" _costs \$5 or \$6"
    assert bottom.lines[1].get_ydata() == pytest.approx(100 * residuals(fit, MEN).to_numpy())


def test_the_explorer():
    explorer = law_explorer()
    explorer.set(source="Purwianti's table 4")
    text, _ = on_screen(explorer)
    assert "e(0) = 70.72" in text and "starts at 0.959" in text and "77.7" in text
    assert explorer.controls["level"].disabled
    explorer.set(law="siler", from_age=30)
    assert "part for infancy" in on_screen(explorer)[0]
    explorer.set(law="log-logistic", from_age=0, source="A model life table", level=2)
    assert "falls too slowly" in on_screen(explorer)[0]
    assert list(explorer.tabs.titles) == ["At any age", "Parameters"]
