"""The blocks' HTML as Typst's markup. Text enters only as quoted strings, so none of it can be code."""

from __future__ import annotations

import base64
import hashlib
import html
import io
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby
from pathlib import Path

from calcseal.report.compose.tables import TEXT_WIDTH, text_width
from calcseal.report.pdf.shared.navigation import INTERNAL, web_address
from calcseal.report.pdf.typst.equations import inline
from calcseal.report.tree.markup import escape, printable, undrawn_image

LOOK = Path(__file__).with_name("look.typ")
_TOKEN = re.compile(r"(<math\b.*?</math>)|<(/?)(\w+)([^>]*)>|([^<]+|<)", re.S)
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_SPACES = re.compile(r"[ \t\r\n]+")
_JOINED = re.compile("[\u0300-\u036f\u0590-\u1dff\u2e80-\ud7ff]")
"""Scripts whose letters must not be parted, or that break by rules of their own."""
_VOID = frozenset({"br", "hr", "img", "col"})
_BLOCKS = frozenset(
    {"p", "div", "ul", "ol", "li", "pre", "blockquote", "table", "hr", "br", "h3", "h4", "h5", "h6"}
)
_SYNONYMS = {"strong": "b", "em": "i", "var": "i", "del": "s"}
_INHERITED = frozenset({"passed", "failed", "doubtful", "incomplete"})
_LONG_WORD = 24
"""In characters. In the largest type, a longer word may be wider than the text."""
_DEEPEST = 8
"""Typst limits how deep blocks may nest, so deeper lists and quotations are indented no further."""
_TALLEST_IMAGE = 440.0


@dataclass(slots=True)
class Node:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Node | str] = field(default_factory=list)
    """Of <math>, its MathML."""

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def within(self, *tags: str) -> Iterator[Node]:
        """The outermost descendants that have one of these tags."""
        for child in self.children:
            if isinstance(child, Node):
                yield from [child] if child.tag in tags else child.within(*tags)


def parsed(markup: str) -> list[Node | str]:
    """Our own HTML, in which every element is closed and every attribute quoted."""
    stack = [Node("")]
    for math, closes, tag, attributes, text in _TOKEN.findall(markup):
        if text or math:
            stack[-1].children.append(html.unescape(text) if text else Node("math", {}, [math]))
        elif not closes:
            node = Node(tag, {name: html.unescape(value) for name, value in _ATTRIBUTE.findall(attributes)})
            stack[-1].children.append(node)
            stack += [node] * (tag not in _VOID)
        elif stack[-1].tag == tag:
            stack.pop()
    return stack[0].children


@dataclass(frozen=True, slots=True)
class Setting:
    """What an element takes from those round it."""

    width: float = TEXT_WIDTH
    classes: frozenset[str] = frozenset()
    keeps_spaces: bool = False
    depth: int = 0
    """Of lists and quotations."""
    tallest_image: float = _TALLEST_IMAGE


@cache
def _functions() -> dict[str, str]:
    """The parameters of each function in look.typ."""
    return dict(re.findall(r"^#let ([\w-]+)\((.*?)\) =", LOOK.read_text(encoding="utf-8"), re.M))


def string(text: str) -> str:
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"')
    return '"' + escaped.replace("\r", "").replace("\n", "\\n") + '"'


