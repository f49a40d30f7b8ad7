"""Logit smoothing."""

import numpy as np
import pandas as pd

from ...language import tr
from ...models.brass import lx_to_logit
from ...survival.methods.logit import LogitEstimate
from ...tables.life_tables import ABRIDGED_AGES, RADIX
from ..word.blocks import Blocks, Formula, Worked
from .levels import limits, model_tables
from .life_table import EXAMPLE_AGE
from .notation import example, n, term
from .references import BRASS


def _standard(standard: object) -> str:
    if isinstance(standard, pd.DataFrame):
        return tr("The standard is a life table that was given.")
    if standard is None:
        return tr("The standard is the anchor table.")
    if standard == "brass":
        return tr("The standard is the general standard of {work}.", work=BRASS)
    return tr("The standard is the model table at level {level:g}.", level=standard)


def method(result: LogitEstimate) -> Blocks:
    settings = result.settings
    yield from model_tables(result)
    if settings.q5 is None:
        anchor = tr(
            "The anchor is the model table at the mean of the levels that the cohorts' ratios "
            "imply, since no child mortality was given."
        )
    else:
        anchor = tr("The anchor is the model table with the given child mortality, $_5q_0$.")
    chain = tr(
        "$Z(x)$ is the share of births still alive in the five-year group that starts at age $x$. "
        "Cohorts younger than $T$ take it from the anchor. Each older cohort starts where the "
        "younger ones ended, so the ratios form a chain."
    )
    yield f"{anchor} {chain}"
    yield Formula(r"Z(x+T) = Z(x) \times S(x)")
    said = [
        tr(
            "The open cohort, and any with a ratio above 1, are left out. Where a cohort is left "
            "out, the chain goes on with the anchor's ratio."
        ),
        *map(str, limits(result)),
    ]
    if result.years % 5:
        said.append(
            tr(
                "A start between the ends of two cohorts is interpolated, as a multiple of the "
                "anchor's value."
            )
        )
    yield " ".join(said)
    line = tr(
        "In the logit system of {work}, the logit $Y$ of survival lies on a line against the "
        "logit $Y_s$ of a standard. The line is fitted by least squares to the cohorts in use.",
        work=BRASS,
    )
    yield f"{line} {_standard(settings.standard)}"
    yield Formula(r"Y = \frac{1}{2} \ln(\frac{1 - Z}{Z})")
    yield Formula(r"\hat{Y} = \alpha + \beta Y_s")
    yield tr(
        "The standard's logit at each exact age then gives the survivors $l_x$. The level that is "
        "reported is that of the model table with the same life expectancy at age 10."
    )
    yield Formula(r"l_x = \frac{100000}{1 + \exp[2 (\alpha + \beta Y_s(x))]}")


def worked(result: LogitEstimate) -> Blocks:
    row, age, group = example(result)
    cohort = result.logits.iloc[row]
    end = n(cohort["end"])
    yield tr(
        "The anchor has a child mortality of {q5:.4f}. For the cohort aged {group} at the first "
        "census:",
        q5=result.anchor,
        group=group,
    )
    yield Worked(
        rf"Z({age + result.years}) = {n(cohort['start'])} \times {n(cohort['ratio'])} = {end}"
    )
    yield Worked(rf"Y = \frac{{1}}{{2}} \ln(\frac{{1 - {end}}}{{{end}}}) = {n(cohort['logit'], 4)}")
    alpha, beta = n(result.alpha), n(result.beta)
    yield tr("The fitted line is:")
    yield Worked(rf"\hat{{Y}} = {alpha} + {beta} \times Y_s")
    lx = result.fit.lx[0, np.searchsorted(ABRIDGED_AGES, EXAMPLE_AGE)]
    standard = term(float(lx_to_logit(lx) - result.alpha) / result.beta)
    yield tr("Of 100,000 born, the survivors to age {age} are:", age=EXAMPLE_AGE)
    yield Worked(
        rf"l_{{{EXAMPLE_AGE}}} = \frac{{100000}}{{1 + \exp[2 \times ({alpha} + {beta} \times "
        rf"{standard})]}} = {n(RADIX * lx, 0)}"
    )
