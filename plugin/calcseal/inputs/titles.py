"""The title of a column, and the unit in it: "L [m]", "L (m)", "Fx kip" or "Pu_kN"."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from calcseal.errors import UnitError
from calcseal.inputs.grid import looks_numeric
from calcseal.units import Quantity, q
from calcseal.units.kinds import Dimension
from calcseal.units.model.measure import measure
from calcseal.units.model.pint_private import terms_of
from calcseal.units.reading.grammar import read_unit

_HEADING = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\((.*)\))")
_WIDE_BRACKETS = str.maketrans("（）［］【】", "()[][]")
_NO_UNIT = re.compile(r"[-–—−/1]*|text|unitless|yes/no", re.IGNORECASE)
_JOINT = re.compile(r" ?[,/] ?|[ _]")
_SUBSCRIPTS = ("k", "K", "M", "n")
"""Units too, but F_k is a characteristic force."""


def split_heading(cell: Any) -> tuple[str, str]:
    """The title and the unit in "L [m]" or "L (m)"."""
    return _split(cell[:300]) if isinstance(cell, str) else ("", "")


@lru_cache(maxsize=4096)
def _split(cell: str) -> tuple[str, str]:
    text = " ".join(cell.translate(_WIDE_BRACKETS).split())
    match = _HEADING.fullmatch(text)
    return (match[1], match[2] or match[3] or "") if match else (text, "")


def unbracketed(cell: Any) -> str:
    text = str(cell)
    title, unit = split_heading(text)
    return text if title else unit


@lru_cache(maxsize=4096)
def spaced(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    return re.sub(r"[-_ .,:#]", "", spaced(text)).casefold()


def endings(title: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a title into a name and what might be its unit, the longest unit first."""
    for joint in _JOINT.finditer(title):
        if joint.start() and title[joint.end() :] not in ("", *_SUBSCRIPTS):
            yield title[: joint.start()], title[joint.end() :]


def fitting_unit(text: str, dimension: Dimension | None) -> str | None:
    """The unit, if it is one of that dimension, which also settles whether kN_m is kN·m or kN/m."""
    for spelled in (text, text.replace("_", "*"), text.replace("_per_", "_").replace("_", "/")):
        if dimension and is_unit(spelled) and dimension.accepts(measure(terms_of(column_unit(spelled)))):
            return spelled
    return None


def says_no_unit(text: str) -> bool:
    """SAP2000 writes "Text", "Unitless" or "Yes/No" where others leave a gap or a dash."""
    return _NO_UNIT.fullmatch(text.strip()) is not None


def column_unit(text: str) -> Quantity:
    """A unit, perhaps with a power of ten before it, as in tables of sections: "×10⁶ mm⁴"."""
    scaled = re.fullmatch(r"[×x*·]? ?((?:10|1[eE]).*)", text.strip())
    return q(scaled[1]) if scaled else Quantity(1, read_unit(text))


def is_scaled(text: str) -> bool:
    return re.match(r"10 ?[\^*⁰-⁹²³⁻]|1/\D|1e", text) is not None


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    try:
        return (is_scaled(text) or not looks_numeric(text)) and bool(terms_of(column_unit(text)))
    except UnitError:
        return False
