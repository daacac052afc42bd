"""The declarations of one rule, as far as its part may have them."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from tinycss2 import parse_component_value_list, serialize

from calcseal.errors import InputError
from calcseal.report.assets.images import image_uri
from calcseal.report.style import values
from calcseal.report.style.allowed import COMMON_FONTS, Part
from calcseal.report.style.values import Refused, Token, Tokens, quoted, significant, single, word_of
from calcseal.report.tree.markup import shorten

_VEIL = "linear-gradient(rgba(255,255,255,0.85),rgba(255,255,255,0.85))"
"""Over an image that lies behind text. Black then looks #d9d9d9."""
_PLACES = ("left", "right", "top", "bottom", "center", "auto", "cover", "contain")
_REPEATS = ("repeat", "no-repeat", "repeat-x", "repeat-y")
_GENERIC = ("serif", "sans-serif", "monospace", "system-ui")
_LEAST_CONTRAST = 3
_LONGEST_WORDS = 100
_VERDICTS = re.compile(
    r"\b(pass(e[ds])?|fail(s|ed)?|ok(ay)?|incomplete|error|skipped|checks?|utili[sz]ation)\b"
)
_MOST_TOKENS = 200


@dataclass(slots=True)
class Scope:
    """What the rules of one style sheet share."""

    note: Callable[[Token, str, str], None]
    """Takes where, what and why."""
    read: Callable[[str], bytes]
    variables: dict[str, Tokens] = field(default_factory=dict)
    fonts: dict[str, str] = field(default_factory=dict)
    """Our name for each family of an @font-face. With its own, it could take the place of one of ours."""

    def value_of(self, declaration: Token) -> list[Token]:
        tokens = significant(declaration.value)
        for _ in range(8):
            tokens = [found for token in tokens[:_MOST_TOKENS] for found in self._looked_up(token)]
        return tokens

    def _looked_up(self, token: Token) -> Tokens:
        if token.type != "function" or token.lower_name != "var":
            return [token]
        name, *others = values.separated(significant(token.arguments))
        return self.variables.get(serialize(name)) or (others[0] if others else [token])

    def file(self, token: Token, convert: Callable[[bytes], str]) -> str:
        """A url() with the project's file in it. `convert` gives the data URI."""
        address = token.value if token.type == "url" else "".join(
            part.value for part in token.arguments if part.type == "string"
        )  # fmt: skip
        try:
            return f'url("{convert(self.read(address))}")'
        except InputError as error:
            raise Refused(f'"{shorten(address, 80)}": {error}') from None


def is_address(token: Token) -> bool:
    return token.type == "url" or (token.type == "function" and token.lower_name == "url")


def family_name(tokens: Tokens) -> str:
    if not tokens or any(token.type not in ("ident", "string") for token in tokens):
        raise Refused("give the names of families, with commas between them.")
    return " ".join(token.value for token in tokens)


def added_words(tokens: Tokens) -> str:
    if not tokens or any(token.type != "string" for token in tokens):
        raise Refused("give the words in quotes.")
    text = "".join(token.value for token in tokens)
    if "\ufffd" in text:
        raise Refused("a letter of it cannot be read; save the style sheet as UTF-8.")
    is_plain = all(unicodedata.category(letter)[0] not in "CM" and ord(letter) < 0x2100 for letter in text)
    if len(text) > _LONGEST_WORDS or not is_plain:
        raise Refused(f"it may be one line of up to {_LONGEST_WORDS} letters, digits and punctuation marks.")
    if _VERDICTS.search(unicodedata.normalize("NFKC", text).lower()):
        raise Refused("it could be read as a verdict.")
    return quoted(text)


def reversed_colours(declarations: list[Token], scope: Scope) -> tuple[str, list[Token]] | None:
    """CSS for light text on a dark ground, if these give both; and the other declarations.

    Both are !important, so that no other rule can change the one without the other.
    """
    given = {"color": "", "background": ""}
    others = []
    for declaration in declarations:
        name, tokens = declaration.lower_name.removesuffix("-color"), scope.value_of(declaration)
        if name in given:
            given[name] = (len(tokens) == 1 and values.colour_of(tokens[0])) or ""
        else:
            others.append(declaration)
    text, ground = given.values()
    if not (text and ground) or values.contrast(ground, "#ffffff") < _LEAST_CONTRAST:
        return None
    if values.contrast(text, ground) < _LEAST_CONTRAST:
        return None
    return f"color:{text}!important;background:{ground}!important;", others


