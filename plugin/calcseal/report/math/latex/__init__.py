"""LaTeX in prose, as equations."""

from functools import lru_cache
from typing import NamedTuple

from calcseal.report.math.equation import Equation, Words, as_equation, split_words, stretches_of
from calcseal.report.text import shorten


class Reading(NamedTuple):
    equation: Equation
    problem: str | None = None
    """Why the equation is only the LaTeX as it was typed, and what to do about it."""


@lru_cache(maxsize=1024)
def read_latex(latex: str, display: bool = False) -> Reading:
    from calcseal.report.math.latex.reader import Unreadable, read  # many packages have no LaTeX

    try:
        stretches, problem = stretches_of(read(latex, display)), None
    except Unreadable as error:
        typed = " ".join(latex.split())
        stretches = tuple((Words(word, "code"),) for word in split_words(typed))
        problem = f"The LaTeX `{shorten(typed, 60)}` is printed as it was typed. {error}"
    return Reading(as_equation(stretches, "display" if display else "inline"), problem)
