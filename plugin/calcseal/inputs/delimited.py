"""CSV and its kin: text with commas, semicolons, tabs or bars between the cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from calcseal.errors import InputError
from calcseal.inputs.grid import MAX_COLUMNS, MAX_TITLE_ROWS, Limits, Row, clean, looks_numeric
from calcseal.inputs.text import decode

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]', re.IGNORECASE)
_MAX_LINES = 1_048_576
"""A worksheet's; Excel writes a line of commas for each row that was ever formatted."""


def read_delimited(
    data: bytes, name: str, encoding: str | None, fit: Callable[[list[Row]], int], limits: Limits, start: str
) -> tuple[Iterator[Row], str]:
    """The rows and their delimiter.

    `fit` says how well some rows suit the model, which is what settles the delimiter. It is given the first
    rows from where the text `start` stands.
    """
    text = decode(data, name, encoding, code_page=True).replace("\r\r\n", "\n")
    lines = max(text.count("\n"), text.count("\r"))
    limits.check(name, rows=lines if lines > _MAX_LINES else 0)
    declared = _DECLARED.match(text)
    found = re.search(rf'(?im)^[ \t"]*{re.escape(start)}', text) if start else None
    at = found.start() if found else 0
    sample = text[at : at + 500_000]

    def merit(delimiter: str) -> tuple[int, int]:
        try:
            first = list(islice(_rows(sample, name, delimiter, limits), MAX_TITLE_ROWS))
        except InputError:
            return 0, text.count(delimiter)
        return fit(first), sample.count(delimiter, 0, 10_000)

    delimiter = declared[1] if declared and declared[1] not in '"\r\n' else max(_DELIMITERS, key=merit)
    return _rows(text, name, delimiter, limits), delimiter


def _lines(text: str) -> Iterator[str]:
    """A piece at a time, since `StringIO` takes four bytes to a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + 1_000_000) + 1 or len(text)
        yield from io.StringIO(text[start:end], newline="")
        start = end


def _rows(text: str, name: str, delimiter: str, limits: Limits) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=delimiter != " ")
    number = rows = size = 0
    width = MAX_COLUMNS
    try:
        for number, cells in enumerate(reader, 1):
            content = "".join(cells)
            if not content.strip():
                continue
            rows += 1
            size += len(cells)
            limits.check(name, rows, len(cells), size)
            row = Row(number, list(map(str.strip if content.isascii() else clean, cells)))
            if any(row.cells):
                if "\n" in content or "\r" in content:
                    _refuse_swallowed_rows(cells, min(width, len(cells)), delimiter, f"{name}, row {number}")
                width = len(cells)
                yield row
    except csv.Error:
        raise InputError(f'{name}, row {number + 1}: a cell is too long; close its quote (").') from None


def _refuse_swallowed_rows(cells: list[str], width: int, delimiter: str, place: str) -> None:
    """A stray quote, such as a ditto mark, makes one cell of everything up to the next quote.

    A cell that is meant to wrap spreads one row's cells over its lines; here, two lines hold nearly two rows.
    """
    first, *others = delimiter.join(cells).splitlines()
    for line in others:
        pieces = line.split(delimiter)
        crowded = first.count(delimiter) + 1 + len(pieces) >= 1.6 * max(2, width)
        if crowded and any(looks_numeric(piece.strip()) for piece in pieces[1:]):
            raise InputError(
                f'{place}: a quote (") is left open, so the row "{line[:40]}" has become part of a cell. '
                "Close the quote or remove it."
            )
