"""The lines of text between the rows of an export, such as "Floor Type: ROOF".

A caption is no row of data, but it says whose the rows below it are. The option `captions` of `rows` makes a
field of it. Whether or not it is one, a key that comes again under another caption raises a point.
"""

import re
import sys
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from calcseal.inputs.grid import Row, looks_numeric
from calcseal.inputs.tables import Table
from calcseal.inputs.titles import is_unit
from calcseal.units import Quantity

_LABEL = re.compile(r"[^\d:]+:")
_MAX_LABELS = 20

InForce = Mapping[str, tuple[str, ...]]
"""The captions that hold for a row, by their label, such as "Floor Type:". Those without one are under ""."""


class Line(NamedTuple):
    """A row that may be a caption."""

    row: Row
    column: int
    text: str
    is_alone: bool
    """False if it stands where only the rows around it can tell it from data, as beside a member's number."""


class Captions:
    """Parts one table's captions from its data, as the rows go by."""

    def __init__(self, table: Table, starts: Mapping[str, str], filled: set[int], keys: set[int]) -> None:
        """`starts` is the option `captions`. `filled` and `keys` are the columns of `fill` and `by`."""
        self._table, self._starts, self._filled, self._keys = table, list(starts.values()), filled, keys
        measured = [column for column in table.layout.columns if column.field.type.base in (Quantity, float)]
        self._numeric = {column.index for column in measured}
        self._naming = filled | keys
        self._required = {column.index for column in measured if not column.field.may_be_empty}
        self.values = [""] * len(starts)
        """For the row that was last handed on: what follows each of `starts` in its latest caption."""
        self.alone: list[Line] = []
        """The cells that were passed over only because nothing else stood in their row."""
        self.beside: list[Line] = []
        """The captions that stood among one member's rows."""
        self._in_force: InForce = {}
        self._sections: list[InForce] = [{}]
        self._first_rows = [0]
        """The number of the row at which each of the sections starts."""
        self._members_own: set[int] = set()
        """Which of the values came from beside a member's key, and so hold for that member only."""
        self._key: dict[int, object] = {}

    def in_force(self, number: int) -> InForce:
        return self._sections[bisect_right(self._first_rows, number) - 1]

    def without_captions(self, rows: Iterable[Row]) -> Iterator[tuple[Row, bool]]:
        """Each row with whether it is data. The others only give a value for `fill` to carry down."""
        titles = filter(None, map(self._line, self._table.titles))
        self._begin_section([line.text for line in titles if line.is_alone or self._is_declared(line.text)])
        self._sections[0] = self._in_force
        most_cells = max(2, len(self._naming) + 1)
        last_number = max(self._numeric) if self._numeric and not self._starts else sys.maxsize
        repeated = self._table.upper_titles
        waiting: list[Line] = []
        for row in rows:
            cells = row.cells
            if (  # two quick tests spare nearly every row the full one
                len(cells) - cells.count("") <= most_cells
                and (len(cells) <= last_number or not looks_numeric(cells[last_number]))
                and (line := self._line(row))
            ):
                if line.is_alone or cells != repeated:
                    waiting.append(line)
            elif cells != repeated:
                if waiting:
                    yield from self._settle(waiting, row)
                    waiting = []
                if self._members_own or self._in_force is not self._sections[-1]:
                    self._enter(row)
                yield row, True
        yield from self._settle(waiting, Row(0, []))

    def _line(self, row: Row) -> Line | None:
        found = [(index, cell) for index, cell in enumerate(row.cells) if cell != ""]
        return self._alone(row, found) or self._beside_a_key(row, found)

    def _beside_a_key(self, row: Row, found: list[tuple[int, Any]]) -> Line | None:
        match [item for item in found if item[0] not in self._naming]:
            case [(index, str(text))] if self._is_declared(text) or (self._numeric and _is_phrase(text)):
                return Line(row, index, text, is_alone=False)
        return None

    def _alone(self, row: Row, found: list[tuple[int, Any]]) -> Line | None:
        (first, label), (index, cell) = found[0], found[-1]
        if len(found) == 2 and isinstance(label, str) and label.endswith(":"):  # "Floor Type:", "ROOF"
            text = f"{label} {cell}"
            if self._is_declared(text) or any(row.cell(column) == "" for column in self._required):
                return Line(row, first, text, is_alone=True)
        is_text = isinstance(cell, str) and not cell.isdigit()
        is_declared = is_text and self._is_declared(cell)
        if not (is_declared or self._numeric):  # without numbers, nothing tells a caption from data
            return None
        if len(found) == 1 and all(merge.top == row.number for merge in (row.covered or {}).values()):
            if index in self._numeric:
                is_alone = is_declared or (index == 0 and is_text and _is_words(cell))
            else:
                is_alone = is_text or index in self._filled
            if is_alone:
                return Line(row, index, str(cell), is_alone=True)
        return None

    def _settle(self, lines: list[Line], below: Row) -> Iterator[tuple[Row, bool]]:
        """What each of those lines is, now that the first row of data `below` them is known."""
        last_in = {i: line for line in lines for i, cell in enumerate(line.row.cells) if cell != ""}
        run: list[str] = []
        for line in lines:
            row, is_declared = line.row, self._is_declared(line.text)
            if line.is_alone and (is_declared or not self._fills(line, below, last_in)):
                run.append(line.text)
                if not is_declared and below.cell(line.column) != row.cell(line.column):
                    self.alone.append(line)
                continue
            self._begin_section(run)
            run = []
            self._enter(row)
            if line.is_alone:
                yield row, False
            elif is_declared or self._heads_a_member(line, below, last_in):
                self._take_beside(line)
                keys = [cell if i in self._naming else "" for i, cell in enumerate(row.as_seen().cells)]
                yield Row(row.number, keys), False
            else:
                yield row, True
        self._begin_section(run)

    def _fills(self, line: Line, below: Row, last_in: dict[int, Line]) -> bool:
        """Whether the cell is what `fill` gives the row below, as a key on a line of its own is."""
        is_needed = line.column in self._filled and below.cell(line.column) == ""
        label = self._label(line.text)
        is_known_caption = label in self._in_force if label else line.text in self._in_force.get("", ())
        return is_needed and last_in[line.column] is line and not is_known_caption

    def _heads_a_member(self, line: Line, below: Row, last_in: dict[int, Line]) -> bool:
        """Whether the text is a caption, and not all that is left of a row, or words in place of a force.

        The member's rows must follow it. It must stand in their column that is next to the key, and they must
        have a number both there and in a column that is read.
        """
        row, others = line.row, self._numeric - {line.column}
        nearest = min(self._naming, key=lambda index: abs(index - line.column), default=-1)
        between = range(min(nearest, line.column) + 1, max(nearest, line.column))
        return (
            all(below.cell(i) in ("", row.cell(i)) for i in self._keys)
            and all(last_in[i].row.number <= row.number for i in self._keys if i in last_in)
            and all(below.cell(i) == "" for i in between)
            and looks_numeric(below.cell(line.column))
            and any(looks_numeric(below.cell(i)) for i in others)
        )

    def _begin_section(self, run: list[str]) -> None:
        """These captions stand together. Each replaces the earlier ones with its label."""
        labelled: dict[str, tuple[str, ...]] = {}
        for text in run[-_MAX_LABELS:]:
            label = self._label(text)
            labelled[label] = (*labelled.get(label, ()), text)
        for text in run:
            self._set_values(text)
        if labelled:
            self._in_force = {**self._in_force, **labelled}

    def _label(self, text: str) -> str:
        label = label_of(text)
        return label if label in self._in_force or len(self._in_force) < _MAX_LABELS else ""

    def _take_beside(self, line: Line) -> None:
        self.beside.append(line)
        self._members_own.update(self._set_values(line.text))

    def _enter(self, row: Row) -> None:
        """A member that runs on past a caption, as over the top of a page, does not come again under it."""
        key = {index: row.cell(index) for index in self._keys if row.cell(index) != ""}
        if self._keys and not key:
            return
        if self._in_force is not self._sections[-1]:
            self._sections.append(self._in_force)
            self._first_rows.append(row.number)
        if key != self._key:
            self._key = key
            while self._members_own:
                self.values[self._members_own.pop()] = ""

    def _is_declared(self, text: str) -> bool:
        return any(start and begins_with(text, start) for start in self._starts)

    def _set_values(self, text: str) -> list[int]:
        """The caption goes to the longest start that it has, so "Floor Type:" is not read as "Floor"."""
        longest = max((start for start in self._starts if begins_with(text, start)), key=len, default=None)
        positions = [position for position, start in enumerate(self._starts) if start == longest]
        for position in positions:
            self.values[position] = text[len(self._starts[position]) :].strip(" :")
            self._members_own.discard(position)
        return positions


def _is_words(text: str) -> bool:
    return not (looks_numeric(text) or is_unit(text))


def _is_phrase(text: str) -> bool:
    """Several words, unlike "NaN" or a spreadsheet's error."""
    return " " in text and not text.startswith("#") and _is_words(text)


def begins_with(text: str, start: str) -> bool:
    return text[: len(start)].casefold() == start.casefold()


def label_of(text: str) -> str:
    found = _LABEL.match(text)
    return found[0] if found else ""


def difference(one: InForce, other: InForce) -> tuple[str, str] | None:
    """A caption of each that the other lacks, or "" for none. More titles on a first page are no change."""
    for label in {**one, **other}:
        ours, theirs = one.get(label, ()), other.get(label, ())
        only_ours = [text for text in ours if text not in theirs]
        only_theirs = [text for text in theirs if text not in ours]
        if (only_ours and only_theirs) or bool(ours) != bool(theirs):
            return "".join(only_ours[-1:]), "".join(only_theirs[-1:])
    return None