def allowed_css(declarations: list[Token], part: Part, scope: Scope) -> str:
    css = []
    for declaration in declarations:
        name = declaration.name if declaration.name.startswith("--") else declaration.lower_name
        try:
            css += [f"{key}:{value};" for key, value in _read(name, scope.value_of(declaration), part, scope)]
        except Refused as refusal:
            written = " ".join(f"{name}: {serialize(declaration.value)}".split())
            scope.note(declaration, f'"{shorten(written, 60)}"', str(refusal))
    return "".join(css)


def _read(name: str, tokens: Tokens, part: Part, scope: Scope) -> Iterator[tuple[str, str]]:
    if name == "--accent":
        yield name, values.ink(tokens)
    elif name in scope.variables:
        return  # it is put in wherever it is used
    elif name in part.properties:
        yield name, part.properties[name](tokens)
    elif name == "font-family" and "font-size" in part.properties:
        yield from _families(tokens, part, scope)
    elif name == "font" and "font-size" in part.properties:
        for longhand, given in _font_parts(tokens):
            yield from _read(longhand, given, part, scope)
    elif name.startswith("background") and part.backdrop != "none":
        yield from _background(name, tokens, part, scope)
    else:
        raise Refused("a style sheet cannot change that here.")


def _font_parts(tokens: Tokens) -> Iterator[tuple[str, Tokens]]:
    at = next((at for at, token in enumerate(tokens) if token.type in ("dimension", "percentage")), None)
    if at is None:
        raise Refused("give a size and a family.")
    for token in tokens[:at]:
        yield "font-style" if word_of(token) in ("italic", "oblique") else "font-weight", [token]
    yield "font-size", [tokens[at]]
    has_leading = list(tokens[at + 1 : at + 2]) == ["/"]
    if has_leading:
        yield "line-height", tokens[at + 2 : at + 3]
    yield "font-family", tokens[at + 1 + 2 * has_leading :]


def _families(tokens: Tokens, part: Part, scope: Scope) -> Iterator[tuple[str, str]]:
    names = [family_name(name).lower() for name in values.separated(tokens)]
    if names == ["inherit"]:
        return
    common = [name for name in names if name in COMMON_FONTS and name not in scope.fonts]
    if names[0] not in common and part.is_stated:
        raise Refused("numbers and verdicts take only calcseal's font, or a common one such as Arial.")

    def listed(wanted: list[str]) -> str:
        written = (scope.fonts.get(name) or (name if name in _GENERIC else quoted(name)) for name in wanted)
        # Fontconfig prefers any named family to a generic one, wherever it stands in the list.
        return ",".join([*written, *["var(--own-fonts)"] * (wanted[0] not in _GENERIC)])

    yield "font-family", listed(names)
    if names[0] in common:
        yield "--stated-fonts", listed(common)


def _background(name: str, tokens: Tokens, part: Part, scope: Scope) -> Iterator[tuple[str, str]]:
    if name == "background-color":
        yield name, values.paper(tokens)
    elif name in ("background-repeat", "background-position", "background-size") and "image" in part.backdrop:
        yield name, values.several(_placing, 2)(tokens)
    elif name in ("background", "background-image"):
        images = [token for token in tokens if is_address(token)]
        colours = [token for token in tokens if values.colour_of(token) or word_of(token) == "none"]
        placing = " ".join(_placing([token]) for token in tokens if token not in [*images, *colours])
        ground = values.paper(colours) if colours else ""
        if not images:
            yield name, (ground or "none") if name == "background" else "none"
            return
        if "image" not in part.backdrop:
            raise Refused("an image cannot stand behind this part.")
        layers = [_VEIL] * (part.backdrop == "faint image") + [scope.file(single(images), image_uri)]
        yield name, f"{','.join(layers)} {placing} {ground}".strip()
    else:
        raise Refused("a style sheet cannot change that here.")


def _placing(tokens: Tokens) -> str:
    token = single(tokens)
    if token == "/" or word_of(token) in (*_PLACES, *_REPEATS):
        return token.value.lower()
    if token.type not in ("dimension", "percentage", "number"):
        raise Refused("a background may be a plain colour, and an image from url().")
    return values.offset(tokens)


def tokens_of(css: str) -> Tokens:
    return significant(parse_component_value_list(css))
