"""The Bayesian method."""

from ...language import tr
from ...survival.bayesian.two_censuses import BayesianEstimate
from ..word.blocks import Blocks, Formula, Worked
from .levels import limits, model_ratios
from .notation import example, given, n


def method(result: BayesianEstimate) -> Blocks:
    yield from model_ratios(result)
    yield tr(
        "The level, the family and the coverage of the second census are unknown. Together they "
        "are $\\theta$. Bayes' rule weighs each $\\theta$ by its prior and by how well it explains "
        "the ratios $S$, and the estimate is the weighted mean of the survivors."
    )
    yield Formula(r"p(\theta ∣ S) \propto p(S ∣ \theta) \, p(\theta)")
    yield Formula(r"l_x = \sum_{\theta} p(\theta ∣ S) \, l_x(\theta)")
    yield from limits(result)


def worked(result: BayesianEstimate) -> Blocks:
    row, age, group = example(result)
    ratio, stated = result.cohorts["ratio"].iloc[row], result.settings.coverage
    yield tr(
        "The coverage of the second census is estimated at {coverage:.4f}. Over that coverage, the "
        "ratio of the cohort aged {group} at the first census is:",
        coverage=result.coverage,
        group=group,
    )
    yield Worked(
        rf"S'({age}) = {n(ratio)} \times \frac{{{given(stated)}}}{{{n(result.coverage)}}} = "
        + n(ratio * stated / result.coverage)
    )
