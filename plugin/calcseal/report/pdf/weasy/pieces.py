"""Pieces: things that are set once, and then placed wherever they are needed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from calcseal.report.assets.fonts import TypstFonts
from calcseal.report.math.typeset import Item, typeset
from calcseal.report.pdf.weasy.engine import Engine
from calcseal.report.theme import TEXT_WIDTH

_IN_A_FILE = 1000


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    """The top left part of a page of `pdf`."""

    pdf: bytes
    page: int
    width: float
    height: float
    baseline: float = 0
    """The baseline of its first line, from the top."""
    ends: tuple[tuple[float, float], ...] = ()
    """In an equation of several lines, where the first and the last baseline end."""


class Stamp(NamedTuple):
    """A block of HTML. WeasyPrint's cost is for each box, and a stamp's boxes are laid out only once."""

    html: str
    width: float
    style: str = ""
    """The classes of the box round it."""
    sheet_of: str | None = None
    """An anchor. The number of its sheet follows `html`, and then comes `rest`."""
    rest: str = ""

    def numbered(self, numbers: Mapping[str, int] | None = None) -> "Stamp":
        """Writes the sheet number in. Without `numbers` it is as long as any can be, for measuring."""
        if self.sheet_of is None:
            return self
        number = 8888 if numbers is None else numbers.get(self.sheet_of, "–")
        return Stamp(f"{self.html}{number}{self.rest}", self.width, self.style)


class Stamps:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._pieces: dict[Stamp, Piece] = {}

    def __getitem__(self, stamp: Stamp) -> Piece:
        if stamp not in self._pieces:
            self.prepare([stamp])
        return self._pieces[stamp]

    def prepare(self, stamps: Iterable[Stamp]) -> None:
        """Set many at once, which is far quicker and embeds each font once."""
        new = (stamp for stamp in dict.fromkeys(stamps) if stamp not in self._pieces)
        while batch := list(islice(new, _IN_A_FILE)):
            self._set(batch)

    def _set(self, batch: list[Stamp]) -> None:
        body = "".join(
            f'<div class="stamp {stamp.style}" id="stamp-{index}" style="width:{stamp.width:g}pt">'
            f"{stamp.html}</div>"
            for index, stamp in enumerate(batch)
        )
        layouts = self._engine.lay_out_pieces(body, TEXT_WIDTH)
        pdf = self._engine.write(layouts)
        for page, layout in enumerate(layouts):
            for name, box in layout.anchors.items():
                if name.startswith("stamp-"):
                    stamp = batch[int(name.removeprefix("stamp-"))]
                    self._pieces.setdefault(stamp, Piece(pdf, page, stamp.width, box.bottom))


class Equations:
    def __init__(self, fonts: TypstFonts) -> None:
        self._fonts = fonts
        self._pieces: dict[Item, Piece] = {}

    def __getitem__(self, equation: Item) -> Piece:
        if equation not in self._pieces:
            self.prepare([equation])
        return self._pieces[equation]

    def prepare(self, equations: Iterable[Item]) -> None:
        new = (equation for equation in dict.fromkeys(equations) if equation not in self._pieces)
        while batch := list(islice(new, _IN_A_FILE)):
            done = typeset(batch, self._fonts)
            for page, (equation, box) in enumerate(zip(batch, done.boxes, strict=True)):
                baseline = box.height - box.depth
                self._pieces[equation] = Piece(done.pdf, page, box.width, box.height, baseline, box.ends)

    def within(self, equation: Item, width: float) -> Piece:
        """At its natural width, unless that is more than `width`."""
        piece = self[equation]
        return piece if piece.width <= width else self[replace(equation, width=width)]
