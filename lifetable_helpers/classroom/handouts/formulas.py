"""LaTeX as inline SVG, which needs no script and no font on the reader's machine."""

import html
import re
from functools import cache
from xml.etree import ElementTree

import ziamath
from ziamath.tex import tex2mml

from ...errors import InputError
from ...language import tr

_SIZE = 20  # drawing units to the em
_SCALE = 1.1  # STIX letters are small beside the text's
_RESPELLINGS = [
    (r"(\\operatorname\{[^}]*\})(?=\s*[\w\\])", r"\1\\,"),  # else it touches its argument
    (r"\\\\\[[^]]*\]", r"\\\\"),  # else a row's extra space is printed as text
    (r"\\tag\{([^}]*)\}", r"\\qquad\\text{(\1)}"),
    (r"\{align\}", "{aligned}"),  # else its rows are numbered
]

# Plain paths: shared glyphs would repeat their ids from formula to formula.
ziamath.config.svg2 = False
ziamath.config.precision = 2


@cache
def _drawn(latex: str, display: bool) -> tuple[ziamath.Math, ElementTree.Element]:
    drawn = ziamath.Math(_mathml(latex, display), size=_SIZE)
    return drawn, drawn.svgxml()


def formula_svg(latex: str, *, display: bool) -> str:
    """Draw a formula in the size and colour of the text around it, on the same baseline."""
    latex = " ".join(latex.split())
    try:
        drawn, svg = _drawn(latex, display)
    except Exception as error:  # The converter's errors share no base class.
        raise InputError(
            tr("the formula {latex} cannot be drawn ({reason}).", latex=latex, reason=repr(error))
        ) from None
    unknown = re.search(r"\\[A-Za-z]+", "".join(drawn.mathml.itertext()))
    if unknown:
        raise InputError(
            tr(
                "the formula {latex} has a command that cannot be drawn: {command}.",
                latex=latex,
                command=unknown[0],
            )
        )
    _, top, width, height = (float(n) * _SCALE / _SIZE for n in svg.attrib["viewBox"].split())
    shapes = "".join(ElementTree.tostring(shape, encoding="unicode") for shape in svg)
    return (  # not translated
        f'<svg class="formula" role="img" aria-label="{html.escape(latex)}" '
        f'viewBox="{svg.attrib["viewBox"]}" '
        f'style="width:{width:.3f}em;vertical-align:{-top - height:.3f}em">{shapes}</svg>'
    )


def _mathml(latex: str, display: bool) -> str:
    """Convert to MathML, mending what would be drawn differently from JupyterLab."""
    for pattern, respelled in _RESPELLINGS:
        latex = re.sub(pattern, respelled, latex)
    mathml = tex2mml(latex, inline=not display)
    # A hat must stay narrow, and rows with fractions must not touch.
    mathml = mathml.replace("<mo>&#x00302;", '<mo stretchy="false">&#710;')
    return re.sub(r' rowspacing="[^"]*"', "", mathml).replace(
        "<mtable", '<mtable rowspacing=".6em"'
    )
