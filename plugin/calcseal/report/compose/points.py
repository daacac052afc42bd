"""Open points: their list after the summary, and their marks in the working."""

from collections.abc import Iterator

from calcseal.record import Omission, Point
from calcseal.record.verdict import group_points
from calcseal.report.compose.context import Context
from calcseal.report.compose.tables import grid
from calcseal.report.tree.blocks import Block, Column, Heading, Line, Text
from calcseal.report.tree.markup import count, element, escape, link, with_code


def points_section(context: Context) -> Iterator[Block]:
    groups = group_points(context.package.points or ())
    if not groups:
        return
    yield Heading(level=1, anchor="points", title="Open points", failing=True)
    yield Text("These are true as written, but doubtful. An answer is the author's own.", "remark", keep=True)
    lines = []
    for first, *others in groups:
        target = context.outline.point_target(first)
        place = ", ".join(filter(None, [first.file, f"line {first.line}" if first.line else None]))
        place += f"; also in {count(len(others), 'further case')}" if others else ""
        where = link(target, escape(context.outline.title_of(first.calc))) + element("span", "aside", place)
        answer = "<b>Not answered</b>" if first.answer is None else escape(first.answer)
        cells = [f"P{context.point_numbers[id(first)]}", where, with_code(first.text), answer]
        lines.append(Line(cells, target=target))
    yield grid([Column("No.", "name"), Column("Calc"), Column("Point"), Column("Answer")], lines, "points")


def point_mark(context: Context, point: Point) -> Text:
    number = context.point_numbers[id(point)]
    title = link("points", f"<b>Open point P{number}</b>")
    markup = f"{title}\u2002{with_code(point.text)}"
    if point.answer is not None:
        markup += f"<div><b>Answer</b>\u2002{escape(point.answer)}</div>"
    style = "point" if point.answer is None else "point answered"
    return Text(markup, style, anchor=context.outline.point_target(point))


def omission_mark(omission: Omission) -> Text:
    return Text(
        f"<b>Not checked</b>\u2002Line {omission.line}: {with_code(omission.reason)}", "problem skipped"
    )
