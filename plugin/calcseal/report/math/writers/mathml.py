"""Mathematics as MathML Core, for the HTML."""

import html
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from calcseal.report.math.breaking import fitted, stacked
from calcseal.report.math.equation import (
    APPLIED,
    Accent,
    Enclosed,
    Equation,
    Fence,
    Fraction,
    Large,
    Letter,
    Name,
    Node,
    Nodes,
    Number,
    Operator,
    Part,
    Quantity,
    Role,
    Root,
    Row,
    Run,
    Scripts,
    Space,
    Table,
    Words,
    is_tall,
    legible,
    power_of_ten,
    unit_nodes,
)  # fmt: skip
from calcseal.report.math.sizes import width_of
from calcseal.report.math.symbols import Symbol

_WRAP = "display:inline-flex;flex-wrap:wrap;align-items:baseline;row-gap:.4em"
"""Browsers do not break MathML, but they do wrap a flex box."""
_LINE = "display:inline-flex;align-items:baseline;white-space:nowrap"
_ROOM = 30.0
_PROSE_ROOM = 42.0
"""In em: what a line of working and a paragraph have in a window 1,100 pixels wide."""
_NARROW = 600
"""In characters of MathML. A stretch with fewer is not worth measuring."""
_ROLES = {
    "prefix": ' form="prefix"',
    "tight": ' lspace="0" rspace="0"',
    # The feature picks the form of a prime that is meant to be raised, which Chromium does not do by itself.
    "mark": ' lspace="0" rspace="0" style="font-feature-settings:\'ssty\'"',
    "large": ' largeop="true"',
}
_STYLES = {
    "": "",
    "upright": ' mathvariant="normal"',
    "italic": ' mathvariant="normal" style="font-style:italic"',
    "bold": ' mathvariant="normal" style="font-weight:bold"',
    "bold-italic": ' mathvariant="normal" style="font-weight:bold;font-style:italic"',
    "code": ' class="code" style="font-family:monospace,monospace;font-size:.9em"',
}
_ACCENTS = {
    "\u0300": "`", "\u0301": "´", "\u0302": "ˆ", "\u0303": "˜", "\u0304": "¯", "\u0306": "˘", "\u0307": "˙",
    "\u0308": "¨", "\u030a": "˚", "\u030c": "ˇ", "\u20d7": "→", "\u20db": "…",
}  # fmt: skip
_STROKE = (
    "linear-gradient(to top {},transparent calc(50% - 1px),currentColor 50%,transparent calc(50% + 1px))"
)
_STRUCK = "print-color-adjust:exact;background:"
_ENCLOSURES = {
    "overline": "border-top:.05em solid;padding-top:.12em",
    "underline": "border-bottom:.05em solid;padding-bottom:.12em",
    "overbrace": "border-top:.08em solid;border-radius:.5em .5em 0 0;padding:.25em .1em 0",
    "underbrace": "border-bottom:.08em solid;border-radius:0 0 .5em .5em;padding:0 .1em .25em",
    "box": "border:.05em solid;padding:.25em",
    "cancel": _STRUCK + _STROKE.format("left"),
    "backcancel": _STRUCK + _STROKE.format("right"),
    "cross": f"{_STRUCK}{_STROKE.format('left')},{_STROKE.format('right')}",
    "phantom": "visibility:hidden",
}
"""MathML Core has no element for most of these, and the embedded font has no long brace."""
_ALIGNMENTS = {
    "l": "text-align:-webkit-left;text-align:left",
    "c": "text-align:center;text-align:-webkit-center",
    "r": "text-align:right;text-align:-webkit-right",
}


def to_mathml(equation: Equation) -> str:
    """One `<math>` element."""
    if equation.setting != "working":
        display = ' display="block"' if equation.setting == "display" else ""
        return f"<math{display}>{_row(stacked(equation, _PROSE_ROOM))}</math>"
    parts = "".join([_part(part, equation.head) for part in equation.parts])
    return (
        f'<math class="line" displaystyle="true" style="{_LINE}">'
        f'<mrow style="flex:none">{_each(equation.head)}</mrow><mrow style="{_WRAP}">{parts}</mrow></math>'
    )


def _part(part: Part, head: Nodes) -> str:
    """The browser breaks between its stretches. Within one it cannot, so the line breaker does."""
    stretches = list(map(_grounded, part))
    if max(map(len, stretches)) > _NARROW:
        room = _ROOM - min(width_of(head), _ROOM / 3)
        if max(map(width_of, part)) > room:
            stretches = list(map(_grounded, fitted(part, room)))
    if len(stretches) == 1:
        return f'<mrow class="part">{stretches[0]}</mrow>'
    return f'<mrow class="part" style="{_WRAP}"><mrow>{"</mrow><mrow>".join(stretches)}</mrow></mrow>'


def _element(node: Node) -> str:
    return _WRITERS[type(node)](node)


def _each(nodes: Iterable[Node]) -> str:
    text = ""
    for node in nodes:  # quicker than a join, for the few that a row has
        text += _WRITERS[type(node)](node)
    return text


def _row(nodes: Iterable[Node]) -> str:
    return f"<mrow>{_grounded(nodes)}</mrow>"


def _grounded(nodes: Iterable[Node]) -> str:
    """A browser takes a row of one operator and mere text to be an operator itself, and drops its spacing."""
    row = _each(nodes)
    return row if "<mn" in row or "<mi" in row or "<mo" not in row else f"{row}<mi></mi>"


