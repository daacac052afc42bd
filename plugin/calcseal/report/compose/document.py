"""The whole document, in order, before it is set as HTML or as PDF."""

import re
from dataclasses import dataclass
from pathlib import Path

from calcseal.errors import InputError
from calcseal.record import Package
from calcseal.report.assets.images import image_uri, read_file
from calcseal.report.assets.project_files import ProjectFiles
from calcseal.report.compose import front
from calcseal.report.compose.appendix import appendices, bound_headings
from calcseal.report.compose.chapters import chapters
from calcseal.report.compose.context import Context
from calcseal.report.compose.points import points_section
from calcseal.report.compose.tables import TEXT_WIDTH, text_width
from calcseal.report.style import settings_css
from calcseal.report.tree.blocks import Block, Heading, Text
from calcseal.report.tree.markup import escape, fill, notice
from calcseal.settings import Settings


@dataclass(slots=True)
class Document:
    title: str
    """Plain text."""
    cover: Text
    blocks: list[Block]
    bound: list[Heading]
    """Of the PDFs that are bound in after the blocks."""
    logo: str
    look: str
    """CSS for the accent colour and the fonts of the settings."""
    css: str
    """The firm's."""
    warning: str
    """What every sheet says of a failed or incomplete package, and of a copy."""


def compose(
    package: Package, settings: Settings, root: Path | ProjectFiles, paged: bool, copy: str = ""
) -> Document:
    """`copy` is what every sheet of a reviewer's copy says of it, after the word "COPY"."""
    context = Context(package, settings, root, paged)
    css, notes = style_sheet(settings, context.files)
    logo = _logo(settings.logo, context.files) if settings.logo else ""
    blocks = [
        *(front.changes(context, package.baseline) if package.baseline else ()),
        *front.basis(context),
        *front.summary(context),
        *points_section(context),
        *chapters(context),
        *appendices(context, notes),
    ]
    _keep_introductions(blocks)
    bound = bound_headings(context)
    if paged:
        blocks[:0] = front.contents([*blocks, *bound])
    warning = _band(front.verdict_of(package)[0], copy)
    title = ": ".join(filter(None, [package.project.name, front.package_title(package)]))
    return Document(title, front.cover(context), blocks, bound, logo, settings_css(settings), css, warning)


def style_sheet(settings: Settings, files: ProjectFiles) -> tuple[str, list[str]]:
    """What is allowed of the firm's CSS, and a note on each thing that is left out."""
    if settings.css is None:
        return "", []
    from calcseal.report.style.sheet import firm_css

    return firm_css(settings.css, settings.accent, files)


def _band(verdict: str, copy: str) -> str:
    parts = [f"<b>PACKAGE {verdict.upper()}</b>&emsp;The cover says why."] * (verdict != "passed")
    parts += [f"<b>COPY</b>&emsp;{escape(copy)}"] * bool(copy)
    return fill("warning.html", verdict=verdict, words="&emsp;&emsp;".join(parts)) if parts else ""


def _keep_introductions(blocks: list[Block]) -> None:
    """At the foot of a sheet, a heading with a line or two of prose is as stranded as a bare one."""
    for before, block, after in zip(blocks, blocks[1:], blocks[2:], strict=False):
        if isinstance(block, Text) and block.style == "prose" and text_width(block.html) < 3 * TEXT_WIDTH:
            opens = isinstance(before, Heading) or any(
                isinstance(b, Text) and re.match(r"<h\d", b.html) for b in (before, block)
            )
            ends = isinstance(after, Heading) and not (
                isinstance(before, Heading) and after.level > before.level
            )
            block.keep |= bool(opens) and not ends


def _logo(path: Path, files: ProjectFiles) -> str:
    try:
        data = files.take("logo", lambda: read_file(path))
        return f'<img class="logo" src="{image_uri(data)}" alt="{escape(path.name)}">'
    except InputError as error:
        return notice("Logo not shown.", f'"{path.name}": {error}')
