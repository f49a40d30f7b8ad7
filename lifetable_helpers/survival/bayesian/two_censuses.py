"""A posterior over level, family and relative coverage, with an interval for e(10).

No source gives an uncertainty; the model is this workbook's own. docs/accuracy.md describes it.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...arrays import Array
from ...counts.ages import age_labels
from ...display import Shown, note
from ...models.coale_demeny import lx_to_e10
from ...tables.families import FAMILIES
from ...tables.life_tables import ABRIDGED_AGES, RADIX
from .. import selection as pick
from ..cohorts import Cohorts
from ..expected_ratios import level_ratios, read_levels
from ..findings import Findings
from ..priors import TOP_LEVEL
from ..result import Estimate, Step
from ..settings import Settings
from . import posterior as grid
from .grid_tables import GRID_LEVELS, grid_tables

_SURPRISE = 2.5  # in a prior's own standard deviations
_PILED_UP = 0.2  # of the posterior, on the two points at either end of a grid
_DOUBTED = 0.5  # a cohort's weight


@dataclass(frozen=True)
class BayesianFit(pick.Fit):
    e10_interval: Array  # the 5% and 95% points
    coverage: Array  # the posterior mean, with the stated coverage in it
    is_bound: np.ndarray
    posterior: grid.Posterior


def _piled_up(weights: Array) -> np.ndarray:
    return np.maximum(weights[:, :2].sum(axis=-1), weights[:, -2:].sum(axis=-1)) > _PILED_UP


def fit(cohorts: Cohorts, settings: Settings, findings: Findings) -> BayesianFit:
    sex, family, priors = settings.sex, settings.family, settings.priors
    left_out = pick.first_reason(*pick.unwanted(cohorts, settings))
    pick.judge(left_out, findings)
    posterior = grid.posterior(cohorts, left_out == pick.USED, settings)

    tables, e10 = grid_tables(sex, family)
    lx, by_level = np.tensordot(posterior.tables, tables), posterior.tables.sum(axis=1)
    factor = np.exp(posterior.coverage @ grid.coverage_prior(priors)[0])
    expected = level_ratios(cohorts, sex, family, settings.straddle)
    levels = read_levels(cohorts.ratio / factor[:, None], expected)
    found = BayesianFit(
        level=np.interp(lx_to_e10(lx, sex, family), e10, GRID_LEVELS),
        lx=lx,
        cohort_levels=np.where((levels >= 1) & (levels <= 25), levels, np.nan),
        left_out=left_out,
        e10_interval=grid.middle_90(e10, grid.blur(by_level, priors.model_sd)),
        coverage=factor * settings.coverage,
        is_bound=_piled_up(by_level),
        posterior=posterior,
    )
    _warn_of_conflicts(found, settings, findings)
    _warn_of_edges(found, findings)
    _warn_of_rough_counts(found, cohorts, settings, findings)
    return found


def _warn_of_conflicts(found: BayesianFit, settings: Settings, findings: Findings) -> None:
    priors, coverage, level, q5 = settings.priors, found.coverage, found.level, 1 - found.lx[:, 2]
    findings.warn(
        np.abs(np.log(coverage / settings.coverage)) > _SURPRISE * priors.coverage_sd + 1e-9,
        lambda row: (
            f"The counts contradict the prior on coverage: they suggest {coverage[row]:.3f}, and "
            f"the prior is {settings.coverage:g} ± {priors.coverage_sd:g}. The estimate is a "
            "compromise. Give coverage= if you know it, or widen the prior coverage_sd."
        ),
    )
    findings.warn(
        np.abs(level - priors.level) > _SURPRISE * priors.level_sd,
        lambda row: (
            f"The counts contradict the prior on the level: they suggest {level[row]:.1f}, and "
            f"the prior is {priors.level:g} ± {priors.level_sd:g}."
        ),
    )
    if settings.q5 is not None:
        findings.warn(
            np.abs(np.log(settings.q5 / q5)) > _SURPRISE * priors.q5_sd,
            lambda row: (
                f"The counts contradict q5 = {settings.q5:g}: the table that fits them has "
                f"5q0 = {q5[row]:.4f}."
            ),
        )


def _warn_of_edges(found: BayesianFit, findings: Findings) -> None:
    findings.warn(
        found.is_bound,
        f"The posterior piles up at the edge of the grid of levels, 1 to {TOP_LEVEL}. The result "
        "is only a limit, and its interval is too narrow.",
    )
    findings.warn(
        (found.level > 25) & ~found.is_bound,
        "The Coale–Demeny tables end at level 25. This table continues their trend beyond it.",
    )
    coverage = found.posterior.coverage
    findings.warn(
        _piled_up(coverage) & (coverage.shape[-1] > 1),
        "The posterior piles up at the edge of the grid of coverages, 10% from the stated one, so "
        "do not trust the interval. Give a coverage= nearer to the truth, and check the interval "
        "and migration.",
    )


def _warn_of_rough_counts(
    found: BayesianFit, cohorts: Cohorts, settings: Settings, findings: Findings
) -> None:
    least, used = settings.priors.noise, found.left_out == pick.USED
    noise = least * grid.NOISE_STEPS[found.posterior.noise.argmax(axis=-1)]
    findings.warn(
        noise > least,
        lambda row: (
            f"The ratios stray from every model table by about {noise[row]:.0%}, against "
            f"{least:.1%} for good counts. Look for misreported ages and for migration."
        ),
    )
    doubted, labels = used & (found.posterior.cohort_weights < _DOUBTED), age_labels(cohorts.ages)
    findings.warn(
        doubted.any(axis=-1),
        lambda row: (
            "These cohorts disagree with the rest and count for less than half: "
            f"{', '.join(labels[i] for i in np.flatnonzero(doubted[row]))}."
        ),
    )
    grew = (used & (cohorts.ratio > 1)).sum(axis=-1)
    findings.warn(
        grew > 0,
        lambda row: (
            f"{grew[row]} of the cohorts grew (a ratio above 1). They are used, as evidence "
            "of coverage and miscounting. If people moved in, give migration=."
        ),
    )


class BayesianEstimate(Estimate):
    """The posterior mean of l(x). Its `level` is the favoured family's with the same e(10).

    A cohort's own level is read from its ratio over the estimated coverage.

    >>> from lifetable_helpers import estimate, simulate_censuses
    >>> counts = simulate_censuses(15, "female")
    >>> round(estimate(*counts, sex="female", interval=10, method="bayesian").level)
    15
    """

    title = "Bayesian"
    fit: BayesianFit

    @property
    def is_bound(self) -> bool:
        return bool(self.fit.is_bound[0])

    @property
    def e10_interval(self) -> tuple[float, float]:
        """The ends of the 90% interval for e(10), with the years after 80 counted."""
        low, high = self.fit.e10_interval[0].tolist()
        return low, high

    @property
    def coverage(self) -> float:
        """The estimated completeness of the second census relative to the first."""
        return float(self.fit.coverage[0])

    @property
    def band(self) -> pd.DataFrame:
        """l(x) between the ends of its 90% interval at each age."""
        settings = self.settings
        tables = grid_tables(settings.sex, settings.family)[0].reshape(-1, len(ABRIDGED_AGES))
        weights = grid.blur(self.fit.posterior.tables[0], settings.priors.model_sd).reshape(1, -1)
        low, high = np.transpose(
            [
                grid.middle_90(lx[order], weights[:, order])[0]
                for lx, order in zip(tables.T, tables.argsort(axis=0).T, strict=True)
            ]
        )
        columns = {"low": low, "lx": self.fit.lx[0], "high": high}
        return pd.DataFrame(columns, index=pd.Index(ABRIDGED_AGES, name="exact age")) * RADIX

    @property
    def level_posterior(self) -> pd.DataFrame:
        """The prior and the posterior probability of each level on the grid."""
        prior = grid.level_prior(self.settings.priors)
        return _margin("level", GRID_LEVELS, prior, self.fit.posterior.tables[0].sum(axis=0))

    @property
    def family_posterior(self) -> pd.DataFrame:
        """The same for each family."""
        names, prior = [family.title() for family in FAMILIES], grid.family_prior(self.settings)
        return _margin("family", names, prior, self.fit.posterior.tables[0].sum(axis=1))

    @property
    def coverage_posterior(self) -> pd.DataFrame:
        """The same for each coverage of the second census relative to the first."""
        shifts, prior = grid.coverage_prior(self.settings.priors)
        values = self.settings.coverage * np.exp(shifts)
        return _margin("coverage", values, prior, self.fit.posterior.coverage[0])

    def headline(self) -> Shown:
        low, high = self.e10_interval
        return super().headline() + note(
            f"All four families are weighed, {self.settings.family.title()} with a prior of "
            f"{self.settings.priors.family_weight:.0%}. The second census's coverage is about "
            f"{self.coverage:.3f} of the first's.",
            lead=f"90% interval for e(10): {low:.1f} to {high:.1f} years.",
        )

    def method_steps(self) -> list[Step]:
        evidence = pd.DataFrame(
            {
                "ratio": self.cohorts["ratio"],
                "over coverage": self.cohorts["ratio"] * self.settings.coverage / self.coverage,
                "life table": self.fitted_ratios,
                "weight": self.fit.posterior.cohort_weights[0],
                "left out": self.cohorts["left_out"],
            }
        )
        caption = "Each ratio, the same over the estimated coverage, and the life table's"
        return [
            Step("evidence", caption, evidence, dict.fromkeys(evidence, 4) | {"weight": 2}),
            Step("families", "Probability of each family", self.family_posterior, 2),
            Step("band", "Survivors l(x), and their 90% band", self.band, 0),
        ]


def _margin(name: str, values: Array | list[str], prior: Array, posterior: Array) -> pd.DataFrame:
    return pd.DataFrame({"prior": prior, "posterior": posterior}, pd.Index(values, name=name))
