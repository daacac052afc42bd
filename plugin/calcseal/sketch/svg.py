"""Drawings as an SVG of paths and text, which `report/assets/svg/` then makes ready for every output."""

from collections.abc import Iterator, Sequence
from html import escape

from calcseal.sketch.geometry import TINY, Point
from calcseal.sketch.lettering import SIZE, SUBSCRIPT, Run
from calcseal.sketch.marks import INK, PENS, Drawing, Label, Stroke, frame_of


def to_svg(drawings: Sequence[Drawing]) -> str:
    frame = frame_of(drawings)
    width, height = _number(frame.width), _number(frame.height)
    placed = [drawing.moved(-complex(frame.left, frame.top)) for drawing in drawings]
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}">',
        '<g stroke-linejoin="round" fill-rule="evenodd">',
        *(_path(stroke) for drawing in placed for stroke in drawing.strokes),
        "</g>",
        f'<g font-family="Source Sans Pro, sans-serif" font-size="{_number(SIZE)}" fill="{INK}">',
        *(text for drawing in placed for label in drawing.labels for text in _texts(label)),
        "</g>",
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _number(value: float) -> str:
    """To a hundredth of a millimetre. The nudge keeps a machine's last digit from deciding a tie."""
    return f"{round(value + TINY, 2) + 0.0:g}"


def _pair(point: Point) -> str:
    return f"{_number(point.real)} {_number(-point.imag)}"


def _path(stroke: Stroke) -> str:
    pen = PENS[stroke.pen]
    end = "Z" if stroke.fill else ""
    course = "".join(f"M{'L'.join(map(_pair, line))}{end}" for line in stroke.lines)
    look = f'fill="{stroke.fill or "none"}"'
    if pen.width:
        look += f' stroke="{pen.colour}" stroke-width="{pen.width:g}"'
    if pen.dashes:
        look += f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}"'
    return f'<path d="{course}" {look}/>'


def _texts(label: Label) -> Iterator[str]:
    turn = " rotate(-90)" if label.is_upright else ""
    for start, runs in label.pieces:
        yield f'<text transform="translate({_pair(start)}){turn}">{"".join(map(_span, runs))}</text>'


def _span(run: Run) -> str:
    text = escape(run.text, quote=False)
    look = ' font-style="italic"' if run.is_italic else ""
    if run.is_subscript:
        look += f' baseline-shift="-0.55" font-size="{_number(SIZE * SUBSCRIPT)}"'
    return f"<tspan{look}>{text}</tspan>" if look else text
