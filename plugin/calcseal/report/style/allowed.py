"""The list of what a style sheet may change: the parts of a sheet, and the properties of each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from calcseal.report.style import values
from calcseal.report.style.values import Reader, font_size, ink, length, number, one_of, several

_SIDES = ("top", "right", "bottom", "left")
_WEIGHTS = ("normal", "bold", "bolder", *(str(weight) for weight in range(300, 1000, 100)))
_SLANT = one_of("normal", "italic", "oblique")

Backdrop = Literal["none", "colour", "faint image", "image"]


@dataclass(frozen=True, slots=True)
class Part:
    properties: Mapping[str, Reader]
    backdrop: Backdrop = "colour"
    """The most that `background` may give it."""
    may_reverse: bool = False
    """Whether one rule may give it light text on a dark ground. Nothing is placed on such a part."""
    may_add_words: bool = False
    """By ::before and ::after."""
    is_stated: bool = False
    """Whether it states numbers or verdicts, and so takes no font of the project. stated.css sees to that."""
    has_fixed_font: bool = False
    within: str = ""
    """The class outside which this element cannot be styled, for calcseal uses it too."""

    @property
    def takes_image(self) -> bool:
        return self.backdrop in ("faint image", "image")


def _text(least: float, most: float) -> dict[str, Reader]:
    """With a size from `least` to `most` points."""
    return {
        "color": ink,
        "font-size": font_size(least, most),
        "font-weight": one_of(*_WEIGHTS),
        "font-style": _SLANT,
    }


def _borders(most: float) -> dict[str, Reader]:
    """Up to `most` points thick."""
    parts = {"-width": values.line_width(most), "-style": values.line_style, "-color": values.line_colour}
    return {
        **{f"border{side}": values.border(most) for side in ("", *(f"-{side}" for side in _SIDES))},
        **{f"border{name}": several(reader) for name, reader in parts.items()},
        **{f"border-{side}{name}": reader for side in _SIDES for name, reader in parts.items()},
        "border-radius": several(length(0, 8)),
    }


def _room(kind: Literal["margin", "padding"], least: float, across: float, down: float) -> dict[str, Reader]:
    """In points: from `least` to `across` at the sides, and up to `down` above and below."""
    words = ["auto"] if kind == "margin" else []
    vertical, horizontal = length(0, down, *words), length(least, across, *words)

    def all_round(tokens: values.Tokens) -> str:
        # One value stands for both directions, so it must keep to both limits.
        return several(vertical, horizontal)([*tokens, *tokens] if len(tokens) == 1 else tokens)

    return {
        kind: all_round,
        f"{kind}-top": vertical,
        f"{kind}-bottom": vertical,
        f"{kind}-left": horizontal,
        f"{kind}-right": horizontal,
    }


def _box(across: float, down: float) -> dict[str, Reader]:
    return _room("margin", 0, across, down) | _room("padding", 0, across, down) | _borders(8)


_ALIGN = {"text-align": one_of("left", "right", "center", "justify", "start", "end")}
_LEADING = {"line-height": number(1, 2)}
_CAPITALS = {
    "text-transform": one_of("none", "uppercase", "lowercase", "capitalize"),
    "font-variant": one_of("normal", "small-caps"),
    "letter-spacing": length(0, 2, "normal"),
}
_UNDERLINE = {"text-decoration": one_of("none", "underline")}
_BREAKS = {
    "break-before": one_of("auto", "page"),
    "page-break-before": one_of("auto", "always"),
}
_TITLE = _ALIGN | _LEADING | _CAPITALS | _UNDERLINE
_HEADING = _text(8, 30) | _TITLE | _box(24, 48) | _BREAKS
_RUNNING = _text(7, 14) | _ALIGN | _LEADING | _box(24, 30)

_ROOT = Part({**_text(7, 14), "font-size": font_size(9, 12.5, is_root=True), **_LEADING})
_CHAPTER = Part(_HEADING, "image", may_reverse=True, may_add_words=True)
_CALC = Part(_HEADING, "faint image")
_COVER_TEXT = Part(_text(8, 48) | _TITLE | _box(24, 60), "image", may_reverse=True, may_add_words=True)
_AT_THE_SIDES = {name: read for name, read in _borders(4).items() if "-left" in name or "-right" in name}
_STEP = Part(_borders(1.5) | _AT_THE_SIDES | {"color": ink})
"""In the PDF a border takes no room of its own, so a thicker one would touch the numbers."""
_PROSE = Part(_RUNNING, "faint image")
_IN_PROSE = Part(_RUNNING | _UNDERLINE, within=".prose")
_INLINE = Part(_text(7, 14) | _UNDERLINE, within=".prose")
_CELL = Part(_text(7, 11) | _ALIGN | _borders(2) | _room("padding", 2, 8, 8))
_TABLE = Part(_text(7, 11) | _borders(3) | {"border-collapse": one_of("collapse", "separate")})
_LABEL = Part(_text(6, 11) | _CAPITALS)
_BADGE = _text(7, 10) | _borders(1.5)

PARTS: dict[str, Part] = {
    "html": _ROOT,
    "body": Part(_text(9, 12.5) | _LEADING),
    "h1": _CHAPTER,
    **dict.fromkeys(["h2", "h3", "h4", "h5", "h6", ".heading"], _CALC),
    ".cover": Part(_text(8, 14) | _ALIGN | _box(24, 24), "faint image"),
    **dict.fromkeys([".cover-name", ".cover-kind", ".cover-firm"], _COVER_TEXT),
    ".outcome": Part(_text(8, 14) | _ALIGN | _box(24, 48), is_stated=True),
    ".signatures": _TABLE,
    ".facts": _TABLE,
    ".title-block": Part(_TABLE.properties, "faint image"),
    ".owner": Part(_borders(2), "image"),
    ".firm": Part(_text(7, 14) | _CAPITALS),
    ".logo": Part(
        {name: length(6, 74, "auto") for name in ("width", "height", "max-width", "max-height")}, "image"
    ),
    ".label": _LABEL,
    ".entry": _LABEL,
    ".footer": Part(_text(6, 9) | _borders(2), is_stated=True),
    **dict.fromkeys([".step", ".input", ".equation", ".check"], _STEP),
    ".description": Part(_text(7, 11) | _CAPITALS),
    ".reference": _LABEL,
    ".badge": Part(_BADGE, is_stated=True),
    ".badge.passed": Part(_BADGE, may_reverse=True, is_stated=True),
    ".bar": Part({"color": ink, "border-color": ink, "border-left-color": ink}),
    ".prose": _PROSE,
    ".caption": Part(_RUNNING | _CAPITALS),
    ".figure": _PROSE,
    ".grid": Part(_TABLE.properties, is_stated=True),
    ".grid th": Part(_CELL.properties, may_reverse=True, is_stated=True),
    **dict.fromkeys(["table", "thead", "tbody", "tr"], _TABLE),
    **dict.fromkeys(["td", "th"], _CELL),
    **dict.fromkeys(["p", "ul", "ol", "li", "blockquote", "pre", "hr"], _IN_PROSE),
    **dict.fromkeys(["a", "b", "strong", "em", "code"], _INLINE),
    "img": Part(_borders(3), within=".prose"),
}
"""By the last class or element of a selector, or by a longer ending where that allows more."""

QUALIFIERS = frozenset({".passed", "div", "span"})
"""These may narrow a selector, but name no part."""
POSITIONS = frozenset({"first-child", "last-child", "first-of-type", "last-of-type", "hover"})

ADDED_WORDS = Part(
    _text(6, 48) | _CAPITALS | {"display": one_of("inline", "block")}, "none", has_fixed_font=True
)
MARGIN_WORDS = Part(_text(6, 9) | _CAPITALS | {"opacity": number(0.1, 1)}, "none", has_fixed_font=True)
FONT_FACE = Part(
    {"font-weight": several(one_of("100", "200", *_WEIGHTS), most=2), "font-style": _SLANT},
    "none",
)
MARGINS = frozenset(f"{edge}-{place}" for edge in ("top", "bottom") for place in ("left", "center", "right"))

WATERMARK = Part(
    {
        **_text(48, 140),
        "color": values.colour,
        **_ALIGN,
        "opacity": number(0.01, 0.2),
        "position": one_of("fixed", "absolute"),
        **dict.fromkeys(("top", "left"), values.offset()),
        "transform": values.rotation,
    },
    "none",
    has_fixed_font=True,
)
WATERMARKS = (
    "draft", "preliminary", "confidential", "superseded", "void", "sample", "not for construction",
    "for construction", "for review", "for comment", "for information", "for tender", "for permit",
    "entwurf", "vorabzug", "brouillon", "provisoire", "borrador", "bozza", "concept", "utkast",
)  # fmt: skip
"""It lies over the working, so it cannot have any words but these."""

GENERIC_FONTS = frozenset({"serif", "sans-serif", "monospace", "system-ui"})
COMMON_FONTS = GENERIC_FONTS | frozenset({
    "aptos", "arial", "calibri", "cambria", "consolas",
    "courier new", "dejavu sans", "dejavu sans mono", "dejavu serif", "georgia", "helvetica",
    "helvetica neue", "liberation mono", "liberation sans", "liberation serif", "noto sans", "noto serif",
    "open sans", "roboto", "segoe ui", "tahoma", "times", "times new roman", "verdana",
})  # fmt: skip
"""Families of the machine that are known to hold letters, and may set numbers and verdicts."""
