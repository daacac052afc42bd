"""Reading a selector, to know which part of a sheet it can reach."""

import re
from dataclasses import dataclass

from tinycss2 import serialize

from calcseal.report.style.allowed import PARTS, POSITIONS, QUALIFIERS
from calcseal.report.style.values import Refused, Tokens

_COMPOUND = re.compile(r"([a-z][a-z0-9]*)?((?:\.[a-z-]+)*)((?::[a-z-]+(?:\([a-z0-9+-]{1,9}\))?)*)")
_NTH = re.compile(r"nth-(child|of-type)\((even|odd|\d+|-?\d*n([+-]\d+)?)\)")
_ADDED = re.compile(r"::?(before|after)$")
_LONGEST = 200


@dataclass(frozen=True, slots=True)
class Selector:
    text: str
    """Written anew, without ::before or ::after."""
    part: str
    """A key of `PARTS`."""
    added: str = ""
    """One of "::before", "::after" and ""."""


def read_selector(tokens: Tokens) -> Selector:
    text, added = _normalized(tokens), ""
    if found := _ADDED.search(text):
        text, added = text[: found.start()], f"::{found[1]}"
    # What the root is given, everything inherits.
    words = ["html"] if text in ("*", ":root") else text.split(" ")
    if ">" in (words[0], words[-1]) or "> >" in text:
        raise Refused("it is no selector that calcseal knows.")
    *ancestors, last = (_names(word) for word in words if word != ">")
    outer = {name for names in ancestors for name in names}
    part = _part(last, outer)
    within = PARTS[part].within
    if within and not outer & {within, ".figure"}:
        words = [*words[:-1], f"{words[-1]}:is({within} *)"] if outer else [within, *words]
    return Selector(" ".join(words), part, added)


def _normalized(tokens: Tokens) -> str:
    """In lower case, with one space between its words, of which ">" is one, and none within brackets."""
    written = serialize(tokens).replace("/**/", "")  # tinycss2 puts that in the middle of 2n+1
    text = " ".join(written.replace(">", " > ").lower().split())
    if len(text) > _LONGEST:
        raise Refused(f"a selector may have up to {_LONGEST} characters.")
    return re.sub(r"\(.*?\)", lambda found: found[0].replace(" ", ""), text)


def _names(compound: str) -> list[str]:
    """Its classes, then its element."""
    if not (found := _COMPOUND.fullmatch(compound)) or not (found[1] or found[2]):
        raise Refused("a selector may only name parts, one inside another.")
    for position in found[3].split(":")[1:]:
        if position not in POSITIONS and not _NTH.fullmatch(position):
            raise Refused(f":{position} cannot be used.")
    names = re.findall(r"\.[a-z-]+", found[2]) + ([found[1]] if found[1] else [])
    for name in names:
        if name not in PARTS and name not in QUALIFIERS:
            raise Refused(f"{name} is not among the parts that a style sheet may change.")
    return names


def _part(names: list[str], outer: set[str]) -> str:
    """The key in `PARTS` for an element of these names, inside elements of the `outer` names."""
    if {".badge", ".passed"} <= set(names):
        return ".badge.passed"
    if "th" in names and ".grid" in outer:
        return ".grid th"
    if "h1" in names:
        return "h1"
    if not (parts := [name for name in names if name in PARTS]):
        raise Refused("name the part that it is for, such as .badge.")
    return parts[0]
