"""Helpers for the life-table workbook. Use them as `import lifetable_helpers as lt`.

Figures and explorers are in `lifetable_helpers.plots` and `lifetable_helpers.widgets`.
"""

from .ages import age_labels, five_year_groups
from .assignments import assignment, assignment_key
from .brass import brass_life_table, logit_to_lx, lx_to_logit
from .census import Census
from .children.agreement import agreement, q_ratios
from .children.hypothetical import intersurvey_child_mortality
from .children.joining import four_combinations, join_life_tables
from .children.levels import child_table, model_child_q
from .children.reports import panama_children, show_by_mothers
from .children.result import ChildEstimate
from .children.simulation import simulate_children
from .children.trussell import child_mortality, trussell_coefficients
from .coale_demeny import model_life_table, model_survivors, q5_to_level
from .continuous import LAWS, Curve, compare_curves, fit_law, printed_curve
from .datasets import indonesia, printed, printed_figure, south_sulawesi
from .display import show
from .errors import InputError
from .estimation import THESIS_WAY, estimate
from .exercises import check, exercise
from .expected_ratios import model_ratios, quadratic_weights
from .export import Report
from .flaws import add_flaws
from .intervals import years_between
from .life_tables import life_table
from .log_quad import comparison_curve, log_quadratic
from .methods.priors import Priors
from .reading import ChoiceNeeded, read_census
from .regions import estimate_regions
from .result import Estimate
from .simulation import simulate_censuses, simulate_regions, simulate_town
from .single_years import single_year_table

__all__ = [
    "Census",
    "ChildEstimate",
    "ChoiceNeeded",
    "Curve",
    "Estimate",
    "InputError",
    "LAWS",
    "Priors",
    "Report",
    "THESIS_WAY",
    "add_flaws",
    "age_labels",
    "agreement",
    "assignment",
    "assignment_key",
    "brass_life_table",
    "check",
    "child_mortality",
    "child_table",
    "compare_curves",
    "comparison_curve",
    "estimate",
    "estimate_regions",
    "exercise",
    "fit_law",
    "five_year_groups",
    "four_combinations",
    "indonesia",
    "intersurvey_child_mortality",
    "join_life_tables",
    "life_table",
    "log_quadratic",
    "logit_to_lx",
    "lx_to_logit",
    "model_child_q",
    "model_life_table",
    "model_ratios",
    "model_survivors",
    "panama_children",
    "printed",
    "printed_curve",
    "printed_figure",
    "q5_to_level",
    "q_ratios",
    "quadratic_weights",
    "read_census",
    "show",
    "show_by_mothers",
    "simulate_censuses",
    "simulate_children",
    "simulate_regions",
    "simulate_town",
    "single_year_table",
    "south_sulawesi",
    "trussell_coefficients",
    "years_between",
]
