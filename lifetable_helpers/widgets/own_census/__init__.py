"""A form that takes a reader's two censuses to a life table and its files, with no code.

`sources`, `own_table` and `outcome` are plain functions. The other modules are widgets.
"""

from .form import CensusForm, census_form

__all__ = ["CensusForm", "census_form"]
