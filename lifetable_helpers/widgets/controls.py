"""Sliders and menus, all of one size. A caller gives its labels already translated."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets

from ..errors import SEXES
from ..language import phrase, tr
from ..tables.families import ALL_FAMILIES, family_name
from .slider import Slider

_FAMILY, _LEVEL = phrase("Family"), phrase("Level")


def look(label: str) -> dict[str, Any]:
    """The arguments that give any control its label and the common size."""
    return {
        "description": label,
        "style": {"description_width": "150px"},
        "layout": {"width": "390px"},
    }


def menu(label: str, options: Mapping[str, Any] | Sequence[str]) -> ipywidgets.Dropdown:
    """A drop-down list that starts on its first option."""
    listed = list(options.items() if isinstance(options, Mapping) else options)
    return ipywidgets.Dropdown(options=listed, **look(label))


def slider(
    label: str,
    value: float | tuple[float, float],
    low: float,
    high: float,
    step: float,
    readout: str = ".2f",
) -> Slider:
    """A slider that reports when it is let go or typed into. A pair as `value` gives two ends."""
    return Slider(value, low, high, step, readout, **look(label))


def sex() -> ipywidgets.Dropdown:
    return menu(tr("Sex"), {tr(name): name for name in SEXES})


def family(label: str = _FAMILY, families: Sequence[str] = ALL_FAMILIES) -> ipywidgets.Dropdown:
    return menu(tr(label), {family_name(name): name for name in families})


def level(value: float, label: str = _LEVEL) -> Slider:
    return slider(tr(label), value, 1, 25, 0.01)


def interval(value: float) -> Slider:
    return slider(tr("Interval (years)"), value, 5, 20, 0.01)


def years_after_80() -> ipywidgets.Dropdown:
    options = {tr("left out (thesis)"): "thesis", tr("included"): "standard"}
    return menu(tr("Years after 80"), options)


def coverage() -> Slider:
    return slider(tr("Coverage factor"), 1, 0.95, 1.1, 0.005, ".3f")
