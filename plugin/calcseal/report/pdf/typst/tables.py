"""A table of the blocks as Typst's markup."""

from collections.abc import Callable
from itertools import pairwise

from calcseal.report.compose.tables import TEXT_WIDTH, column_widths
from calcseal.report.pdf.shared.geometry import stays_with_next
from calcseal.report.pdf.typst.markup import Setting, Writer, array
from calcseal.report.tree.blocks import Column, Grid, Line
from calcseal.report.tree.markup import STATUS_WORDS, badge

_ALIGNS = {"number": "right", "usage": "right", "status": "center"}
_STATUS_LOOKS = {"passed": "green,600", "unchecked": "grey,400"}
_MOST_TIED = 300
"""In lines. A longer table is spared the cost of a further column, and may leave few lines on a sheet."""
_TALL = 40
"""A cell of more lines than this may run over a sheet."""


def table(grid: Grid, writer: Writer, sheet: Callable[[str], str]) -> str:
    """`sheet` gives the markup for the number of the sheet that holds an anchor."""
    return _Table(grid, writer, sheet).markup()


class _Table:
    def __init__(self, grid: Grid, writer: Writer, sheet: Callable[[str], str]) -> None:
        self._grid = grid
        self._writer = writer
        self._sheet = sheet
        self._has_sheets = any(line.target for line in grid.lines)
        self._columns = [*grid.columns, *[Column("Sheet", "number")] * self._has_sheets]
        self._widths = column_widths(grid, self._has_sheets)
        self._settings = {
            failed: [Setting(width - 8, frozenset(["failed"] * failed)) for width in self._widths]
            for failed in (False, True)
        }
        self._is_contents = grid.style == "contents"

    def markup(self) -> str:
        grid, columns = self._grid, self._columns
        heads = [self._writer.write(c.head, s) for c, s in zip(columns, self._settings[False], strict=True)]
        widths = [f"{width:.2f}pt" for width in self._widths]
        rows = [self._line(line) for line in grid.lines]
        if len(rows) <= _MOST_TIED:
            self._tie(rows)
            columns, heads, widths = [*columns, Column("")], [*heads, ""], [*widths, "0pt"]
        cells = [cell for row in rows for cell in row]
        size, pad, more = 8.5, 2.15, ""
        if self._is_contents:
            heads = [f"#status(grey,400)[{head}]" for head in heads]
            pad, more = 0.3, ",heads:none,foot:0.3pt+faint"
        elif "validation" in grid.style:
            size, pad = 8, 1.45
        # Text stands clear of a number before it, and under the heading of its group.
        is_grouped = "validation" in grid.style and any(line.spans for line in grid.lines)
        styles = ["number" * is_grouped, *(column.style for column in columns)]
        insets = [
            f"(left:{12 if (before, style) == ('number', 'text') else 4}pt,right:4pt,y:{pad}pt)"
            for before, style in pairwise(styles)
        ]
        aligns = [_ALIGNS.get(column.style, "start") for column in columns]
        parts = ",".join(map(array, [widths, aligns, [f"[{head}]" for head in heads], cells]))
        return f"#values({3 * (grid.style == 'values')}pt,{size}pt,{parts},inset:{array(insets)}{more})"

    def _tie(self, rows: list[list[str]]) -> None:
        first, height = 0, 0.0
        for index, line in enumerate(self._grid.lines):
            height += self._height(line)
            stays = stays_with_next(self._grid, index)
            if not stays or height + self._height(self._grid.lines[index + 1]) > _TALL:
                rows[first].append(
                    f"tie({index + 1 - first})" if index > first else "table.cell(breakable:true)[]"
                )
                first, height = index + 1, 0.0

    def _height(self, line: Line) -> float:
        """In lines of text; seldom less than the truth."""
        widths = [sum(self._widths)] if line.spans else self._widths
        return 1 + max(len(cell) * 4.5 / width for cell, width in zip(line.cells, widths, strict=False))

    def _line(self, line: Line) -> list[str]:
        classes = line.style.split()
        if line.spans:
            texts = [self._writer.write(line.cells[0], Setting(sum(self._widths) - 40))]
        else:
            settings = self._settings["failed" in classes]
            texts = [self._cell(*parts) for parts in zip(self._columns, line.cells, settings, strict=False)]
        if self._has_sheets:
            number = self._writer.link(line.target, self._sheet(line.target)) if line.target else ""
            texts.append(number)
        if "governs" in classes or "level-1" in classes:
            texts[: len(line.cells)] = [f"#text(weight:600)[{text}]" for text in texts[: len(line.cells)]]
        if "level-1" in classes:
            texts = [f"#v(2.4pt){text}" for text in texts]
        if self._grid.changed or "changed" in classes:
            texts[-1] += f"#change-bar({TEXT_WIDTH - sum(self._widths):.1f}pt)"
        if line.spans:
            fill = "shade" if "group" in classes else "none"
            cells = [f"spanning({len(self._grid.columns)},{fill})[{texts[0]}]"]
            return cells + [f"table.cell(fill:{fill})[{text}]" for text in texts[1:]]
        cell = "table.cell(breakable:true)" * (self._height(line) > _TALL)
        return [f"{cell}[{text}]" for text in texts]

    def _cell(self, column: Column, cell: str, setting: Setting) -> str:
        if self._grid.style == "sources" and cell.startswith("<code>"):
            return f"#text(size:0.95em)[{self._writer.write(cell, setting)}]"
        if column.style != "status":
            return self._writer.write(cell, setting)
        if cell in ("failed", "error"):
            return self._writer.write(badge(cell), setting)
        return f'#status({_STATUS_LOOKS.get(cell, "ink,600")},"{STATUS_WORDS[cell]}")'
