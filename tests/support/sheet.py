"""A few lines of Python as the rows and tables that they print as, in plain text."""

from pathlib import Path
from unittest.mock import patch

from calcseal.report.compose.document import compose
from calcseal.report.compose.phrases import symbol
from calcseal.report.html.content import Writer
from calcseal.report.math import to_text
from calcseal.report.math.printing import printer
from calcseal.report.math.printing.formula import Formula
from calcseal.report.tree import walk
from calcseal.report.tree.nodes import Badge, Grid, Heading, Row, Span, Text
from calcseal.settings import Settings
from support.capture import run_calc
from support.report import calc, package


def blocks_of(record, **settings):
    """Those of its chapters, without the results that a calc opens with."""
    blocks = compose(record, Settings(**settings), Path(), paged=True).blocks
    numbers = [block.number if isinstance(block, Heading) else "" for block in blocks]
    chapters = blocks[numbers.index("1") + 2 : numbers.index("A")]
    return [block for block in chapters if not (isinstance(block, Grid) and block.style == "results")]


def plain(content):
    """An aside follows a slash, a subscript an underscore, and a verdict reads as its status."""

    def marked(node):
        if isinstance(node, Span):
            return {"aside": " / ", "subscript": "_"}.get(node.style, ""), node
        return node.status if isinstance(node, Badge) else node

    return walk.plain(walk.rewritten((content,), marked)).replace("\u202f", " ")


def symbol_html(printer, name):
    return Writer().write(symbol(printer, name))


def lines_of(record, **settings):
    """A row reads "description | mathematics | reference", and a line of a table "cell ¦ cell"."""
    # As in the terminal, a fraction takes a slash, and the brackets that it then needs.
    with patch.object(printer, "Formula", lambda stacks, *more: Formula(False, *more)):
        blocks = blocks_of(record, **settings)
    lines = []
    for block in blocks:
        if isinstance(block, Row):
            math = (
                to_text(block.math)
                if block.math
                else "; ".join(to_text(term.equation) for term in block.terms)
            )
            cells = [plain(block.description), math.replace("\u202f", " "), plain(block.reference)]
            lines.append(" | ".join(filter(None, cells)))
        elif isinstance(block, Grid):
            rows = [[column.head for column in block.columns], *(line.cells for line in block.lines)]
            lines += [" ¦ ".join(map(plain, row)) for row in rows]
        elif isinstance(block, Text):
            lines.append(plain(block.content).strip())
    return lines


def record_of(body, before="", **more):
    return package(calc(steps=run_calc(body, before).steps, **more))


def sheet(body, before="", **settings):
    return lines_of(record_of(body, before), **settings)
