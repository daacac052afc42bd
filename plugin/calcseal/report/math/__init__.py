"""Mathematics: the record's steps and the author's LaTeX as equations, and those in every output."""

from calcseal.report.math.breaking import TALLEST, divided, height_in, is_short, natural_width
from calcseal.report.math.equation import Equation, characters, respelled
from calcseal.report.math.font import font_css
from calcseal.report.math.latex import read_latex
from calcseal.report.math.printing.printer import Printer
from calcseal.report.math.writers.mathml import to_mathml
from calcseal.report.math.writers.text import to_text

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
