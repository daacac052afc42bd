"""Mathematics in Office's language, OMML.

LibreOffice reads OMML by turning it into its own formula language. So words are always marked as text, which
it quotes, and every operator has something on either side.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from html import escape
from itertools import groupby

from calcseal.report.math.equation import (
    APPLIED,
    JUXTAPOSED,
    MINUS,
    Accent,
    Enclosed,
    Fence,
    Fraction,
    Large,
    Letter,
    Name,
    Node,
    Number,
    Operator,
    Quantity,
    Root,
    Row,
    Run,
    Scripts,
    Table,
    Token,
    Words,
    legible,
)  # fmt: skip
from calcseal.report.math.sizes import width

_BETWEEN = set("=<>≤≥≠≈≡+×±∓→⇒") | {MINUS}
"""The operators that are left for the reader's program to space."""
_NARY = "∑∏∐∫∬∭∮∯∰"
"""The large operators that LibreOffice knows. It would leave out any other."""
_NOTHING = "\u200b"
_SPACES = ((0.9, "\u2003"), (0.45, "\u2002"), (0.24, "\u2005"), (0.1, "\u2009"))
_SIDES = {"l": "left", "c": "center", "r": "right"}
# Of the strokes that OMML has, LibreOffice draws only the level one.
_STRUCK = "borderBox", dict.fromkeys(("hideTop", "hideBot", "hideLeft", "hideRight", "strikeH"), "1")
_ENCLOSURES = {
    "overline": ("bar", {"pos": "top"}),
    "underline": ("bar", {"pos": "bot"}),
    "overbrace": ("groupChr", {"chr": "⏞", "pos": "top", "vertJc": "bot"}),
    "underbrace": ("groupChr", {"chr": "⏟", "pos": "bot"}),
    "box": ("borderBox", {}),
    "cancel": _STRUCK,
    "backcancel": _STRUCK,
    "cross": _STRUCK,
}


def to_omml(nodes: Iterable[Node]) -> str:
    """One `<m:oMath>` element."""
    return _part("oMath", *nodes)


def _part(name: str, *nodes: Node) -> str:
    body = "".join(_sequence(list(_flattened(nodes)))) or _text(_NOTHING)
    return f"<m:{name}>{body}</m:{name}>"


def _optional(name: str, node: Node | None) -> str:
    return _part(name, node) if node else f"<m:{name}/>"


def _sequence(nodes: list[Node]) -> Iterator[str]:
    has_operand = False
    for count, node in enumerate(nodes, 1):
        if isinstance(node, Operator) and node.text in _BETWEEN:
            if not has_operand and node.role != "prefix":
                yield _text(_NOTHING)
            yield _run(node.text)
            if count == len(nodes):
                yield _text(_NOTHING)
            has_operand = False
        else:
            yield _token(node) if isinstance(node, Token) else _structure(node)
            has_operand = True


def _structure(node: Node) -> str:
    match node:
        case Scripts():
            return _limits(node) if node.are_limits else _scripts(node)
        case Fraction():
            return _element("f", _part("num", node.top) + _part("den", node.bottom))
        case Fence():
            return _element("d", _part("e", node.body), begChr=node.left, endChr=node.right)
        case Root():
            hidden = {} if node.degree else {"degHide": "1"}
            return _element("rad", _optional("deg", node.degree) + _part("e", node.body), **hidden)
        case Large():
            return _large(node)
        case Table():
            return _table(node)
        case Accent():
            return _element("acc", _part("e", node.body), chr=node.sign)
        case Enclosed() if node.kind != "phantom":
            name, properties = _ENCLOSURES[node.kind]
            return _element(name, _part("e", node.body), **properties)
    return _text(_space(width(node)) or _NOTHING)


def _scripts(scripts: Scripts) -> str:
    name, body = "s", _part("e", scripts.base)
    if scripts.below:
        name, body = f"{name}Sub", body + _part("sub", scripts.below)
    if scripts.above:
        name, body = f"{name}Sup", body + _part("sup", scripts.above)
    return _element(name, body)


