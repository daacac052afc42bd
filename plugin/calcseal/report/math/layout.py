"""Breaks an equation into lines, and one that is too tall for a sheet into several equations."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element, ParseError, tostring

from calcseal.report.math.equation import Equation
from calcseal.report.math.folding import TALLEST, atoms, node
from calcseal.report.math.notation import escape
from calcseal.report.math.sizes import height, width, width_of
from calcseal.report.math.typst import BREAKS_BEFORE, RELATIONS, SCRIPTS, parse, stretches

LEAST_SIZE = 7.0
"""In points. No equation is set smaller."""
LINE_GAP = 0.55
"""In em."""

_HANG = 1.5
_SHORT = 300
"""In characters. Less than this cannot be taller than a sheet, unless it has a table."""
_TAG = re.compile(r"<[^<>]*>")
_ARITY = {"mfrac": 2, "mroot": 2, **{tag: 1 + len(places) for tag, places in SCRIPTS.items()}}

Part = list[list[Element]]
"""What follows a relation, as the stretches between which it may break."""


@dataclass(slots=True)
class Line:
    elements: list[Element]
    width: float
    """In em, by estimate."""


@dataclass(slots=True)
class Lines:
    head: Line
    """Stands before the first line; the others start where that one does."""
    lines: list[Line]


def read(mathml: str) -> Element:
    """What is no sound MathML comes back as its text."""
    try:
        root = parse(mathml)
        if all(len(element) == _ARITY.get(element.tag, len(element)) for element in root.iter()):
            return root
    except (ParseError, ValueError):
        pass
    return parse(as_text(mathml))


def as_text(mathml: str) -> str:
    text = html.unescape(_TAG.sub(" ", mathml))
    return f"<math><mtext>{escape(' '.join(text.split()))}</mtext></math>"


def broken(root: Element, room: float) -> Lines:
    """`room` is in em. A part that does not fit on the current line starts the next."""
    first, parts = structure(root)
    head = Line(first, width_of(first))
    widths = [sum(map(width_of, part)) for part in parts]
    if not parts or (head.width > room / 3 and head.width + sum(widths) > room):
        parts, widths, head = [[first], *parts], [head.width, *widths], Line([], 0)
    room -= head.width
    lines = [Line([], 0)]

    def add(elements: list[Element], more: float, hang: float) -> None:
        if lines[-1].elements and lines[-1].width + more > room:
            lines.append(Line([Element("mspace", width=f"{hang}em")] if hang else [], hang))
        lines[-1].elements += elements
        lines[-1].width += more

    for part, whole in zip(parts, widths, strict=True):
        elements = [element for stretch in part for element in stretch]
        if whole <= room and not _is_tall(elements):
            add(elements, whole, 0)
            continue
        if lines[-1].elements:
            lines.append(Line([], 0))
        for stretch in part:
            for group in _groups(stretch, room - _HANG):
                add(group, width_of(group), _HANG)
    return Lines(head, lines)


def _is_tall(elements: list[Element]) -> bool:
    return any(e.find(".//mtr") is not None and height(e) > TALLEST for e in elements)


def _groups(stretch: list[Element], room: float) -> Iterator[list[Element]]:
    """Divided before its signs, and elsewhere if it must be."""
    if width_of(stretch) <= room and not _is_tall(stretch):
        yield stretch
        return
    group: list[Element] = []
    used = 0.0
    for atom in (atom for element in stretch for atom in atoms(element, room - 1.5)):
        more = width(atom)
        opens = atom.tag == "mo" and atom.text in BREAKS_BEFORE
        is_bare_sign = len(group) == 1 and group[0].tag == "mo"
        if group and not is_bare_sign and (opens or used + more > room):
            yield group
            group, used = [], 0.0
        group.append(atom)
        used += more
    yield group


def natural_width(equation: Equation) -> float:
    """Its width on one line, in ems."""
    return width(read(equation))


def height_in(equation: Equation, room: float) -> float:
    """Of its lines and the gap below each, once it is broken to fit `room`. Both are in em."""
    lines = broken(read(equation), room).lines
    return sum(max(map(height, line.elements), default=1) + LINE_GAP for line in lines)


def divided(mathml: Equation, room: float) -> list[Equation]:
    """Itself; or, if its lines are too many for a sheet, equations to be set one below another."""
    if "<mtr" not in mathml and len(_TAG.sub("", mathml)) < _SHORT:
        return [mathml]
    whole = broken(read(mathml), room)
    groups: list[list[Element]] = []
    used = 0.0
    for line in whole.lines:
        row = node("mrow", line.elements)
        more = height(row) + LINE_GAP
        if not groups or used + more > TALLEST:
            groups.append([])
            used = 0.0
        groups[-1].append(row)
        used += more
    if len(groups) == 1:
        return [mathml]
    indent = [Element("mspace", width=f"{min(whole.head.width - 0.01, 9.9):.2f}em")] * bool(whole.head.width)
    heads = [whole.head.elements, *[indent] * (len(groups) - 1)]
    return [
        Equation(
            tostring(node("math", [node("mrow", head), node("mrow", rows)], **{"class": "line"}), "unicode")
        )
        for head, rows in zip(heads, groups, strict=True)
    ]


def structure(root: Element) -> tuple[list[Element], list[Part]]:
    """What stands before the first relation, and the parts that are aligned after it."""
    if root.get("class") == "line":
        head, body = root
        return [head], [stretches(part) if part.get("style") else [list(part)] for part in body]
    while len(root) == 1 and root[0].tag in ("mrow", "mstyle") and not root[0].get("class"):
        root = root[0]
    if root.get("class") or (len(root) and root[0].get("form") == "prefix"):
        return [], [[[root]]]
    parts: list[Part] = []
    for group in filter(None, stretches(root)):
        if not parts or (group[0].tag == "mo" and group[0].text in RELATIONS):
            parts.append([])
        parts[-1].append(group)
    if len(parts) > 1 and len(parts[0]) == 1:
        return parts[0][0], parts[1:]
    return [], parts
