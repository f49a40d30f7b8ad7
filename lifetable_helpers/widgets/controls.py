"""Sliders and menus, all of one size."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets

from ..errors import SEXES
from ..tables.families import FAMILIES


def look(label: str) -> dict[str, Any]:
    """The arguments that give any control its label and the common size."""
    return {
        "description": label,
        "style": {"description_width": "135px"},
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
) -> ipywidgets.ValueWidget:
    """A slider that reports when it is let go. A pair as `value` gives it two handles."""
    kind = ipywidgets.FloatRangeSlider if isinstance(value, tuple) else ipywidgets.FloatSlider
    limits = {"min": low, "max": high, "step": step, "readout_format": readout}
    return kind(value=value, continuous_update=False, **limits, **look(label))


def sex() -> ipywidgets.Dropdown:
    return menu("Sex", SEXES)


def family(label: str = "Family") -> ipywidgets.Dropdown:
    return menu(label, {name.title(): name for name in FAMILIES})


def level(value: float, label: str = "Level") -> ipywidgets.ValueWidget:
    return slider(label, value, 1, 25, 0.01)


def interval(value: float) -> ipywidgets.ValueWidget:
    return slider("Interval (years)", value, 5, 15, 0.01)


def years_after_80() -> ipywidgets.Dropdown:
    return menu("Years after 80", {"left out (thesis)": "thesis", "counted": "standard"})


def coverage() -> ipywidgets.ValueWidget:
    return slider("Coverage factor", 1, 0.95, 1.1, 0.005, ".3f")
