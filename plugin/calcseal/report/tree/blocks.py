"""What a document is made of. The HTML and the PDF are two settings of the same blocks.

Every string is HTML unless it says otherwise.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace


@dataclass(slots=True, kw_only=True)
class Heading:
    """Opens a section (level 1), a calc (2) or a case (3), which runs to the next heading of its level."""

    level: int
    anchor: str
    number: str = ""
    title: str
    """Plain text."""
    status: str | None = None
    failing: bool = False
    """The failed-only filter keeps what stands under it."""
    listed: bool = True
    """In the table of contents."""
    changed: bool = False

    @property
    def label(self) -> str:
        return f"{self.number} {self.title}".strip()


@dataclass(slots=True)
class Text:
    """Flowing content. It may hold <math> elements."""

    html: str
    style: str = "prose"
    keep: bool = False
    """With the next block, on one page."""
    anchor: str | None = None
    changed: bool = False
    depth: int = 0
    source: str | None = None
    """Where it was written, as "file:line" in plain text."""


@dataclass(slots=True, kw_only=True)
class Row:
    """One line of working."""

    style: str
    depth: int = 0
    anchor: str | None = None
    description: str = ""
    math: str = ""
    terms: list[str] = field(default_factory=list)
    """In place of `math`: short formulas, side by side."""
    reference: str = ""
    verdict: str = ""
    target: str | None = None
    """The anchor that `reference` leads to."""
    keep: bool = False
    changed: bool = False
    source: str | None = None
    """Where it was written, as "file:line" in plain text."""


@dataclass(slots=True)
class Column:
    head: str
    style: str = "text"
    """One of "text", "name", "number", "usage" and "status"."""
    width: float = 0
    """In points, on paper."""


@dataclass(slots=True)
class Line:
    """A row of a table. The cell of a "status" column is a status, not HTML."""

    cells: list[str]
    style: str = ""
    target: str | None = None
    """On paper, the table ends with the number of the sheet that holds this anchor."""
    spans: bool = False
    """Its one cell runs across the table, as a heading for the lines below."""


@dataclass(slots=True)
class Grid:
    """A table whose column widths are known, so that it can be laid out in parts."""

    columns: list[Column]
    lines: list[Line]
    style: str = ""
    changed: bool = False


Block = Heading | Text | Row | Grid


def rewritten(block: Block, markup: Callable[[str], str], plain: Callable[[str], str]) -> Block:
    """A copy in which each piece of HTML has passed through `markup`, and each plain text through `plain`."""
    match block:
        case Heading():
            return replace(block, title=plain(block.title))
        case Text():
            return replace(block, html=markup(block.html))
        case Row():
            row = replace(block, description=markup(block.description), reference=markup(block.reference))
            row.math, row.verdict, *row.terms = map(markup, [block.math, block.verdict, *block.terms])
            return row
    columns = [replace(column, head=markup(column.head)) for column in block.columns]
    lines = [replace(line, cells=[*map(markup, line.cells)]) for line in block.lines]
    return replace(block, columns=columns, lines=lines)


def texts(block: Block) -> list[str]:
    """All that it prints."""
    match block:
        case Heading():
            return [block.title]
        case Text():
            return [block.html]
        case Row():
            return [block.description, block.math, *block.terms, block.reference, block.verdict]
    return [*(column.head for column in block.columns), *(c for line in block.lines for c in line.cells)]


def size_of(block: Block) -> int:
    """A table counts its cells, and any other block one."""
    return sum(len(line.cells) for line in block.lines) if isinstance(block, Grid) else 1
