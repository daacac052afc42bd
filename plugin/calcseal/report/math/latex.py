"""LaTeX in prose, as MathML that holds nothing but mathematics."""

from __future__ import annotations

import html
import re
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from calcseal.report.math.equation import Equation
from calcseal.report.math.notation import AS_SCRIPT, escape

MAX_LENGTH = 5000
MAX_DEPTH = 60

_TOKENS = frozenset({"mi", "mn", "mo", "mtext"})
_ARITY = {
    "mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "msubsup": 3, "munderover": 3,
}  # fmt: skip
_TAGS = _TOKENS | {*_ARITY, "mrow", "msqrt", "mspace", "mstyle", "mphantom", "mtable", "mtr", "mtd"}
_ATTRIBUTES = frozenset({
    "accent", "accentunder", "columnalign", "displaystyle", "fence", "form", "largeop", "linethickness",
    "lspace", "mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "stretchy", "width",
})  # fmt: skip
_HARMLESS = re.compile(r"[a-z -]{1,40}|-?[0-9]?\.?[0-9]{1,4}(em|ex|pt|px)?")
_OPERATOR_WORDS = re.compile(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|ln|log|exp")
_FENCE = re.compile(r"<mo[^>]*>[][(){}|‖]</mo>")
_ENTITY = re.compile(r"&#x[0-9A-Fa-f]{1,6};")


class Reading(NamedTuple):
    equation: Equation
    problem: str | None = None
    """Why the equation is only the LaTeX as it was typed, and what to do about it."""


def read_latex(latex: str, display: bool = False) -> Reading:
    return Reading(Equation(latex_to_mathml(latex, display)))


@lru_cache(maxsize=1024)
def latex_to_mathml(latex: str, display: bool = False) -> str:
    """One `<math>` element. LaTeX that cannot be read comes back as it was typed."""
    from latex2mathml.converter import convert_to_element

    try:
        if len(latex) > MAX_LENGTH or re.search(r"\\(def|(re)?newcommand|newenvironment)\b", latex):
            raise ValueError("too long, or it could expand without bound")
        body = "".join(_clean(child, 0) for child in convert_to_element(latex))
    except Exception:  # the converter's errors have no common base, and some are bare IndexErrors
        body = f"<mtext>{escape(latex)}</mtext>"
    return f'<math display="block">{body}</math>' if display else f"<math>{body}</math>"


def _clean(element: Element, depth: int) -> str:
    tag = element.tag if element.tag in _TAGS else "mrow"
    if depth > MAX_DEPTH or _ARITY.get(tag, len(element)) != len(element):
        raise ValueError("malformed")
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES and _HARMLESS.fullmatch(value)
    )
    if tag in _TOKENS:
        # The converter leaves character references in the text, for its own serialiser to pass through.
        body = escape(_ENTITY.sub(lambda found: html.unescape(found[0]), "".join(element.itertext())))
        if tag == "mi" and _OPERATOR_WORDS.fullmatch(body):
            return f'<mo lspace="0.17em" rspace="0.17em">{body}</mo>'
        if body and not body.strip("′″‴"):
            attributes += f" {AS_SCRIPT}"
    else:
        children = [_clean(child, depth + 1) for child in element]
        body = "".join(children if tag in _ARITY else _with_fenced_tables(children))
    return f"<{tag}{attributes}>{body}</{tag}>"


def _with_fenced_tables(children: list[str]) -> list[str]:
    """The brackets of a matrix stretch to it only in a row of their own."""
    rows: list[str] = []
    for child in children:
        rows.append(child)
        if (
            len(rows) > 2
            and rows[-2].startswith("<mtable")
            and _FENCE.fullmatch(rows[-3])
            and _FENCE.fullmatch(child)
        ):
            rows[-3:] = [f"<mrow>{''.join(rows[-3:])}</mrow>"]
    return rows