def _limits(scripts: Scripts) -> str:
    base = _part("e", scripts.base)
    for name, limit in ("limLow", scripts.below), ("limUpp", scripts.above):
        if limit:
            whole = _element(name, base + _part("lim", limit))
            base = f"<m:e>{whole}</m:e>"
    return whole


def _large(large: Large) -> str:
    limits = {"sub": large.below, "sup": large.above}
    hidden = {f"{name}Hide": "1" for name, limit in limits.items() if not limit}
    body = "".join(map(_optional, limits, limits.values())) + _part("e", *large.body)
    place = "undOvr" if large.are_limits else "subSup"
    return _element("nary", body, chr=large.sign, limLoc=place, **hidden)


def _table(table: Table) -> str:
    if table.kind == "lines":
        return _element("eqArr", "".join(_part("e", *row) for row in table.rows))
    columns = "".join(
        _element("mc", "", count=str(len(list(alike))), mcJc=_SIDES[side])
        for side, alike in groupby(table.columns)
    )
    rows = "".join(_element("mr", "".join(_part("e", cell) for cell in row)) for row in table.rows)
    gap = '<m:cGpRule m:val="3"/><m:cGp m:val="0"/>' if table.kind == "equations" else ""
    return f"<m:m><m:mPr>{gap}<m:mcs>{columns}</m:mcs></m:mPr>{rows}</m:m>"


def _token(token: Token) -> str:
    text = legible(token.text).replace(" ", "\xa0")
    match token:
        case Operator() if text == JUXTAPOSED:
            return _text("\u200a")
        case Operator():
            before, after = token.spacing()
            return _text(_space(before) + text + _space(after))
        case Number() if text.isascii() and text.replace(".", "", 1).isdigit():
            return _run(text)
        case Letter() if len(text) == 1 and text.isalpha() and token.style in ("", "italic"):
            return _run(text)
        case Letter() | Words():
            return _text(text, token.style)
    return _text(text)


def _text(text: str, style: str = "") -> str:
    # LibreOffice would end the text at a straight quotation mark, and put a backslash before a brace.
    pieces = filter(None, re.split("([{}])", text.replace('"', "″")))
    return "".join(_run(p, "" if p in "{}" else "<m:rPr><m:nor/></m:rPr>", style) for p in pieces)


def _run(text: str, properties: str = "", style: str = "") -> str:
    font = "Consolas" if style == "code" else "Cambria Math"
    emphasis = ("<w:b/>" if "bold" in style else "") + ("<w:i/>" if "italic" in style else "")
    look = f'<w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}"/>{emphasis}</w:rPr>'
    content = escape(unicodedata.normalize("NFC", text), quote=False)
    return f'<m:r>{properties}{look}<m:t xml:space="preserve">{content}</m:t></m:r>'


def _flattened(nodes: Iterable[Node]) -> Iterator[Node]:
    """OMML has no rows."""
    for node in nodes:
        if isinstance(node, Row | Run | Name | Quantity) or (
            isinstance(node, Large) and node.sign not in _NARY
        ):
            yield from _flattened(node.children())
        elif isinstance(node, Fence) and {node.left, node.right} & {"/", "\\"}:  # no brackets to LibreOffice
            yield from _flattened((Words(node.left), node.body, Words(node.right)))
        elif not isinstance(node, Token) or node.text not in ("", APPLIED):
            yield node


def _element(name: str, body: str, **properties: str) -> str:
    listed = "".join(f'<m:{key} m:val="{escape(value)}"/>' for key, value in properties.items())
    return f"<m:{name}>{f'<m:{name}Pr>{listed}</m:{name}Pr>' if listed else ''}{body}</m:{name}>"


def _space(ems: float) -> str:
    return next((space * max(1, int(ems)) for least, space in _SPACES if ems >= least), "")
