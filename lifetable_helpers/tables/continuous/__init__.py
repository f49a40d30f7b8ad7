"""Continuous life tables: eight laws of mortality, fitted to any life table."""

from .curves import Curve, Premium, printed_curve
from .fitted import Fit
from .fitting import fit_law
from .goodness import compare_curves, residuals
from .laws import LAWS

__all__ = [
    "LAWS",
    "Curve",
    "Fit",
    "Premium",
    "compare_curves",
    "fit_law",
    "printed_curve",
    "residuals",
]
