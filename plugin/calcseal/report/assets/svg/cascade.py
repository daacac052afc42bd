"""The CSS of an SVG, worked out for each element as a browser does. Typst's renderer knows little of it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
from tinycss2 import color4

from calcseal.errors import InputError

Style = dict[str, str]
_Tokens = Sequence[Any]

_MOST_TOKENS = 1000
_MOST_VARIABLES = 16
"""One within another."""


def styles_in(root: Element) -> dict[Element, Style]:
    """What its style sheets and `style` attributes give each element. Nothing is inherited yet."""
    matcher = cssselect2.Matcher()
    for sheet in root.iter("style"):
        for rule in _rules(tinycss2.parse_stylesheet(sheet.text or "", True, True)):
            declarations = _declarations(rule.content)
            with suppress(cssselect2.SelectorError):  # a browser passes over such a rule too
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    matcher.add_selector(selector, declarations)
    styles: dict[Element, Style] = {}

    def visit(element: Any, variables: dict[str, _Tokens]) -> None:
        node = element.etree_element
        given = [found for _, _, pseudo, matched in matcher.match(element) if not pseudo for found in matched]
        given += _declarations(node.get("style", ""))
        given.sort(key=lambda found: found.important)
        variables = variables | {found.name: found.value for found in given if found.name.startswith("--")}
        styles[node] = {}
        for found in given:
            if not found.name.startswith("--") and (tokens := _resolved(found.value, variables)):
                styles[node].update(_longhands(found.lower_name, tokens))
        for child in element.iter_children():
            visit(child, variables)

    visit(cssselect2.ElementWrapper.from_xml_root(root), {})
    return styles


def _rules(rules: _Tokens) -> Iterator[Any]:
    """Those that always hold on a screen, where the author saw the drawing."""
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media":
            media = {medium.strip() for medium in tinycss2.serialize(rule.prelude).lower().split(",")}
            if media & {"all", "screen"}:
                yield from _rules(tinycss2.parse_rule_list(rule.content or [], True, True))


def _declarations(content: Any) -> list[Any]:
    return [found for found in tinycss2.parse_blocks_contents(content) if found.type == "declaration"]


def _resolved(tokens: _Tokens, variables: dict[str, _Tokens], depth: int = 0) -> list[Any]:
    """With no white space, each variable put in, and the light one of each pair of colours."""
    found: list[Any] = []
    for token in tokens:
        function = token.lower_name if token.type == "function" else None
        if function in ("var", "light-dark"):
            comma = token.arguments.index(",") if "," in token.arguments else len(token.arguments)
            chosen, fallback = token.arguments[:comma], token.arguments[comma + 1 :]
            if function == "var":
                chosen = variables.get(tinycss2.serialize(chosen).strip(), fallback)
            found += _resolved(chosen, variables, depth + 1)
        elif token.type not in ("whitespace", "comment"):
            found.append(token)
        if depth > _MOST_VARIABLES or len(found) > _MOST_TOKENS:
            raise InputError("the SVG's style sheet has a value with no end; save it as plain SVG.")
    return found


def _longhands(name: str, tokens: _Tokens) -> Style:
    words = [_written(token) for token in tokens]
    if name == "font":
        return _font(tokens, words)
    if name == "marker":
        return dict.fromkeys(["marker-start", "marker-mid", "marker-end"], words[0])
    if name in ("margin", "padding"):
        top, right, bottom = (words * 3)[:3]
        left = words[3] if len(words) > 3 else right
        return {f"{name}-top": top, f"{name}-right": right, f"{name}-bottom": bottom, f"{name}-left": left}
    if name in ("background", "background-color"):
        colours = [colour for token in tokens if (colour := _rgba(token))]
        return {"background-color": colours[-1] if colours else "none"}
    return {"text-decoration" if name == "text-decoration-line" else name: " ".join(words)}


def _font(tokens: _Tokens, words: list[str]) -> Style:
    at = next((at for at, token in enumerate(tokens) if token.type in ("dimension", "percentage")), None)
    if at is None:
        return {}
    style = {"font-style": "normal", "font-weight": "normal", "font-size": words[at]}
    for word in words[:at]:
        if word in ("italic", "oblique"):
            style["font-style"] = word
        elif word.startswith("bold") or word.isdigit():
            style["font-weight"] = word
    families = words[at + 1 :]
    if families[:1] == ["/"]:
        style["line-height"], families = "".join(families[1:2]), families[2:]
    return style | {"font-family": " ".join(families)}


def _written(token: Any) -> str:
    """Typst's renderer takes an unknown colour function for black, so each is given as rgba()."""
    return (_rgba(token) if token.type == "function" else None) or token.serialize()


def _rgba(token: Any) -> str | None:
    with suppress(NotImplementedError, ValueError, ArithmeticError, IndexError):
        if isinstance(colour := color4.parse_color(token), color4.Color):
            parts = (round(255 * min(max(part or 0, 0), 1)) for part in colour.to("srgb").coordinates)
            return f"rgba({','.join(map(str, parts))},{colour.alpha:g})"
    return None
