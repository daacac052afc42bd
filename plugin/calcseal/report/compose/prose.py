"""Markdown with $LaTeX$, as HTML. Raw HTML is text, and images come from the project only."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, partial
from html import unescape
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import Element

import markdown
from markdown.inlinepatterns import InlineProcessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor, UnescapeTreeprocessor

from calcseal.errors import InputError
from calcseal.report.assets.images import decode, image_uri, read_local
from calcseal.report.assets.project_files import ProjectFiles, files_in, image_key
from calcseal.report.tree.markup import escape, notice, printable, shorten

# As in Pandoc: no space inside the dollar signs and no digit after them, so "$5 to $10" is text.
_MATH = r"(?<!\\)(?:\$\$(?P<display>(?:\\.|[^$\\])+)\$\$|\$(?P<inline>(?!\s)(?:\\.|[^$\\])+)(?<!\s)\$(?!\d))"
_DISPLAY = re.compile(r"^\$\$(?:\\.|[^$\\])+\$\$ *$", re.MULTILINE | re.DOTALL)
_LIST_AFTER_TEXT = re.compile(r"^(?![-*+] |\d+\. |\s)(.+)\n(?=[-*+] |1\. )", re.MULTILINE)
_WEB_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")

Place = tuple[str, str, str]
"""The anchor, number and title of a calc or a chapter."""
Find = Callable[[str, str], Place | None]
"""What a link's name stands for, in prose of the given file."""


class Markdown:
    def __init__(self, root: Path | ProjectFiles, find: Find = lambda name, file: None) -> None:
        self._project = files_in(root)
        self._find = find
        self.files: set[Path] = set()
        """The images that were read."""
        self._rendered: dict[tuple[str, Path, int, str], str] = {}

    def render(self, text: str, folder: Path, level: int, file: str = "") -> str:
        """Images are looked for from `folder`, then from the root. Headings start at `level`."""
        key = (text, folder, level, file if "#" in text or "![" in text else "")
        if key not in self._rendered:
            parser = _parser().reset()
            image = partial(self._image, folder=folder, file=file)
            confinement = _Confinement(parser, level, image, lambda name: self._find(name, file))
            parser.treeprocessors.register(confinement, "confinement", 15)  # after the inline patterns
            self._rendered[key] = parser.convert(printable(text))
        return self._rendered[key]

    def _image(self, address: str, description: str, *, folder: Path, file: str) -> str:
        try:
            if address.startswith("data:") and ";base64," in address:
                data = decode(address.partition(",")[2])
            else:
                data = self._project.take(image_key(file, address), partial(self._read, address, folder))
            return f'<img src="{image_uri(data)}" alt="{escape(description)}">'
        except InputError as error:
            return notice("Image not shown.", f'"{shorten(unquote(address), 80)}": {error}')

    def _read(self, address: str, folder: Path) -> bytes:
        root = self._project.root
        try:
            data = read_local(address, folder, root)
        except InputError:
            folder = root
            data = read_local(address, folder, root)
        self.files.add(folder / unquote(address))
        return data


@cache
def _parser() -> markdown.Markdown:
    from markdown.extensions import fenced_code, sane_lists, tables

    extensions = [fenced_code.makeExtension(), sane_lists.makeExtension(), tables.makeExtension()]
    parser = markdown.Markdown(extensions=extensions, output_format="html")
    parser.preprocessors.deregister("html_block")
    parser.inlinePatterns.deregister("html")
    parser.inlinePatterns.deregister("automail")
    parser.ESCAPED_CHARS = [*parser.ESCAPED_CHARS, "$"]
    parser.preprocessors.register(_Blocks(parser), "blocks", 20)  # after fenced code
    parser.inlinePatterns.register(_Math(_MATH, parser), "math", 185)  # after code, before escapes
    return parser


class _Blocks(Preprocessor):
    """Keeps a line of $$ ... $$ from reading as a list, and lets a list follow text with no blank line."""

    def run(self, lines: list[str]) -> list[str]:
        text = _DISPLAY.sub(lambda found: " ".join(found[0].split()), "\n".join(lines))
        return _LIST_AFTER_TEXT.sub(r"\1\n\n", text).split("\n")


class _Math(InlineProcessor):
    def handleMatch(self, m: re.Match[str], data: str) -> tuple[str, int, int]:  # type: ignore[override]
        from calcseal.report.math.latex import latex_to_mathml

        mathml = latex_to_mathml(
            self.unescape(m["display"] or m["inline"]).strip(), display=bool(m["display"])
        )
        html = f'<span class="display">{mathml}</span>' if m["display"] else mathml
        return self.md.htmlStash.store(html), m.start(), m.end()


class _Confinement(Treeprocessor):
    """Judges every address, saying on the page what it refused, and nests the headings."""

    def __init__(
        self,
        parser: markdown.Markdown,
        level: int,
        image: Callable[[str, str], str],
        find: Callable[[str], Place | None],
    ) -> None:
        super().__init__(parser)
        self._level = level
        self._image = image
        self._find = find

    def run(self, root: Element) -> None:
        headings = [element for element in root.iter() if element.tag in _HEADINGS]
        # "###" is the usual heading within a calc, so a lone "####" is one level below it.
        top = min([3, *(int(heading.tag[1]) for heading in headings)])
        for heading in headings:
            heading.tag = f"h{min(6, int(heading.tag[1]) - top + self._level)}"
        for element in list(root.iter()):
            if element.tag == "img":
                html = self._image(self._attribute(element, "src"), self._attribute(element, "alt"))
                _unwrap(element).text = self.md.htmlStash.store(html)
            elif element.tag == "a":
                self._link(element, self._attribute(element, "href"))

    def _link(self, link: Element, address: str) -> None:
        if _WEB_LINK.match(address):
            link.attrib = {"class": "web", "href": address, "rel": "noreferrer"}
            return
        name = unquote(address)
        if name.startswith("#") and (place := self._find(name[1:])):
            anchor, number, title = place
            link.attrib = {"class": "web", "href": f"#{anchor}"}
            if link.text or len(link):
                self._follow(link, f" ({number})")
            else:
                link.text = self.md.htmlStash.store(escape(f"{number} {title}"))
            return
        _unwrap(link)
        if re.match("#(.*/)?(calc|test)_", name):
            self._follow(link, f" ({shorten(name[1:], 80)}: no one calc of this package has that name)")
        elif not name.startswith("#"):
            self._follow(link, f" ({shorten(name, 80)})")

    def _follow(self, element: Element, text: str) -> None:
        element.tail = self.md.htmlStash.store(escape(text)) + (element.tail or "")

    def _attribute(self, element: Element, name: str) -> str:
        """As it was typed, and with no placeholder that would later turn into markup."""
        text = UnescapeTreeprocessor().unescape(
            element.get(name, "").replace(markdown.util.AMP_SUBSTITUTE, "&")
        )
        return unescape(markdown.util.HTML_PLACEHOLDER_RE.sub("", text))


def _unwrap(element: Element) -> Element:
    """An element with no tag is written as its content alone."""
    element.tag = None  # type: ignore[assignment]
    element.attrib.clear()
    return element
