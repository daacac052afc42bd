"""Sets equations with Typst, as a PDF with one page for each equation."""

from __future__ import annotations

import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from importlib import resources

import pikepdf
import typst

from calcseal.report.assets.fonts import TypstFonts, typst_fonts
from calcseal.report.math.breaking import LEAST_SIZE, broken
from calcseal.report.math.equation import Equation, Words, as_equation, characters
from calcseal.report.math.writers.text import to_text
from calcseal.report.math.writers.typst import quoted, to_typst
from calcseal.settings import Fonts

_BATCH = 1000
"""Equations in one run of Typst, whose memory grows with the document."""
_MARGIN = 0.5
"""What equations.typ adds to the width."""
_MATH_LETTER = re.compile(rb"(?<=> <)(?:D835D[C-F][0-9A-F]{2}|210E)(?=>)")


@dataclass(frozen=True, slots=True)
class Item:
    equation: Equation
    width: float | None
    """The room for it, in points. None sets it on one line at its natural width, as in running text."""
    size: float
    shrink: float = 1
    """Makes the letters smaller, and leaves the breaks where they are."""


@dataclass(frozen=True, slots=True)
class Box:
    """The size of an item's page, in points."""

    width: float
    height: float
    depth: float
    """From the baseline of the first line to the bottom."""
    ends: tuple[tuple[float, float], ...] = ()
    """If it has several lines: where the baselines of the first and the last end, from the top left."""


@dataclass(frozen=True, slots=True)
class Typeset:
    pdf: bytes
    boxes: list[Box]


def typeset(items: Sequence[Item], fonts: TypstFonts | None = None) -> Typeset:
    """An item that cannot be set as mathematics is set as its text."""
    fonts = fonts or typst_fonts(Fonts(), "".join(characters(item.equation) for item in items))
    with ExitStack() as stack:
        pages = _set(items, fonts, stack)
        smaller = {
            index: replace(item, shrink=max(LEAST_SIZE / item.size, (item.width - 1) / box.width))
            for index, (item, (_, box)) in enumerate(zip(items, pages, strict=True))
            if item.width and box.width > item.width
        }
        for index, page in zip(smaller, _set([*smaller.values()], fonts, stack), strict=True):
            pages[index] = page
        return Typeset(_bound([page for page, _ in pages]), [box for _, box in pages])


def _bound(pages: Sequence[pikepdf.Page]) -> bytes:
    """Builds the page tree in one go: adding pages one by one takes quadratic time."""
    output = io.BytesIO()
    with pikepdf.new() as document:
        tree = document.Root.Pages
        kids = [document.copy_foreign(page.obj) for page in pages]
        for kid in kids:
            kid.Parent = tree
        tree.Kids, tree.Count = pikepdf.Array(kids), len(kids)
        document.save(output, deterministic_id=True)
    return output.getvalue()


def _set(items: Sequence[Item], fonts: TypstFonts, stack: ExitStack) -> list[tuple[pikepdf.Page, Box]]:
    pages = []
    for start in range(0, len(items), _BATCH):
        for pdf in _compiled(items[start : start + _BATCH], fonts):
            document = stack.enter_context(pikepdf.open(io.BytesIO(pdf)))
            make_searchable(document)
            pages += [(page, _take_box(page)) for page in document.pages]
        if len(items) > _BATCH // 10:
            forget(fonts)
    return pages


def forget(fonts: TypstFonts) -> None:
    """Typst keeps what it has laid out, some 70 kB an equation, until ten more runs have not used it."""
    for _ in range(11):
        typst.compile(b"", font_paths=fonts.book, format="svg")


def _compiled(items: Sequence[Item], fonts: TypstFonts) -> Iterator[bytes]:
    """One PDF; or, halving the batch to find the items that fail, several."""
    try:
        yield _compile(items, fonts)
    except (typst.TypstError, RecursionError):
        if len(items) == 1:
            text = as_equation([(Words(to_text(items[0].equation)),)])
            yield _compile([replace(items[0], equation=text)], fonts)
        else:
            yield from _compiled(items[: len(items) // 2], fonts)
            yield from _compiled(items[len(items) // 2 :], fonts)


def _compile(items: Sequence[Item], fonts: TypstFonts) -> bytes:
    preamble = resources.files(__package__).joinpath("equations.typ").read_text(encoding="utf-8")
    families = f"#let families = ({','.join(map(quoted, fonts.math))})"
    source = "\n".join([families, preamble, *map(_source, items)])
    # Tags would be lost when the page is placed in another.
    return typst.compile(source.encode(), font_paths=fonts.book, pdf_tags=False)


def _source(item: Item) -> str:
    """A call of one of the functions in equations.typ."""
    size = f"{item.size * item.shrink:.3f}pt"
    if item.width is None:
        is_display = item.equation.setting != "inline"
        body = to_typst(item.equation.nodes())
        return f"#whole({size},$display({body})$)" if is_display else f"#whole({size},${body}$)"
    whole = broken(item.equation, (item.width - _MARGIN) / item.size)
    head, *lines = (to_typst(line.indented()) for line in (whole.head, *whole.lines))
    if len(lines) == 1:
        return f"#whole({size},$display({head}{lines[0]})$)"
    return f"#aligned({size},{''.join(f'$display({line})$,' for line in (head, *lines))})"


def _take_box(page: pikepdf.Page) -> Box:
    """Reads the page's size and baseline, and removes the links that marked them."""
    entries = page.obj
    _, _, width, height = map(float, entries.MediaBox.as_list())
    marks = [(float(link.Rect[0]), float(link.Rect[1])) for link in entries.Annots.as_list()]
    del entries["/Annots"]
    return Box(width, height, marks[0][1], tuple((x, height - y) for x, y in marks[1:] if len(marks) > 2))


def make_searchable(document: pikepdf.Pdf) -> None:
    """Italic letters are characters of their own in Unicode, which a search for "P" would not find."""

    def plain(found: re.Match[bytes]) -> bytes:
        letter = unicodedata.normalize("NFKC", bytes.fromhex(found[0].decode()).decode("utf-16-be"))
        return letter.encode("utf-16-be").hex().upper().encode()

    used = (page.obj.Resources.get("/Font", pikepdf.Dictionary()) for page in document.pages)
    for font in {font.objgen: font for fonts in used for _, font in fonts.items()}.values():
        if "/ToUnicode" in font:
            font.ToUnicode.write(_MATH_LETTER.sub(plain, font.ToUnicode.read_bytes()))
