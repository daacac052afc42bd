"""Mathematics: the record's steps and the author's LaTeX as equations, and those in every output."""

from calcseal.report.math.equation import Equation, characters, is_short, respelled, to_mathml, to_text
from calcseal.report.math.folding import TALLEST
from calcseal.report.math.font import font_css
from calcseal.report.math.latex import read_latex
from calcseal.report.math.layout import divided, height_in, natural_width
from calcseal.report.math.printer import Printer

__all__ = [
    "TALLEST",
    "Equation",
    "Printer",
    "characters",
    "divided",
    "font_css",
    "height_in",
    "is_short",
    "natural_width",
    "read_latex",
    "respelled",
    "to_mathml",
    "to_text",
]
