"""An equation, and what the rest of the report may ask of one."""

import html
import re
from collections.abc import Callable
from typing import NewType

Equation = NewType("Equation", str)
"""Immutable and hashable. Equal equations print alike."""

_TEXT = re.compile(r"(?<=>)[^<>]+(?=<)")


def to_mathml(equation: Equation) -> str:
    """One `<math>` element."""
    return equation


def to_text(equation: Equation) -> str:
    """One line of plain text, for those who cannot see the equation."""
    from calcseal.report.math.layout import read
    from calcseal.report.math.wording import worded

    return worded([read(equation)])


def characters(equation: Equation) -> str:
    """Every character that it prints, in no order, for choosing fonts."""
    return html.unescape("".join(_TEXT.findall(equation)))


def respelled(equation: Equation, spell: Callable[[str], str]) -> Equation:
    """A copy in which each text has passed through `spell`."""
    return Equation(_TEXT.sub(lambda found: html.escape(spell(html.unescape(found[0]))), equation))


def is_short(equation: Equation) -> bool:
    """Whether it is no more than a name and a value, which need no breaking into lines."""
    return len(equation) < 420
