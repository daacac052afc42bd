"""LaTeX in prose, as equations."""

from calcseal.report.math.latex.reader import Reading, read_latex

__all__ = ["Reading", "read_latex"]
