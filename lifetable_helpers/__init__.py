"""Helpers for the life-table workbook. Use them as `import lifetable_helpers as lt`.

Figures and explorers are in `lifetable_helpers.plots` and `lifetable_helpers.widgets`.
"""

from .ages import age_labels, five_year_groups
from .assignments import assignment, assignment_key
from .brass import brass_life_table, logit_to_lx, lx_to_logit
from .census import Census
from .coale_demeny import model_life_table, model_survivors, q5_to_level
from .datasets import indonesia, printed, printed_figure, south_sulawesi
from .display import show
from .errors import InputError
from .estimation import THESIS_WAY, estimate
from .exercises import check, exercise
from .expected_ratios import model_ratios, quadratic_weights
from .flaws import add_flaws
from .intervals import years_between
from .life_tables import life_table
from .log_quad import comparison_curve, log_quadratic
from .methods.priors import Priors
from .reading import ChoiceNeeded, read_census
from .regions import estimate_regions
from .result import Estimate
from .simulation import simulate_censuses, simulate_regions
from .single_years import single_year_table

__all__ = [
    "ChoiceNeeded",
    "assignment",
    "assignment_key",
    "estimate_regions",
    "read_census",
    "simulate_regions",
    "Census",
    "Estimate",
    "InputError",
    "Priors",
    "THESIS_WAY",
    "add_flaws",
    "age_labels",
    "brass_life_table",
    "check",
    "comparison_curve",
    "estimate",
    "exercise",
    "five_year_groups",
    "indonesia",
    "life_table",
    "log_quadratic",
    "logit_to_lx",
    "lx_to_logit",
    "model_life_table",
    "model_ratios",
    "model_survivors",
    "printed",
    "printed_figure",
    "q5_to_level",
    "quadratic_weights",
    "show",
    "simulate_censuses",
    "single_year_table",
    "south_sulawesi",
    "years_between",
]