def array(items: list[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


def mark(anchor: str) -> str:
    """Lets the place be found once the pages are set."""
    return f"#metadata(none)#label({string(anchor)})"


def styled(classes: list[str], body: str, also: Container[str] = (), more: str = "") -> str | None:
    """A call of the function for the first of these classes that has one."""
    name = next((f"c-{name}" for name in classes if f"c-{name}" in _functions()), None)
    if name is None:
        return None
    parameters = _functions()[name]
    others = [*classes, *sorted(name for name in _INHERITED if name in also)]
    arguments = [f"also:{array([*map(string, others)])}"] * ("also:" in parameters)
    arguments += [more] * bool(more and more.partition(":")[0] in parameters)
    return f"#{name}({','.join(arguments)})[{body}]"


class Writer:
    def __init__(self, folder: Path, anchors: Container[str], broken_images: Container[str] = ()) -> None:
        self.images: set[str] = set()
        """The names of the files that were put in the folder."""
        self._folder = folder
        self._anchors = anchors
        self._broken_images = broken_images
        self._headings: list[int] = []
        self._known: dict[tuple[str, Setting], str] = {}

    def level(self, tag: int) -> int:
        """Of the next heading. In a tagged PDF no level may be passed over."""
        self._headings = [*(above for above in self._headings if above < tag), tag]
        return len(self._headings)

    def write(self, markup: str, setting: Setting) -> str:
        if (markup, setting) not in self._known or "<h" in markup:
            self._known[markup, setting] = self._children(parsed(markup), setting, is_block=True)
        return self._known[markup, setting]

    def link(self, anchor: str | None, body: str) -> str:
        return f"#link({string(INTERNAL + anchor)})[{body}]" if anchor in self._anchors and anchor else body

    def _children(self, children: list[Node | str], setting: Setting, is_block: bool) -> str:
        def is_edge(index: int) -> bool:
            if not 0 <= index < len(children):
                return is_block
            return isinstance(child := children[index], Node) and child.tag in _BLOCKS

        parts = []
        for index, child in enumerate(children):
            if isinstance(child, Node):
                parts.append(self._element(child, setting))
                continue
            if setting.keeps_spaces:
                text = child.expandtabs().removesuffix("\n" * (index == len(children) - 1))
            else:
                text = (
                    _SPACES.sub(" ", child).lstrip(" " * is_edge(index - 1)).rstrip(" " * is_edge(index + 1))
                )
            parts.append(words(text, setting.width))
        return "".join(parts)

    def _element(self, node: Node, setting: Setting) -> str:
        body = self._special(node, setting)
        if body is None:
            body = self._ordinary(node, setting)
        if (direction := node.attributes.get("dir")) in ("ltr", "rtl"):
            is_cell = node.tag in ("td", "th")
            return f"#set text(dir:{direction});{body}" if is_cell else f"#{direction}-block[{body}]"
        return body

    def _special(self, node: Node, setting: Setting) -> str | None:
        match node.tag:
            case "math":
                return inline(str(node.children[0]), setting.width - 30)
            case "br":
                return "#linebreak()"
            case "img":
                return self._image(node, setting)
            case "table":
                return self._table(node, setting)
            case "ul" | "ol" | "blockquote" if setting.depth >= _DEEPEST:
                items = [*node.within("li")] or [node]
                bullet = '#"• "' * (node.tag != "blockquote")
                return "".join(
                    f"#parbreak(){bullet}{self._children(i.children, setting, True)}" for i in items
                )
            case "blockquote":
                return self._ordinary(
                    node, replace(setting, width=setting.width - 9, depth=setting.depth + 1)
                )
            case "ul" | "ol":
                inner = replace(setting, width=setting.width - 18, depth=setting.depth + 1)
                bodies = "".join(f"[{self._element(item, inner)}]" for item in node.within("li"))
                start = node.attributes.get("start", "1")
                opening = "list()" if node.tag == "ul" else f"enum(start:{int(start[:9])})"
                return f"#block(spacing:4.5pt,{opening}{bodies})"
        if "bar" in node.classes:
            length = re.search(r"[\d.]+pt", node.attributes.get("style", ""))
            return f"#gauge({length[0] if length else '0pt'},{flag('failed' in setting.classes)})"
        if "signature" in node.classes:
            anchor = node.attributes["id"]
            return f"#signature[{mark(anchor)}][{mark(f'{anchor}/end')}]"
        return None

    def _ordinary(self, node: Node, setting: Setting) -> str:
        tag, classes = _SYNONYMS.get(node.tag, node.tag), node.classes
        inner = replace(
            setting,
            classes=setting.classes | _INHERITED.intersection(classes),
            keeps_spaces=setting.keeps_spaces or tag == "pre" or "message" in classes,
        )
        children = node.children
        if tag == "pre" and len(children) == 1 and isinstance(children[0], Node):
            children = children[0].children
        body = self._children(children, inner, tag in _BLOCKS or tag in ("td", "th"))
        if re.fullmatch(r"h\d", tag):
            number = min(6, max(3, int(tag[1])))
            return f"#subheading({number},{self.level(number)})[{body}]" if body else ""
        # A paragraph of Typst drops the blocks within it.
        if tag == "p" and any(n.tag == "img" or n.classes for n in node.within("img", "span")):
            return f"#spaced(4.5pt,4.5pt)[{body}]"
        inherited = setting.classes if "word" in classes else ()
        body = styled(classes, body, inherited) or (
            f"#t-{tag}[{body}]" if f"t-{tag}" in _functions() else body
        )
        address = node.attributes.get("href")
        if tag != "a" or not address or not node.children:
            return body
        if address.startswith("#"):
            return self.link(address[1:], body)
        return f"#link({string(web_address(address)[:8000])})[{body}]"

    def _table(self, table: Node, setting: Setting) -> str:
        rows = [list(row.within("td", "th")) for row in table.within("tr")]
        count = max(map(len, rows), default=0)
        if not count:
            return ""
        inner = replace(setting, width=max(40, setting.width / count - 16))
        cells = [
            [f"[{self._element(cell, inner)}]" for cell in row] + ["[]"] * (count - len(row)) for row in rows
        ]
        head = cells.pop(0) if any(table.within("thead")) else []
        stated = [re.search("right|center", cell.attributes.get("style", "")) for cell in rows[0]]
        aligns = [found[0] if found else "start" for found in stated] + ["start"] * (count - len(stated))
        name = next((name for name in table.classes if f"table-{name}" in _functions()), "plain")
        return (
            f"#table-{name}({count},{array(aligns)},{array(head)},{array([c for row in cells for c in row])})"
        )

    def _image(self, node: Node, setting: Setting) -> str:
        kind, _, encoded = node.attributes["src"].removeprefix("data:image/").partition(";base64,")
        data = base64.b64decode(encoded)
        name = f"{hashlib.sha256(data).hexdigest()[:24]}.{kind.partition('+')[0]}"
        if name in self._broken_images:
            return self.write(undrawn_image(), setting)
        (self._folder / name).write_bytes(data)
        self.images.add(name)
        share = re.search(r"width:([\d.]+%)", node.attributes.get("style", ""))
        width = "auto" if share or kind.startswith("svg") else _natural_width(data)
        size = f"{share[1] if share else 'none'},{width},{setting.tallest_image:.1f}pt"
        alt = node.attributes.get("alt", "").strip() or "An image with no description"
        return f"#picture({string(name)},{string(alt)},{size},{flag('figure' in setting.classes)})"


def _natural_width(data: bytes) -> str:
    """As in CSS, 96 pixels make an inch."""
    from PIL import ExifTags, Image

    with Image.open(io.BytesIO(data)) as image:
        is_turned = image.getexif().get(ExifTags.Base.Orientation, 1) in (5, 6, 7, 8)
        return f"{0.75 * image.size[is_turned]}pt"


def flag(value: bool) -> str:
    return "true" if value else "false"


def words(text: str, width: float) -> str:
    """Typst breaks no word, so one that may be wider than `width` is measured, and divided if it is."""

    def is_doubtful(word: str) -> bool:
        return len(word) > _LONG_WORD or (len(word) * 6 > width and text_width(escape(word)) > width)

    if not is_doubtful(text):
        return f"#{string(text)}" if text else ""
    runs = groupby(re.split(r"([ \n]+)", text), lambda word: is_doubtful(word) and not _JOINED.search(word))
    return "".join(
        "".join(f"#word({width:.0f}pt,{string(word)})" for word in run)
        if doubtful
        else f"#{string(''.join(run))}"
        for doubtful, run in runs
    )
