"""The head and the foot of every sheet."""

from typing import NamedTuple

from calcseal.record import ROLES, Package
from calcseal.report.compose.front import package_title, sheet_date
from calcseal.report.compose.tables import text_width
from calcseal.report.tree.direction import embedded
from calcseal.report.tree.markup import element, escape, fill, shorten

_FIELDS_IN_A_ROW = 4
_LONGEST = 120
"""Of an entry, in characters. The cover has it in full."""


class Field(NamedTuple):
    """In plain text."""

    label: str
    entry: str
    style: str = ""
    """One of "project", "short" and ""."""
    slot: str = ""
    """The anchor of a cell that is left empty, to be filled for each sheet."""

    @property
    def width(self) -> float | None:
        """In points. A short cell grows for a long name, but leaves room for the section."""
        wanted = round(0.9 * text_width(escape(self.entry)))
        return min(max(wanted, 54), 80) if self.style == "short" else None


def field_rows(package: Package, paged: bool) -> list[list[Field]]:
    """Two rows, then those of the project's further entries."""
    project = package.project
    first = [
        _field("Project", project.name or package_title(package), "project"),
        _field("Job number", project.number, "short"),
        _field("Revision", project.revisions[-1].id if project.revisions else None, "short"),
        *[Field("Sheet", "", "short", "sheet-cell")] * paged,
    ]
    second = [
        Field("Section", "", "", "section-cell") if paged else _field("Document", package_title(package)),
        *(_field(role.capitalize(), project.names.get(role), "short") for role in ROLES),
        _field("Date", sheet_date(package), "short"),
    ]
    extra = [_field(label, text) for label, text in project.fields.items()]
    return [
        first,
        second,
        *(extra[at : at + _FIELDS_IN_A_ROW] for at in range(0, len(extra), _FIELDS_IN_A_ROW)),
    ]


def _field(label: str, text: str | None, style: str = "") -> Field:
    return Field(label, embedded(shorten(text or "", _LONGEST)), style)


def owner(package: Package, logo: str) -> str:
    return logo or element("div", "firm", shorten(package.project.firm or "", _LONGEST))


def title_block(package: Package, logo: str, paged: bool) -> str:
    rows = "\n".join(
        f'<table class="fields{" further" * (place > 1)}"><tr>{"".join(map(_cell, row))}</tr></table>'
        for place, row in enumerate(field_rows(package, paged))
    )
    mark = owner(package, logo)
    return fill("title-block.html", owner=f'<td class="owner">{mark}</td>' if mark else "", rows=rows)


def _cell(field: Field) -> str:
    attributes = f' id="{field.slot}"' * bool(field.slot) + f' class="{field.style}"'
    attributes += f' style="width:{field.width / 10:.1f}rem"' if field.width else ""
    label = f'<div class="label">{escape(field.label)}</div>'
    return f'<td{attributes}>{label}<div class="entry">{escape(field.entry) or "&nbsp;"}</div></td>'


def footer(package: Package) -> str:
    version = package.run.software.get("calcseal") or package.run.software.get("pytest-calcseal")
    return fill("footer.html", version=escape(version), digest=escape(package.digest[:16]))