def _escaped(text: str) -> str:
    return html.escape(legible(text))


@lru_cache(maxsize=1024)
def _token(tag: str, text: str, style: str) -> str:
    return f"<{tag}{_STYLES[style]}>{_escaped(text).replace(' ', chr(0xA0))}</{tag}>"


@lru_cache(maxsize=256)
def _operator(sign: str, role: Role) -> str:
    if sign == APPLIED:
        return f"<mo>{sign}</mo>"
    # Without its spacing, an operator that opens a row would be spaced as a prefix.
    before, after = Operator(sign, role).spacing()
    attributes = _ROLES.get(role, f' lspace="{before}em" rspace="{after}em"')
    if sign in "()[]{}|‖⌊⌋⌈⌉⟨⟩":
        attributes += ' stretchy="false"'
    return f"<mo{attributes}>{_escaped(sign)}</mo>"


def _name(name: Name) -> str:
    """A power and a subscript stand one over the other, in the element that bears the link."""
    element, power = _symbol(name.symbol), name.power and _element(name.power)
    if power and element.startswith("<msub>"):
        element, power = f"<msubsup>{element[len('<msub>') : -len('</msub>')]}{power}</msubsup>", None
    if name.href:
        element = element.replace(">", _link(name.href), 1)
    return f"<msup>{element}{power}</msup>" if power else element


@lru_cache(maxsize=256)
def _link(href: str) -> str:
    return f' href="{html.escape(href)}">'


@lru_cache(maxsize=8192)
def _symbol(symbol: Symbol) -> str:
    letters = Name(symbol).children()
    return _each(letters) if len(letters) == 1 else f'<mrow class="name">{_each(letters)}</mrow>'


def _quantity(quantity: Quantity) -> str:
    if quantity.size is None:
        return f'<mrow class="unit">{_each(quantity.children())}</mrow>'
    return f'<mrow class="value">{_element(quantity.size)}{_scale(quantity.exponent, quantity.unit)}</mrow>'


@lru_cache(maxsize=1024)
def _scale(exponent: int, unit: str) -> str:
    return _each(power_of_ten(exponent) + unit_nodes(unit, True))


def _fraction(fraction: Fraction) -> str:
    large = ' displaystyle="true"' if fraction.is_large else ""
    return f"<mfrac{large}>{_element(fraction.top)}{_element(fraction.bottom)}</mfrac>"


def _scripts(scripts: Scripts) -> str:
    below, above = ("under", "over") if scripts.are_limits else ("sub", "sup")
    tag = f"m{below if scripts.below else ''}{above if scripts.above else ''}"
    return f"<{tag}>{_each(scripts.children())}</{tag}>"


def _root(root: Root) -> str:
    tag = "mroot" if root.degree else "msqrt"
    return f"<{tag}>{_each(root.children())}</{tag}>"


def _fence(fence: Fence) -> str:
    # A browser that may stretch a bracket spaces it widely even when it does not.
    fixed = "" if is_tall(fence.body) else ' stretchy="false"'
    left = fence.left and f'<mo form="prefix"{fixed}>{fence.left}</mo>'
    right = fence.right and f'<mo form="postfix"{fixed}>{fence.right}</mo>'
    return f"<mrow>{left}{_element(fence.body)}{right}</mrow>"


def _accent(accent: Accent) -> str:
    sign = f'<mo stretchy="false">{_ACCENTS[accent.sign]}</mo>'
    return f'<mover accent="true">{_element(accent.body)}{sign}</mover>'


def _enclosed(enclosed: Enclosed) -> str:
    style = _ENCLOSURES[enclosed.kind]
    return f'<mrow class="{enclosed.kind}" style="{style}">{_element(enclosed.body)}</mrow>'


def _table(table: Table) -> str:
    is_text = table.kind in ("equations", "lines")
    padding = ";padding:.25em 0" if is_text else ""
    cells = [f'<mtd style="{_ALIGNMENTS[column]}{padding}">{{}}</mtd>' for column in table.columns]
    rows = "".join(f"<mtr>{''.join(map(str.format, cells, map(_element, row)))}</mtr>" for row in table.rows)
    if is_text:
        return f'<mtable class="{table.kind}" displaystyle="true">{rows}</mtable>'
    sides = [{"l": "left", "c": "center", "r": "right"}[column] for column in table.columns]
    return f'<mtable columnalign="{sides[0] if len(set(sides)) == 1 else " ".join(sides)}">{rows}</mtable>'


_WRITERS: dict[type, Callable[[Any], str]] = {
    Letter: lambda letter: _token("mi", letter.text, letter.style),
    Words: lambda words: _token("mtext", words.text, words.style),
    Number: lambda number: f"<mn>{number.text}</mn>",
    Operator: lambda operator: _operator(operator.text, operator.role),
    Space: lambda space: f'<mspace width="{space.width:g}em"></mspace>',
    Row: lambda row: _row(row.items),
    Large: lambda large: _row(large.children()),
    Run: lambda run: _row(run.children()),
    Name: _name,
    Quantity: _quantity,
    Fraction: _fraction,
    Scripts: _scripts,
    Root: _root,
    Fence: _fence,
    Accent: _accent,
    Enclosed: _enclosed,
    Table: _table,
}
