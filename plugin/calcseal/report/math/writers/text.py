"""Mathematics as one line of plain text: for the terminal, and for those who cannot see an equation."""

from collections.abc import Iterable
from functools import lru_cache

from calcseal.report.math.equation import (
    APPLIED,
    JUXTAPOSED,
    RAISED,
    Accent,
    Enclosed,
    Equation,
    Fence,
    Fraction,
    Large,
    Name,
    Node,
    Number,
    Operator,
    Quantity,
    Root,
    Row,
    Run,
    Scripts,
    Space,
    Table,
    Token,
    Words,
    legible,
    unit_gap,
)  # fmt: skip
from calcseal.report.math.symbols import Glyph, Symbol

_RAISE = str.maketrans("0123456789-", RAISED)
_SIGNS = {JUXTAPOSED: "·", APPLIED: "", "·": "·", "/": "/", ",": ", ", ";": "; "}
_ENCLOSURES = {"cancel": "cancelled", "backcancel": "cancelled", "cross": "cancelled", "box": "boxed"}


def to_text(equation: Equation) -> str:
    return worded(equation.nodes()).strip()


def worded(nodes: Iterable[Node]) -> str:
    return "".join(map(text_of, nodes))


def text_of(node: Node) -> str:
    match node:
        case Operator():
            return _SIGNS.get(node.text, f" {node.text} ") if node.role == "infix" else node.text
        case Number():
            return node.text
        case Token():
            return legible(node.text)
        case Name():
            return _symbol(node.symbol) + _power(node.power)
        case Quantity():
            power = f"×10{str(node.exponent).translate(_RAISE)}" if node.exponent else ""
            size = text_of(node.size) + power + unit_gap(node.unit) if node.size else ""
            return size + legible(node.unit)
        case Scripts(Fence() as array, Words() as note, None):
            return f"{text_of(array)} ({text_of(note)})"
        case Scripts():
            return _whole(node.base) + (f"_{_whole(node.below)}" if node.below else "") + _power(node.above)
        case Fraction():
            return f"({_whole(node.top)}/{_whole(node.bottom)})"
        case Fence(Table(kind="cases"), "{", ""):
            return f"{{{text_of(node.body)}}}"
        case Fence():
            return f"{node.left}{text_of(node.body)}{node.right}"
        case Root():
            return _root(node)
        case Large():
            return _large(node)
        case Table():
            return _table(node)
        case Accent():
            return _whole(node.body) + node.sign
        case Space() | Enclosed(kind="phantom"):
            return " "
        case Enclosed():
            return f"{_ENCLOSURES.get(node.kind, node.kind)}({text_of(node.body)})"
    return worded(node.children())


def _whole(node: Node) -> str:
    """In brackets, unless it reads as one thing."""
    match node:
        case Row((Operator("∘", "prefix"), _)) | Row(()):  # ∘ marks a power of each element
            return text_of(node)
        case Row() | Run() | Large() | Table() | Quantity(Node()) | Scripts(above=Node()):
            return f"({text_of(node)})"
    return text_of(node)


def _power(exponent: Node | None) -> str:
    if exponent is None:
        return ""
    text = _whole(exponent)
    if isinstance(exponent, Operator) and exponent.role == "mark":
        return text
    return text.translate(_RAISE) if text.isascii() and text.isdigit() else f"^{text}"


def _root(root: Root) -> str:
    body = f"({text_of(root.body)})"
    if root.degree is None:
        return f"√{body}"
    return f"∛{body}" if root.degree == Number("3") else f"{body}^(1/{_whole(root.degree)})"


def _large(large: Large) -> str:
    body = worded(large.body)
    limits = text_of(large.below) if large.below else ""
    if large.above:
        limits += f" to {text_of(large.above)}"
    if not limits:
        return large.sign + body
    return f"{large.sign}({body}, {limits})" if large.are_limits else f"{large.sign}({limits}) {body}"


def _table(table: Table) -> str:
    if table.kind == "matrix":
        return ", ".join(f"[{', '.join(map(text_of, row))}]" for row in table.rows)
    if table.kind == "lines":
        return " ".join(map(worded, table.rows))
    return "; ".join(" ".join(map(text_of, row)) for row in table.rows)


@lru_cache(maxsize=8192)
def _symbol(symbol: Symbol) -> str:
    return "".join(legible(part) if isinstance(part, str) else _glyph(part) for part in symbol.parts)


def _glyph(glyph: Glyph) -> str:
    subscript = "_" + ",".join(glyph.subscripts) if glyph.subscripts else ""
    return f"{glyph.base}{glyph.accent}{glyph.marks}{subscript}"
