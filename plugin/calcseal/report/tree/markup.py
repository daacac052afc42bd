"""Small pieces of HTML. Whatever a user wrote passes through `escape` on its way into them."""

import html
import re
from functools import cache
from pathlib import Path

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
BAR_LENGTH = 30
"""In points, as in package.css."""

STATUS_WORDS = {
    "passed": "PASS",
    "failed": "FAIL",
    "error": "ERROR",
    "skipped": "SKIPPED",
    "unchecked": "NO CHECK",
}


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def escape(text: str | None) -> str:
    return html.escape(printable(text)) if text else ""


@cache
def template(name: str) -> str:
    return (Path(__file__).parents[1] / "templates" / name).read_text(encoding="utf-8")


def fill(name: str, /, **markup: str) -> str:
    """The template with its {slots} filled. The values are HTML already."""
    return template(name).format_map(markup)


def element(tag: str, style: str, text: str | None) -> str:
    """An element of the class `style` that holds plain text; nothing if there is no text."""
    return f'<{tag} class="{style}">{escape(text)}</{tag}>' if text else ""


def with_code(text: str) -> str:
    """A message of ours, in which source code stands between backticks."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text))


def link(target: str | None, markup: str) -> str:
    return f'<a href="#{target}">{markup}</a>' if target else markup


def badge(status: str) -> str:
    return f'<span class="badge {status}">{STATUS_WORDS[status]}</span>'


def bar(utilization: float) -> str:
    """A gauge that is full at a utilization of 1."""
    share = max(0.0, utilization) if utilization <= 1 else 1.0
    return f'<span class="bar" style="border-left-width:{share * BAR_LENGTH:.1f}pt"></span>'


def notice(title: str, text: str) -> str:
    """Stands where something could not be shown."""
    return f'<span class="notice"><b>{escape(title)}</b> {escape(text)}</span>'


def undrawn_image() -> str:
    """Stands for an image that a PDF engine could not draw."""
    return notice("Image not shown:", "it could not be drawn; save it as PNG.")


def facts(pairs: list[tuple[str, str | None]]) -> str:
    rows = "".join(
        f"<tr><th>{escape(key)}</th><td>{escape(value)}</td></tr>" for key, value in pairs if value
    )
    return f'<table class="facts">{rows}</table>' if rows else ""


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1].rstrip() + "…"
