"""A form that takes a reader's censuses to a life table and its files, with no code.

`sources`, `own_table`, `entries`, `outcome` and `showing` are plain functions.
The rest are widgets.
"""

from .form import CensusForm, census_form

__all__ = ["CensusForm", "census_form"]
