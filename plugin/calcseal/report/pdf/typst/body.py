"""Blocks as the markup of one Typst document."""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

from calcseal.report.compose.tables import TEXT_WIDTH
from calcseal.report.pdf.shared.geometry import DEEPEST, indent, padding, starts_sheet
from calcseal.report.pdf.typst.markup import Setting, Writer, flag, mark, string, styled
from calcseal.report.pdf.typst.tables import table
from calcseal.report.pdf.typst.working import frame_of, working
from calcseal.report.tree.blocks import Block, Grid, Heading, Row, Text
from calcseal.report.tree.markup import badge, escape

_LINKED = re.compile(r'<a href="#([^"]*)"')


def anchors_of(blocks: list[Block]) -> set[str]:
    return {block.anchor for block in blocks if not isinstance(block, Grid) and block.anchor}


def targets_of(blocks: list[Block]) -> set[str]:
    """The anchors that these blocks lead to."""
    found: set[str | None] = set()
    for block in blocks:
        if isinstance(block, Grid):
            found.update(line.target for line in block.lines)
            found.update(_LINKED.findall("".join(cell for line in block.lines for cell in line.cells)))
        elif isinstance(block, Row):
            found.update([block.target, *_LINKED.findall(block.description + block.reference)])
        elif isinstance(block, Text):
            found.update(_LINKED.findall(block.html))
    return {anchor for anchor in found if anchor}


def figure_anchors(index: int) -> tuple[str, str]:
    """Of where the figure that is this block would start if there were room, and of where it does."""
    return f"gap/{index}", f"figure/{index}"


class Body:
    def __init__(self, writer: Writer, targets: Container[str], figure_heights: Mapping[int, float]) -> None:
        self.cited: set[str] = set()
        """The anchors whose sheet is named."""
        self._writer = writer
        self._targets = targets
        self._figure_heights = figure_heights

    def of(self, blocks: list[Block], breaks_chapters: bool) -> Iterator[str]:
        """Typst lays out side by side what a page break divides."""
        padded: list[Block | None] = [None, *blocks, None]
        for index, block in enumerate(blocks):
            before, after = padded[index], padded[index + 2]
            match block:
                case Heading():
                    is_apart = breaks_chapters and block.number.isdigit()
                    yield self._heading(block, is_apart or before is None or _is_break(before))
                case Row():
                    yield self._row(block, before, after)
                case Grid():
                    yield table(block, self._writer, self._sheet)
                case Text(style="page-break"):
                    yield f"#pagebreak(weak:true){self._mark(block.anchor)}"
                case Text(style="figure"):
                    yield from self._figure(block, index, before)
                case Text():
                    yield self._text(block, Setting(TEXT_WIDTH - indent(block.depth) - 20))

    def _figure(self, figure: Text, index: int, before: Block | None) -> Iterator[str]:
        gap, own = figure_anchors(index)
        if before and not isinstance(before, Heading) and not getattr(before, "keep", False):
            yield f"#block(height:0.01pt,place[{mark(gap)}])"
        setting = Setting(classes=frozenset(["figure"]))
        setting = replace(setting, tallest_image=self._figure_heights.get(index, setting.tallest_image))
        yield self._text(figure, setting, f"#place[{mark(own)}]")

    def _sheet(self, anchor: str) -> str:
        self.cited.add(anchor)
        return f"#sheet({string(anchor)})"

    def _mark(self, anchor: str | None) -> str:
        return f"#place[{mark(anchor)}]" if anchor and anchor in self._targets else ""

    def _heading(self, heading: Heading, is_apart: bool) -> str:
        title = "\u2002".join(filter(None, [heading.number, escape(heading.title)]))
        status = f"[{self._writer.write(badge(heading.status), Setting())}]" if heading.status else "none"
        body = self._writer.write(title, Setting(TEXT_WIDTH - 60))
        if heading.changed:
            status = f"[{status[1:-1] if heading.status else ''}#heading-bar]"
        level = self._writer.level(heading.level)
        section = f"#titled({heading.level},{level},[{mark(heading.anchor)}],{status})[{body}]"
        if heading.level > 1:
            return section
        return ("#pagebreak(weak:true)" if is_apart or starts_sheet(heading) else "#room") + section

    def _text(self, text: Text, setting: Setting, marks: str = "") -> str:
        body = marks + self._mark(text.anchor) + self._writer.write(text.html, setting)
        is_marked = text.depth or text.changed
        keep = f"keep:{flag(text.keep and not is_marked)}"
        body = styled(text.style.split(), body, more=keep) or f"#plain({keep})[{body}]"
        if not is_marked:
            return body
        body = f"#pad(left:{indent(text.depth)}pt)[{body}]" if text.depth else body
        above = 0 if text.depth else 5
        return f"#marked({min(text.depth, DEEPEST)},{flag(text.changed)},{above}pt,{flag(text.keep)})[{body}]"

    def _row(self, row: Row, before: Block | None, after: Block | None) -> str:
        frame = frame_of(row)
        # A check stays with the line that leads to it, and no first line stands alone.
        leads = isinstance(after, Row) and _is_check(after) and not _is_check(row)
        keep = flag(row.keep or leads or (isinstance(after, Row) and not isinstance(before, Row)))
        above = _space(before, row) if isinstance(before, Row) else 3 * _is_check(row)
        sheet = self._sheet(row.target) if row.target else ""
        body = self._mark(row.anchor) + working(row, self._writer, sheet)
        pad = padding(row) + 0.5 * _is_check(row)
        if not (row.depth or row.changed):
            return f'#row("{frame}",{pad}pt,{above}pt,{keep})[{body}]'
        inner = f'row("{frame}",{pad}pt,0pt,false)[{body}]'
        return f"#marked({min(row.depth, DEEPEST)},{flag(row.changed)},{above}pt,{keep},{inner})"


def _is_break(block: Block) -> bool:
    return isinstance(block, Text) and block.style in ("cover", "page-break")


def _is_check(row: Row) -> bool:
    return row.style.startswith("check")


def _space(before: Row, row: Row) -> int:
    """In points."""
    frames = {frame_of(before), frame_of(row)}
    if len(frames) == 2 and any(frame_of(each) == "input" and not each.depth for each in (before, row)):
        return 4
    return 3 * ("failed" in frames or ("check" in frames and len(frames) == 2))
