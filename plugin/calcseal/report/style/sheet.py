"""A firm's style sheet, written anew from what is allowed, with its images and fonts embedded."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from hashlib import sha256
from pathlib import Path

import tinycss2

from calcseal.errors import InputError
from calcseal.report import theme
from calcseal.report.assets.images import data_uri, read_file, read_local
from calcseal.report.assets.own_fonts import check_font, renamed
from calcseal.report.assets.project_files import ProjectFiles
from calcseal.report.style import allowed, values
from calcseal.report.style.declarations import (
    Scope,
    added_words,
    allowed_css,
    family_name,
    is_address,
    reversed_colours,
    tokens_of,
)
from calcseal.report.style.selectors import Selector, read_selector
from calcseal.report.style.values import Refused, Token, significant
from calcseal.report.text import shorten

_FONT_SIGNATURES = (b"\0\1\0\0", b"OTTO", b"true", b"wOFF", b"wOF2")
_MEDIA = re.compile(r"[a-z0-9\s,():.-]{1,200}")
_WATERMARK = (
    "position:fixed;top:40%;left:0;width:100%;z-index:1;pointer-events:none;"
    "font-size:60pt;text-align:center;opacity:0.12;"
)
_OWN_FONTS = "font-family:var(--own-fonts)!important;"
"""Words that are added were read as letters, and another font could draw them as anything."""
_IN_MARGIN = {
    "top": "vertical-align:top;padding-top:14pt;",
    "bottom": "vertical-align:bottom;padding-bottom:10pt;",
}

_Place = tuple[int, int]
"""A line and a column."""


def firm_css(path: Path, accent: str, files: ProjectFiles) -> tuple[str, list[str]]:
    """The CSS, and a note on each thing that was left out."""
    try:
        data = files.take("css", partial(read_file, path))
        rules, _ = tinycss2.parse_stylesheet_bytes(data, skip_comments=True, skip_whitespace=True)
        sheet = _Sheet(path, accent, files)
        css = sheet.write(rules)
    except (InputError, RecursionError) as error:
        cause = error if isinstance(error, InputError) else "its brackets are nested too deeply."
        raise InputError(
            f'{path}: the style sheet cannot be used: {cause} Correct "css" in the settings.'
        ) from None
    return css + theme.css("failures"), [note for _, note in sorted(sheet.notes)]


class _Sheet:
    def __init__(self, path: Path, accent: str, files: ProjectFiles) -> None:
        self.notes: set[tuple[_Place, str]] = set()
        self._name = path.name

        def read(address: str) -> bytes:
            return files.take(f"css\n{address}", partial(read_local, address, path.parent, files.root))

        self._scope = Scope(self._note, read, {"--accent": tokens_of(accent)})
        self._variables: set[_Place] = set()
        """Where the scope's variables are declared."""

    def _note(self, token: Token, what: str, why: str) -> None:
        text = f"{self._name}, line {token.source_line}: {what} was left out: {why}"
        self.notes.add((_place_of(token), text))

    def write(self, rules: list[Token]) -> str:
        # A variable or a family may be used ahead of the rule that gives it.
        for rule in filter(_is_for_root, rules):
            for found in self._declarations(rule):
                if found.name.startswith("--"):
                    self._scope.variables[found.name] = significant(found.value)
                    self._variables.add(_place_of(found))
        faces = [rule for rule in rules if _keyword_of(rule) == "font-face"]
        others = [rule for rule in rules if _keyword_of(rule) != "font-face"]
        return "".join(self._rules(faces + others))

    def _rules(self, rules: list[Token]) -> Iterator[str]:
        for rule in rules:
            if rule.type == "qualified-rule":
                yield from self._style_rule(rule)
            elif rule.type == "at-rule":
                try:
                    yield self._at_rule(rule)
                except Refused as refusal:
                    self._note(rule, f"@{shorten(rule.lower_at_keyword, 40)}", str(refusal))
            else:
                self._note(rule, "the last rule", "it is unfinished.")

    def _declarations(self, rule: Token, inner: frozenset[str] = frozenset()) -> list[Token]:
        """`inner` names the at-rules that may stand among them."""
        kept = []
        for found in tinycss2.parse_blocks_contents(rule.content or [], True, True):
            if found.type == "declaration" or _keyword_of(found) in inner:
                kept.append(found)
            else:
                self._note(found, "a part of this rule", "it is not of the form `name: value`.")
        return kept

    def _style_rule(self, rule: Token) -> Iterator[str]:
        for tokens in values.separated(rule.prelude):
            try:
                selector = read_selector(tokens)
                write = self._added if selector.added else self._styled
                yield write(selector, self._declarations(rule))
            except Refused as refusal:
                self._note(rule, f'"{shorten(_written(tokens), 60)}"', str(refusal))

    def _styled(self, selector: Selector, declarations: list[Token]) -> str:
        part, css = allowed.PARTS[selector.part], ""
        # A variable is put in wherever it is used. Only the accent is also written, for our own CSS.
        declarations = [
            found
            for found in declarations
            if found.name == "--accent" or _place_of(found) not in self._variables
        ]
        accent = {
            found.name: self._scope.value_of(found) for found in declarations if found.name == "--accent"
        }
        scope = replace(self._scope, variables=self._scope.variables | accent)
        if part.may_reverse and (pair := reversed_colours(declarations, scope)):
            colours, declarations = pair
            css = f"{selector.text}{{{colours}}}\n"
            for inner in (" *", "::before", "::after"):
                css += f"{selector.text}{inner}{{color:inherit!important;background:none!important}}\n"
        if body := allowed_css(declarations, part, scope):
            css += f"{selector.text}{{{body}}}\n"
        return css

    def _added(self, selector: Selector, declarations: list[Token]) -> str:
        if selector.part in ("html", "body"):
            body = self._words(declarations, allowed.WATERMARK, _WATERMARK)
        elif allowed.PARTS[selector.part].may_add_words:
            body = self._words(declarations, allowed.ADDED_WORDS, "")
        else:
            raise Refused("words can be added only to the cover's titles, to h1 and to the margins of @page.")
        return f"{selector.text}{selector.added}{{{body}}}\n"

    def _words(self, declarations: list[Token], part: allowed.Part, start: str) -> str:
        """The body of a rule that adds words. `start` is the CSS that they have by default."""
        contents = [found for found in declarations if found.lower_name == "content"]
        tokens = self._scope.value_of(contents[-1]) if contents else []
        words = added_words(tokens)
        text = " ".join("".join(token.value for token in tokens).lower().split())
        if part is allowed.WATERMARK and text not in allowed.WATERMARKS:
            raise Refused(f"a watermark may say {', '.join(allowed.WATERMARKS[:8])} or the like.")
        others = [found for found in declarations if found not in contents]
        return f"content:{words};{_OWN_FONTS}{start}{allowed_css(others, part, self._scope)}"

    def _at_rule(self, rule: Token) -> str:
        keyword, prelude = rule.lower_at_keyword, _written(rule.prelude).lower()
        if keyword == "font-face":
            return self._font_face(rule)
        if keyword == "media":
            if not _MEDIA.fullmatch(prelude):
                raise Refused("give its condition in a form such as `screen and (max-width: 600px)`.")
            inner = tinycss2.parse_rule_list(rule.content or [], True, True)
            return f"@media {prelude}{{\n{''.join(self._rules(inner))}}}\n"
        if keyword == "page" and not prelude:
            return f"@page{{{''.join(self._margins(rule))}}}\n"
        if keyword == "charset":
            return ""
        if keyword == "import":
            raise Refused("copy the rules into this file.")
        raise Refused("only @font-face, @media and a plain @page can be used.")

    def _margins(self, rule: Token) -> Iterator[str]:
        for found in self._declarations(rule, allowed.MARGINS):
            if found.type == "declaration":
                self._note(found, f'"{shorten(found.name, 40)}"', "the paper and its margins are fixed.")
                continue
            name = found.lower_at_keyword
            start = f"font-size:8pt;white-space:nowrap;{_IN_MARGIN[name.partition('-')[0]]}"
            try:
                yield f"@{name}{{{self._words(self._declarations(found), allowed.MARGIN_WORDS, start)}}}"
            except Refused as refusal:
                self._note(found, f"@{name}", str(refusal))

    def _font_face(self, rule: Token) -> str:
        given = {found.lower_name: found for found in self._declarations(rule)}
        if not {"font-family", "src"} <= given.keys():
            raise Refused("give the font a font-family, and its file with src: url().")
        name = family_name(significant(given.pop("font-family").value)).lower()
        addresses = [token for token in given.pop("src").value if is_address(token)]
        if not addresses:
            raise Refused("give the font's file with url().")
        given.pop("font-display", None)
        sources = self._first_font(addresses)
        own = self._scope.fonts.setdefault(name, f'"Firm {len(self._scope.fonts) + 1}"')
        others = allowed_css(list(given.values()), allowed.FONT_FACE, self._scope)
        return f"@font-face{{font-family:{own};src:{sources};{others}}}\n"

    def _first_font(self, addresses: list[Token]) -> str:
        for address in addresses[:-1]:
            with suppress(Refused):
                return self._scope.file(address, _font_uri)
        return self._scope.file(addresses[-1], _font_uri)


def _is_for_root(rule: Token) -> bool:
    for tokens in values.separated(rule.prelude) if rule.type == "qualified-rule" else ():
        with suppress(Refused):
            selector = read_selector(tokens)
            if selector.text in ("html", "body") and not selector.added:
                return True
    return False


def _keyword_of(rule: Token) -> str | None:
    return rule.lower_at_keyword if rule.type == "at-rule" else None


def _place_of(token: Token) -> _Place:
    return token.source_line, token.source_column


def _font_uri(data: bytes) -> str:
    if data[:4] not in _FONT_SIGNATURES:
        raise InputError("it is no TrueType, OpenType or WOFF font.")
    check_font(data)
    return data_uri("font/sfnt", renamed(data, f"Firm {sha256(data).hexdigest()[:8]}"))


def _written(tokens: values.Tokens) -> str:
    return " ".join(tinycss2.serialize(tokens).split())
