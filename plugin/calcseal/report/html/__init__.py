"""The package as one HTML file that needs nothing else."""

import base64
import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from calcseal.record import Package
from calcseal.report.assets.project_files import ProjectFiles
from calcseal.report.compose.document import compose
from calcseal.report.compose.tables import TABLE_FOOT, table_cells, table_head
from calcseal.report.compose.title_block import footer, title_block
from calcseal.report.math import font_css
from calcseal.report.style import embedded_fonts
from calcseal.report.tree.blocks import Block, Grid, Heading, Row, Text, rewritten, texts
from calcseal.report.tree.direction import directed, embedded, has_right_to_left
from calcseal.report.tree.markup import badge, escape, fill, link, printable, template
from calcseal.settings import Settings


def render_html(package: Package, settings: Settings, root: Path | ProjectFiles, copy: str = "") -> str:
    """`root` is the project's folder, the only place that Markdown and CSS may take files from."""
    document = compose(package, settings, root, paged=False, copy=copy)
    blocks = [_directed(block) for block in document.blocks]
    for heading, appendix in zip(document.bound, settings.appendices, strict=True):
        blocks += [heading, Text(f"<p><code>{escape(appendix.file.name)}</code> is bound into the PDF.</p>")]
    script = template("page.js")
    page = fill(
        "page.html",
        title=escape(document.title),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        css=font_css()
        + template("package.css")
        + template("screen.css")
        + embedded_fonts(settings)
        + document.look,
        firm_css=document.css,
        sidebar="\n".join(_sidebar_link(block) for block in blocks if isinstance(block, Heading)),
        warning=document.warning,
        title_block=title_block(package, document.logo, paged=False),
        cover=_text(replace(document.cover, html=directed(document.cover.html))),
        body="\n".join(sections(blocks)),
        footer=footer(package),
    )
    return printable(page)


def _directed(block: Block) -> Block:
    return rewritten(block, directed, embedded) if any(map(has_right_to_left, texts(block))) else block


def _sidebar_link(heading: Heading) -> str:
    mark = badge(heading.status) if heading.status and heading.status != "passed" else ""
    style = f"level-{heading.level}{' failing' * heading.failing}"
    return f'<a class="{style}" href="#{heading.anchor}">{mark}{escape(heading.label)}</a>'


def sections(blocks: list[Block]) -> Iterator[str]:
    """The HTML of the blocks, with a section for each heading."""
    depth = 0
    for block in blocks:
        match block:
            case Heading():
                yield "</section>" * (depth - block.level + 1) + _heading(block)
                depth = block.level
            case Text():
                yield _text(block)
            case Row():
                yield _row(block)
            case Grid():
                yield _grid(block)
    yield "</section>" * depth


def _attributes(style: str, anchor: str | None, changed: bool) -> str:
    return f'class="{style}{" changed" * changed}"' + (f' id="{anchor}"' if anchor else "")


def _place(block: Text | Row) -> str:
    depth = f' style="--depth:{min(block.depth, 6)}"' if block.depth else ""
    return depth + (f' data-source="{escape(block.source)}"' if block.source else "")


def _heading(heading: Heading) -> str:
    number = f"{heading.number}\u2002" if heading.number else ""
    mark = badge(heading.status) if heading.status else ""
    return (
        f'<section class="level-{heading.level}{" failing" * heading.failing}" id="{heading.anchor}">'
        f"<h{heading.level} {_attributes('heading', None, heading.changed)}>"
        f"{mark}{number}<bdi>{escape(heading.title)}</bdi></h{heading.level}>"
    )


def _text(text: Text) -> str:
    return f"<div {_attributes(text.style, text.anchor, text.changed)}{_place(text)}>{text.html}</div>"


def _row(row: Row) -> str:
    cells = {
        "description": row.description,
        "math": row.math,
        "terms": "".join(row.terms),
        "reference": row.reference and link(row.target, row.reference),
        "verdict": row.verdict,
    }
    html = "".join(f'<div class="{style}">{cell}</div>' for style, cell in cells.items() if cell)
    return f"<div {_attributes(f'step {row.style}', row.anchor, row.changed)}{_place(row)}>{html}</div>"


def _grid(grid: Grid) -> str:
    lines = "\n".join(f'<tr class="{line.style}">{table_cells(grid, line)}</tr>' for line in grid.lines)
    return f"<div {_attributes('scroll', None, grid.changed)}>{table_head(grid)}{lines}{TABLE_FOOT}</div>"
