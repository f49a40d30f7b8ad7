"""What can and cannot be reproduced of Purwianti et al. (2017), section 6."""

import numpy as np
import pytest
from scipy.integrate import trapezoid
from scipy.optimize import curve_fit
from scipy.stats import gamma

import lifetable_helpers as lt
from lifetable_helpers.tables.continuous import (
    Curve,
    compare_curves,
    fit_law,
    printed_curve,
    residuals,
)

TABLE_4 = lt.printed("purwianti_table_4")
TABLE_5 = lt.printed("purwianti_table_5")
LX = TABLE_4["lx"] / 100_000


def squares(curve):
    return (residuals(curve, TABLE_4) ** 2).sum()


def test_least_squares_on_survivors_gives_the_printed_weibull_curve():
    fit = fit_law(TABLE_4, "weibull")
    assert dict(fit.parameters) == pytest.approx(dict(printed_curve("weibull").parameters), 2e-5)
    assert fit.converged and not fit.at_bound and not fit.loose
    assert round(compare_curves({"": fit}, TABLE_4).iloc[0]["R²"], 4) == 0.9966


@pytest.mark.parametrize(
    ("law", "area", "divided"),
    [
        ("weibull", 70.72, 73.74),
        ("log-logistic", 71.27, 74.90),
        ("logit-exponential", 70.27, 72.16),
    ],
)
def test_the_printed_life_expectancy_is_the_area_over_the_curves_start(law, area, divided):
    curve = printed_curve(law)
    assert round(curve.ex(0), 2) == area
    assert round(curve.ex(0) / curve.lx(0), 2) == divided
    assert curve.ex(0) / curve.lx(0) == pytest.approx(TABLE_5.loc[law, "e0"], abs=0.008)


def test_so_is_that_of_the_curve_for_the_unprinted_original_data():
    curve = Curve("logit-exponential", {"a1": 0.001, "a2": 0.1, "a3": 1, "a4": 1.53678})
    assert round(curve.ex(0) / curve.lx(0), 2) == 72.28


@pytest.mark.parametrize(
    ("law", "least", "most"), [("log-logistic", 0.99, 0.999), ("logit-exponential", 0.6, 0.65)]
)
def test_a_refit_finds_a_better_optimum(law, least, most):
    assert least < squares(fit_law(TABLE_4, law)) / squares(printed_curve(law)) < most


def test_the_gamma_parameters_come_back_only_with_the_shape_held_at_100():
    def density(x, a1, a3, a2=100):
        return a1 * gamma.pdf(x, a2, scale=a3)

    ages, deaths = LX.index[:-1], -np.diff(LX)
    held, _ = curve_fit(density, ages, deaths, p0=[5, 0.7])
    assert held == pytest.approx(TABLE_5.loc["gamma", ["a1", "a3"]].tolist(), rel=2e-5)
    free, _ = curve_fit(density, ages, deaths, p0=[*held, 100])
    assert round(free[2]) == 177


def test_the_gammas_life_expectancy_is_not_reproduced():
    _, shape, scale = TABLE_5.loc["gamma", ["a1", "a2", "a3"]]
    assert printed_curve("gamma").ex(0) == pytest.approx(shape * scale)
    assert TABLE_5.loc["gamma", "e0"] - shape * scale > 13


def test_table_4_has_another_life_expectancy_and_three_stray_rows():
    assert round(trapezoid(LX, LX.index), 2) == 70.57
    gaps = (TABLE_4["lx"] - lt.model_life_table(22, "female")["lx"]).dropna().abs()
    assert list(gaps.index[gaps > 200]) == [50, 75, 80]
