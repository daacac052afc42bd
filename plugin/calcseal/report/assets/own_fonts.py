"""A project's font must show its text, keep within its line, and not pass for another font.

Which shapes it draws cannot be judged, and so numbers and verdicts are not set in it: see stated.css.
"""

import io
import string
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from calcseal.errors import InputError

_REACH = 2.0
"""A glyph may draw or be moved this many ems from the baseline, or beyond its own width."""
_LEAST_HEIGHT = 0.25
"""A letter or a digit must be this many ems tall."""
_PICTURES = ("COLR", "SVG ", "CBDT", "sbix")
_CREDITS = (0, 7, 8, 9, 13, 14)
"""The names that give the copyright, the makers and the licence."""
_SHIFTS = ("XPlacement", "YPlacement", "XAdvance", "YAdvance", "YCoordinate")


@lru_cache(maxsize=16)
def check_font(data: bytes) -> None:
    """Raises InputError, with the reason as the end of a sentence."""
    try:
        fault = next(_faults(data), None)
    except Exception:  # fontTools' errors have no common base
        fault = "it is damaged, or no TrueType or OpenType font."
    if fault:
        raise InputError(fault)


def renamed(data: bytes, family: str) -> bytes:
    """Both engines find a font by the name within it, under which it could replace one of ours."""
    from fontTools.ttLib import TTFont, newTable

    font = TTFont(io.BytesIO(data), fontNumber=0, recalcBBoxes=False, recalcTimestamp=False)
    style = f"W{font['OS/2'].usWeightClass}{'Italic' * (font['OS/2'].fsSelection & 1)}"
    names = {1: family, 2: style, 4: f"{family} {style}", 6: f"{family.replace(' ', '')}-{style}"}
    table = newTable("name")
    old = font["name"].names if "name" in font else []
    table.names = [entry for entry in old if entry.nameID in _CREDITS or entry.nameID > 255]
    for number, name in names.items():
        table.setName(name, number, 3, 1, 0x409)
    font["name"], font.flavor, output = table, None, io.BytesIO()
    font.save(output)
    return output.getvalue()


def _faults(data: bytes) -> Iterator[str]:
    from fontTools.ttLib import TTFont
    from matplotlib.ft2font import FT2Font, LoadFlags

    font = TTFont(io.BytesIO(data), fontNumber=0, recalcBBoxes=False)
    if any(table in font for table in _PICTURES):
        yield "it is a colour font, whose pictures could cover other text."
    if font.flavor:
        font.flavor, plain = None, io.BytesIO()
        font.save(plain)
        data = plain.getvalue()
    em, lines, table = font["head"].unitsPerEm, font["hhea"], font["OS/2"]
    heights = (lines.ascent, lines.descent, lines.lineGap, table.sTypoAscender, table.sTypoDescender)
    far = "it draws far outside its own line, where it could cover other text."
    if any(abs(height) > _REACH * em for height in (*heights, *_shifts(font))):
        yield far
    # FreeType finds the outlines' true bounds, and far quicker than fontTools. It counts 64 to a point.
    face = FT2Font(io.BytesIO(data))
    face.set_size(100, 72)
    letters: dict[int, str] = {
        face.get_char_index(ord(letter)): letter for letter in string.digits + string.ascii_letters
    }
    for index in range(face.num_glyphs):
        glyph = face.load_glyph(index, LoadFlags.NO_HINTING)  # type: ignore[arg-type]
        left, bottom, right, top = (side / 6400 for side in glyph.bbox)
        if max(-left, -bottom, top, right - glyph.linearHoriAdvance / 65536 / 100) > _REACH:
            yield far
        if index and index in letters and top - bottom < _LEAST_HEIGHT:
            yield f'its "{letters[index]}" is blank, or too small to read.'


def _shifts(font: Any) -> Iterator[int]:
    """The distances by which its rules for positioning move a glyph."""
    waiting = [font["GPOS"].table.LookupList] if "GPOS" in font else []
    while waiting:
        found = waiting.pop()
        if isinstance(found, list):
            waiting += found
        elif hasattr(found, "__dict__"):
            if hasattr(found, "ensureDecompiled"):
                found.ensureDecompiled()
            yield from (value for name, value in vars(found).items() if name in _SHIFTS)
            waiting += (value for value in vars(found).values() if not isinstance(value, int | str))
