"""Makes PDFs, and reads them back with PDFium. Lengths are in points, from the top left corner of the page."""

import ctypes
import io
import math
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

import pikepdf
import pypdfium2
import pypdfium2.raw as pdfium

from calcseal.report.pdf import render_pdf
from calcseal.settings import Settings
from support.machine import need

ROOT = Path(__file__).parents[1] / "report"


def pdf_of(record, **settings):
    if settings.get("css") or settings.get("engine") == "weasyprint":
        need("Pango")
    return render_pdf(record, Settings(**settings), ROOT, {}).pdf


class Word(NamedTuple):
    """Its box is one em high. In text that is turned on its side, each letter is a word."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    font: str
    follows_a_space: bool = False

    @property
    def size(self):
        return self.bottom - self.top

    @property
    def baseline(self):
        return self.bottom - _DESCENT * self.size


_DESCENT = 0.25


def sheets(pdf, *, as_drawn=False):
    """The text of each page, with single spaces: line by line across the page, or else in the file's order."""
    return [text_of(page if as_drawn else _by_line(page)) for page in words(pdf)]


def text_of(found):
    parts = [word.text for word in found[:1]]
    for before, word in pairwise(found):
        is_joined = _touch(before, word) and not word.follows_a_space
        parts.append(word.text if is_joined else f" {word.text}")
    return "".join(parts)


def words(pdf):
    """For each page, the words that lie on it, in the file's order. Annotations, such as signatures, count."""
    with pypdfium2.PdfDocument(_flattened(pdf)) as document:
        return [list(_words(page)) for page in document]


def pieces(pdf):
    """Each run of text in one font and on one line, with that font's name."""
    runs = (
        (list(run), font)
        for page in words(pdf)
        for (font, _), run in groupby(page, lambda word: (word.font, round(word.baseline)))
    )
    return [(text_of(run), font) for run, font in runs]


def picture(pdf, number):
    """Of a page, at one pixel to the point."""
    with pypdfium2.PdfDocument(_flattened(pdf)) as document:
        return document[number - 1].render().to_pil().convert("RGB")


def assert_well_formed(pdf):
    """By the checks of `qpdf --check`, which pikepdf has."""
    with pikepdf.open(io.BytesIO(pdf), attempt_recovery=False) as opened:
        assert opened.check_pdf_syntax() == []


def _flattened(pdf):
    """PDFium reads no text in annotations."""
    with pikepdf.open(io.BytesIO(pdf), attempt_recovery=False) as opened:
        if not any("/AP" in note for page in opened.pages for note in page.get("/Annots", ())):
            return pdf
        opened.flatten_annotations("screen")
        for page in opened.pages:
            page.Annots = pikepdf.Array()
        opened.save(written := io.BytesIO())
    return written.getvalue()


def _words(page):
    word, follows_a_space = None, False
    for letter in _letters(page):
        if word and not letter.text.isspace() and _touch(word, letter) and _are_alike(word, letter):
            left, right = min(word.left, letter.left), max(word.right, letter.right)
            word = word._replace(text=word.text + letter.text, left=left, right=right)
            continue
        if word:
            yield word
        word = None if letter.text.isspace() else letter._replace(follows_a_space=follows_a_space)
        follows_a_space = word is None
    if word:
        yield word


def _are_alike(one, other):
    return one.font == other.font and abs(one.top - other.top) + abs(one.bottom - other.bottom) < 0.5


def _touch(one, other):
    """Whether they follow one another on a line with no space between, whichever way the script runs."""
    gap = max(other.left - one.right, one.left - other.right)
    return gap < 0.13 * max(one.size, other.size) and _share_a_line(one, other)


def _share_a_line(one, other):
    return abs(one.baseline - other.baseline) < 0.5 * max(one.size, other.size)


def _by_line(found):
    lines = []
    for word in sorted(found, key=lambda word: word.baseline):
        if not lines or not _share_a_line(lines[-1][0], word):
            lines.append([])
        lines[-1].append(word)
    return [word for line in lines for word in sorted(line, key=lambda word: word.left)]


def _letters(page):
    page_left, page_bottom, page_right, page_top = page.get_bbox()
    text = page.get_textpage()
    x, y, matrix, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_MATRIX(), pdfium.FS_RECTF()
    font, high_surrogate = ctypes.create_string_buffer(256), ""
    for index in range(text.count_chars()):
        if pdfium.FPDFText_IsGenerated(text.raw, index):  # its own guess at a space or a line's end
            continue
        is_hyphen = pdfium.FPDFText_IsHyphen(text.raw, index)
        letter = "-" if is_hyphen else chr(pdfium.FPDFText_GetUnicode(text.raw, index))
        if "\ud800" <= letter < "\udc00":
            high_surrogate = letter
            continue
        if high_surrogate:
            letter = (high_surrogate + letter).encode("utf-16", "surrogatepass").decode("utf-16")
            high_surrogate = ""
        pdfium.FPDFText_GetCharOrigin(text.raw, index, x, y)
        pdfium.FPDFText_GetLooseCharBox(text.raw, index, box)
        if box.right < page_left or box.left > page_right or not page_bottom <= y.value <= page_top:
            continue
        pdfium.FPDFText_GetMatrix(text.raw, index, matrix)
        pdfium.FPDFText_GetFontInfo(text.raw, index, font, len(font), None)
        size = pdfium.FPDFText_GetFontSize(text.raw, index) * math.hypot(matrix.c, matrix.d)
        bottom = page_top - y.value + _DESCENT * size
        name = font.value.decode().rpartition("+")[2].replace("-", "")
        yield Word(letter, box.left - page_left, bottom - size, box.right - page_left, bottom, name)
