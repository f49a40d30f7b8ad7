"""Projection with cumulation, forwards or back."""

import numpy as np

from ...language import tr
from ...survival.expected_ratios import level_ratios
from ...survival.methods.projection import ProjectionEstimate
from ..word.blocks import Blocks, Formula, Worked
from .levels import averaging, bounded, limits, model_ratios, reading
from .notation import example, n, people


def _is_forward(result: ProjectionEstimate) -> bool:
    return result.settings.method == "projection"


def method(result: ProjectionEstimate) -> Blocks:
    yield from model_ratios(result)
    if _is_forward(result):
        yield tr(
            "The first census is projected at every level. To damp errors of age, each cohort is "
            "added to all the older ones: $K(x)$ is their count at the second census, and "
            "$K_v(x)$ their number as projected at level $v$."
        )
        yield Formula(r"K(x) = \sum_{y \ge x} B(y)")
        yield Formula(r"K_v(x) = \sum_{y \ge x} A(y) S_v(y)")
    else:
        yield tr(
            "The second census is projected back at every level. To damp errors of age, each "
            "cohort is added to all the older ones: $K(x)$ is their count at the first census, and "
            "$K_v(x)$ their number as projected back at level $v$."
        )
        yield Formula(r"K(x) = \sum_{y \ge x} A(y)")
        yield Formula(r"K_v(x) = \sum_{y \ge x} \frac{B(y)}{S_v(y)}")
    yield tr(
        "The level $v(x)$ at which the two agree is found by linear interpolation between the "
        "neighbouring whole levels $a$ and $b$."
    )
    yield reading("K")
    said = [tr("A sum beyond the tables counts as their first or last level.")]
    if not result.settings.include_open:
        said.append(tr("The open cohort is not used."))
    yield " ".join([*said, *map(str, limits(result))])
    yield from averaging(result)


def worked(result: ProjectionEstimate) -> Blocks:
    settings, fit, (row, age, group) = result.settings, result.fit, example(result)
    level = fit.cohort_levels[0, row]
    a = int(np.clip(result.level if np.isnan(level) else level, 1, settings.top - 1))
    ratios = level_ratios(result.lined_up, settings.sex, settings.family, settings.straddle, a)
    cohort, ratio = result.cohorts.iloc[row], n(ratios[-1, row], 7)
    if _is_forward(result):
        own = rf"{people(cohort['adjusted'])} \times {ratio}"
    else:
        own = rf"\frac{{{people(cohort['corrected'])}}}{{{ratio}}}"
    projected = np.append(fit.projected[0, a - 1], 0)
    yield tr(
        "At level {level}, the cohort aged {group} at the first census is projected, and the older "
        "cohorts are added to it:",
        level=a,
        group=group,
    )
    yield Worked(
        f"K_{{{a}}}({age}) = {own} + {people(projected[row + 1])} = {people(projected[row])}"
    )
    sums = [
        people(value) for value in (projected[row], fit.counted[0, row], fit.projected[0, a, row])
    ]
    yield from bounded(result, age, a, sums, fit.cohort_levels[0], fit.left_out[0], row)
