"""Content as HTML for WeasyPrint, which sets no MathML."""

from collections.abc import Callable
from itertools import pairwise

from calcseal.report.html.content import Writer
from calcseal.report.pdf.shared.geometry import WIDEST_INLINE
from calcseal.report.tree.nodes import Column, Content, Link, Math, Span
from calcseal.report.tree.walk import members

_CELL_PADDING = 8.0


class PaperWriter(Writer):
    def __init__(self, slot: Callable[[Math, float], str] | None = None, links_within: bool = True) -> None:
        """`slot` gives the empty box on which an equation is placed afterwards, within a width."""
        super().__init__(links_within)
        self._slot = slot
        self._room = WIDEST_INLINE

    def math(self, math: Math) -> str:
        assert self._slot, "only flowing text holds mathematics within it"
        return self._slot(math, self._room)

    def cell(self, column: Column, content: Content) -> str:
        outer, self._room = self._room, column.width - _CELL_PADDING
        html = self.write(content)
        self._room = outer
        return html

    def sequence(self, parts: tuple[Content, ...]) -> str:
        """A space before an inline element gets an element of its own.

        Where only such a space overflows a line, WeasyPrint 70 breaks that line after its first word.
        """
        html = []
        for part, following in pairwise([*members(parts), ""]):
            if isinstance(part, str) and part.endswith(" ") and isinstance(following, Span | Link | Math):
                html += [self.write(part.rstrip(" ")), "<span> </span>"]
            else:
                html.append(self.write(part))
        return "".join(html)
