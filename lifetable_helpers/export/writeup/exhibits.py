"""A table or a figure, after the sentence that refers to it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...language import phrase, tr
from ...survival.result import Step
from ..word.blocks import NEXT_FIGURE, NEXT_TABLE, Blocks, Figure, Table

if TYPE_CHECKING:
    from ..figures import Drawing

_TABLES = {
    "first census": phrase("{table} gives the counts of the first census."),
    "second census": phrase("{table} gives the counts of the second census."),
    "cohorts": phrase("{table} gives the survival ratio of every cohort."),
    "levels": phrase("{table} gives each cohort's level, or why the cohort is left out."),
    "logits": phrase("{table} gives the whole chain, by the middle age that each cohort reaches."),
    "projection": phrase("{table} gives the sums in use, and the projections nearest to them."),
    "growth": phrase("{table} gives these steps for every age group."),
    "expectancies": phrase("{table} gives the life expectancies and their levels."),
    "evidence": phrase("{table} gives every cohort's ratio and its weight."),
    "families": phrase("{table} gives each family's probability before and after the counts."),
    "band": phrase("{table} gives the survivors and their 90% band."),
    "censuses": phrase("{table} gives the counts of every census."),
    "intervals": phrase("{table} gives the length and the growth of every period."),
    "ratios": phrase("{table} gives the survival ratio of every cohort."),
    "periods": phrase("{table} gives the estimate for every period."),
    "coverages": phrase("{table} gives the estimated coverage of every census."),
    "life table": phrase("{table} is the whole life table."),
    "comparison": phrase(
        "{table} sets the survivors and the life expectancies against those of the comparison."
    ),
    "settings": phrase("{table} lists what is needed to repeat the estimate."),
    "methods": phrase("{table} sets the results of the methods side by side."),
}
_ANY_TABLE = phrase("{table} gives this step in full.")
_FIGURES = {
    "pyramids": phrase("{figure} shows the age structure at each census."),
    "ratios": phrase("{figure} shows the ratios, beside those of the estimated life table."),
    "levels": phrase("{figure} shows the levels by age."),
    "logits": phrase("{figure} shows the logits and the fitted line."),
    "band": phrase("{figure} shows the survivors within their 90% band."),
    "posteriors": phrase("{figure} shows how the counts changed the priors."),
    "survivors": phrase("{figure} shows the survivors by age."),
    "life expectancy": phrase("{figure} shows the life expectancy by age."),
    "methods": phrase("{figure} shows each method's life expectancy at age 10."),
    "series": phrase("{figure} shows the life expectancy at age 10 in each interval."),
}


@dataclass(frozen=True)
class Exhibits:
    """`subject` ends every caption, so that each can stand alone. `place` is it with no sex."""

    subject: str
    drawings: Mapping[str, Drawing]
    place: str = ""

    def tables(self, *steps: Step) -> Blocks:
        for step in steps:
            yield tr(_TABLES.get(step.name, _ANY_TABLE), table=NEXT_TABLE)
            yield self.table(step, tr(step.caption))

    def table(self, step: Step, caption: str) -> Table:
        return Table(step, f"{caption}. {self.subject}")

    def figures(self, *names: str) -> Blocks:
        """Those of `names` that this report has."""
        for name in (name for name in names if name in self.drawings):
            yield tr(_FIGURES[name], figure=NEXT_FIGURE)
            drawing = self.drawings[name]
            subject = self.place if name == "pyramids" else self.subject
            yield Figure(drawing.png, ". ".join(filter(None, [drawing.caption, subject])))
