"""A posterior over level, family and relative coverage, with an interval for e(10).

No source gives an uncertainty; the model is this workbook's own. docs/bayesian.md describes it.
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...counts.ages import age_labels
from ...language import phrase, tr
from ...models.coale_demeny import lx_to_Lx
from .. import selection as pick
from ..cohorts import Cohorts
from ..expected_ratios import read_levels
from ..findings import Findings
from ..priors import TOP_LEVEL
from ..settings import Settings
from .evidence import Evidence, gather
from .grid_tables import EPIDEMICS, GRID_LEVELS, grid_tables
from .miscounting import IS_CLEAN, NOISE
from .posterior import Posterior, middle_90, posterior

_SURPRISE = 2.5  # in a prior's own standard deviations
_PILED_UP = 0.2  # of the posterior, on the two points at either end of the grid
_DOUBTED = 0.5  # a cohort's weight
_ROUGH = 0.03  # the noise of a ratio
_UNEQUAL = 0.015  # a difference in coverage that is worth a warning
EPIDEMIC = phrase(
    "Many more adults aged 25 to 60 are missing than any model table expects. The estimate reads "
    "this as deaths, as in an AIDS epidemic or another crisis. If they emigrated, it is too low: "
    "give migration=."
)
NO_Q5 = phrase(
    "No child mortality was given, so the model tables supply it. That makes e(0) much less sure "
    "than e(10)."
)
NO_MIGRATION = phrase(
    "No migration was given. The interval allows for as much as most countries have. For "
    "a province or a city it is too narrow: give migration=, even as one net total."
)


@dataclass(frozen=True)
class BayesianFit(pick.Fit):
    e10_interval: Array  # the 5% and 95% points
    coverage: Array  # the posterior mean, with the stated coverage in it
    is_bound: np.ndarray
    posterior: Posterior
    evidence: Evidence


def epidemic_chance(tables: Array) -> Array:
    return tables[:, -len(EPIDEMICS) :].sum(axis=(1, 2))


def piled_up(by_level: Array) -> np.ndarray:
    return np.maximum(by_level[:, :2].sum(axis=-1), by_level[:, -2:].sum(axis=-1)) > _PILED_UP


def fit(cohorts: Cohorts, settings: Settings, findings: Findings) -> BayesianFit:
    evidence, grid = gather(cohorts, settings), grid_tables(settings.sex, settings.family)
    left_out = pick.first_reason(
        *pick.unwanted(cohorts, settings), (pick.EMPTY, np.isnan(evidence.ratio))
    )
    pick.judge(left_out, findings)
    weighed = posterior(evidence, left_out == pick.USED, settings)

    lx, open_ex = grid.mixed(weighed.tables)
    closed = lx_to_Lx(lx, settings.sex, settings.family)[:, 3:-1].sum(axis=-1)
    factor = np.exp(weighed.coverage)
    by_family = evidence.model.reshape(*grid.underlying.shape, -1)
    expected = np.exp(by_family[grid.favoured, ::2])
    levels = read_levels(evidence.ratio / factor[:, None], expected, GRID_LEVELS[::2])
    found = BayesianFit(
        level=np.interp((closed + lx[:, -1] * open_ex) / lx[:, 3], grid.e10, GRID_LEVELS),
        lx=grid.with_children(lx, settings.q5),
        cohort_levels=pick.on_the_tables(levels, 25),
        left_out=left_out,
        open_ex=open_ex,
        e10_interval=middle_90(grid.e10, weighed.levels),
        coverage=factor * settings.coverage,
        is_bound=piled_up(weighed.tables.sum(axis=1)),
        posterior=weighed,
        evidence=evidence,
    )
    _warn_of_conflicts(found, 1 - lx[:, 2], settings, findings)
    _warn_of_edges(found, settings, findings)
    _warn_of_rough_counts(found, cohorts, settings, findings)
    return found


def _warn_of_conflicts(
    found: BayesianFit, q5: Array, settings: Settings, findings: Findings
) -> None:
    priors, level = settings.priors, found.level
    findings.warn(
        np.abs(found.posterior.coverage) > _UNEQUAL,
        lambda row: tr(
            "The counts contradict the prior on coverage: they suggest {found:.3f}, not "
            "{stated:g}. The estimate allows for only part of such a difference. Give coverage= "
            "if a survey has measured it.",
            found=found.coverage[row],
            stated=settings.coverage,
        ),
    )
    findings.warn(
        np.abs(level - priors.level) > 6 * priors.level_sd,  # it leans, and has heavy tails
        lambda row: tr(
            "The counts contradict the prior on the level: they suggest {found:.1f}, and the "
            "prior is {level:g} ± {sd:g}.",
            found=level[row],
            level=priors.level,
            sd=priors.level_sd,
        ),
    )
    if settings.q5 is not None:
        findings.warn(
            np.abs(np.log(settings.q5 / q5)) > _SURPRISE * priors.q5_sd,
            lambda row: tr(
                "The counts contradict q5 = {given:g}: the model table that fits them has "
                "5q0 = {found:.4f}. The life table uses yours, so check it.",
                given=settings.q5,
                found=q5[row],
            ),
        )


def _warn_of_edges(found: BayesianFit, settings: Settings, findings: Findings) -> None:
    findings.warn(
        found.is_bound,
        tr(
            "The posterior piles up at the edge of the grid of levels, 1 to {top}. The result is "
            "only a limit, and its interval is too narrow.",
            top=TOP_LEVEL,
        ),
    )
    findings.warn(
        (found.level > 25) & ~found.is_bound,
        tr("The model tables end at level 25. This table continues their trend beyond it."),
    )
    findings.warn(
        np.abs(found.posterior.coverage) > 0.1,
        tr(
            "The two censuses differ in coverage by over 10%, which is rare. Check the interval, "
            "the territory and migration before you trust this result."
        ),
    )
    findings.warn(
        settings.straddle != "spline",
        tr("The Bayesian method cuts the cohorts at their exact ages, so straddle= has no effect."),
    )


def _warn_of_rough_counts(
    found: BayesianFit, cohorts: Cohorts, settings: Settings, findings: Findings
) -> None:
    used, kinds = found.left_out == pick.USED, found.posterior.kinds
    noise = settings.priors.noise * np.exp(kinds @ np.log(NOISE))
    findings.warn(
        noise > _ROUGH,
        lambda row: tr(
            "The ratios stray from every model table by about {noise:.0%}. Such rough counts say "
            "little, so the estimate leans on the prior: where censuses were this rough, "
            "mortality has mostly been high. Give q5= if you can.",
            noise=noise[row],
        ),
    )
    findings.warn(epidemic_chance(found.posterior.tables) > 0.3, tr(EPIDEMIC))
    doubted, labels = used & (found.posterior.cohort_weights < _DOUBTED), age_labels(cohorts.ages)
    findings.warn(
        doubted.any(axis=-1),
        lambda row: tr(
            "One cohort disagrees with the rest and counts for less than half: {cohort}. Check "
            "its counts.",
            cohort=labels[doubted[row].argmax()],
        ),
    )
    findings.warn(
        (cohorts.given_migration is None) & (kinds[:, IS_CLEAN].sum(axis=-1) < 0.5),
        tr(NO_MIGRATION),
    )
