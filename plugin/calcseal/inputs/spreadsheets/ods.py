"""ODS, the format of LibreOffice. Values and their styles stand together, so one pass reads both."""

import datetime
import math
import zipfile
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse

from calcseal import progress
from calcseal.errors import InputError
from calcseal.inputs.grid import MAX_COLUMNS, REPORT_EVERY, BadCell, Limits
from calcseal.inputs.spreadsheets.number_formats import as_shown
from calcseal.inputs.spreadsheets.sheet import HIDDEN, NO_VALUE, Range, Sheet, error_cell, superscript

_OFFICE, _TABLE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "datastyle")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_NUMBER_STYLES = {f"{_NUMBER}{kind}-style" for kind in ("number", "percentage", "currency", "text")}
_DIGITS = {f"{_NUMBER}{kind}" for kind in ("number", "scientific-number", "fraction")}


class _Styles:
    def __init__(self) -> None:
        self._styles: dict[str, Element] = {}
        self._numbers: dict[str, Element] = {}
        self._codes: dict[str, str] = {}

    def add(self, element: Element) -> None:
        if element.tag == f"{_STYLE}style":
            self._styles[element.attrib[f"{_STYLE}name"]] = element
        elif element.tag in _NUMBER_STYLES:
            self._numbers[element.attrib[f"{_STYLE}name"]] = element

    def setting(self, name: str, key: str) -> str:
        """Of a style or its properties, or else of its ancestors."""
        for _ in range(20):
            if name not in self._styles:
                break
            for element in self._styles[name].iter():
                if key in element.attrib:
                    return element.attrib[key]
            name = self._styles[name].get(f"{_STYLE}parent-style-name", "")
        return ""

    def format_of(self, name: str) -> str:
        """The number format of a cell's style, in Excel's notation."""
        if name not in self._codes:
            style = self._numbers.get(self.setting(name, f"{_STYLE}data-style-name"))
            sections = []
            for link in () if style is None else style.iterfind(f"{_STYLE}map"):
                condition = link.attrib[f"{_STYLE}condition"].removeprefix("value()").replace("!=", "<>")
                sections.append(
                    f"[{condition}]{_code(self._numbers[link.attrib[f'{_STYLE}apply-style-name']])}"
                )
            self._codes[name] = "" if style is None else ";".join([*sections, _code(style)])
        return self._codes[name]


def _code(style: Element) -> str:
    code = ""
    for part in style:
        if part.tag in _DIGITS:
            commas = round(math.log10(float(part.get(f"{_NUMBER}display-factor", 1))) / 3)
            decimals = "" if part.get(f"{_NUMBER}decimal-places") == "0" else ".0"
            code += "0" * max(1, int(part.get(f"{_NUMBER}min-integer-digits", 1))) + decimals + "," * commas
        elif part.tag == f"{_NUMBER}text-content":
            code += "@"
        elif part.tag in (f"{_NUMBER}text", f"{_NUMBER}currency-symbol"):
            is_percentage = style.tag == f"{_NUMBER}percentage-style"
            code += "".join(c if c == "%" and is_percentage else f"\\{c}" for c in part.text or "")
    return code


class OdsBook:
    def __init__(self, archive: zipfile.ZipFile, name: str, limits: Limits) -> None:
        self.hidden: dict[str, bool] = {}
        self._sheets: dict[str, Sheet | InputError] = {}
        """A sheet that is over a limit is an error only if it is asked for."""
        self._styles = _Styles()
        self._name, self._limits, self._size = name, limits, 0
        if "styles.xml" in archive.namelist():
            for element in fromstring(archive.read("styles.xml")).iter():
                self._styles.add(element)
        self._begin_sheet()
        with archive.open("content.xml") as content:
            for _, element in iterparse(content):
                if element.tag == f"{_TABLE}table-row":
                    self._try_row(element)
                    element.clear()
                elif element.tag == f"{_TABLE}table-column":
                    self._add_column(element)
                elif element.tag == f"{_TABLE}table":
                    title, style = element.get(f"{_TABLE}name", ""), element.get(f"{_TABLE}style-name", "")
                    self.hidden[title] = self._styles.setting(style, f"{_TABLE}display") == "false"
                    self._sheets[title] = self._excess or self._sheet
                    self._begin_sheet()
                else:
                    self._styles.add(element)

    def read(self, title: str, name: str) -> Sheet:
        sheet = self._sheets[title]
        if isinstance(sheet, InputError):
            raise sheet
        return sheet

    def _begin_sheet(self) -> None:
        self._rows: list[tuple[int, list[Any]]] = []
        self._sheet = Sheet(self._rows, [], {})
        self._column_styles: list[str] = []
        self._number = 1
        self._excess: InputError | None = None
        self._size_before = self._size

    def _add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        for index in range(first, min(first + _count(column, "columns-repeated"), MAX_COLUMNS)):
            self._column_styles.append(column.get(f"{_TABLE}default-cell-style-name", ""))
            if column.get(f"{_TABLE}visibility", "visible") != "visible":
                self._sheet.doubts[index] = HIDDEN

    def _try_row(self, row: Element) -> None:
        if self._excess is None:
            try:
                self._add_row(row)
            except InputError as error:
                self._excess, self._size = error, self._size_before
                self._rows.clear()

    def _add_row(self, row: Element) -> None:
        cells: list[Any] = []
        index, number, repeats = 0, self._number, _count(row, "rows-repeated")
        for cell in row:
            count = _count(cell, "columns-repeated")
            if (
                f"{_TABLE}number-rows-spanned" in cell.attrib
                or f"{_TABLE}number-columns-spanned" in cell.attrib
            ):
                height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                last = number + max(height, repeats) - 1
                self._sheet.merged.append(Range(number, index, last, index + width - 1))
            if len(cell) or f"{_OFFICE}value-type" in cell.attrib or f"{_TABLE}formula" in cell.attrib:
                self._limits.check(self._name, columns=index + count)
                cells += [""] * (index - len(cells))
                own = cell.get(f"{_TABLE}style-name") or row.get(f"{_TABLE}default-cell-style-name")
                for at in range(index, index + count):
                    cells.append(self._content(cell, own or "".join(self._column_styles[at : at + 1])))
            index += count
        self._number += repeats
        if cells:
            self._size += repeats * len(cells)
            self._limits.check(self._name, rows=len(self._rows) + repeats, cells=self._size)
            self._rows += [(at, cells) for at in range(number, number + repeats)]
            if len(self._rows) % REPORT_EVERY == 0:
                progress.report(f"Opening {self._name}: {len(self._rows):,} rows")

    def _content(self, cell: Element, style: str) -> Any:
        kind = cell.get(f"{_OFFICE}value-type")
        if cell.get(f"{_CALC}value-type") == "error":
            return error_cell(self._text(cell))
        if kind in ("float", "percentage", "currency"):
            if f"{_OFFICE}value" not in cell.attrib:
                return NO_VALUE
            if cell.findtext(f"{_TEXT}p") in ("TRUE", "FALSE"):  # the result of a formula
                return cell.findtext(f"{_TEXT}p") == "TRUE"
            code = self._styles.format_of(style) or ("0%" if kind == "percentage" else "")
            return as_shown(float(cell.attrib[f"{_OFFICE}value"]), code)
        if kind == "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        if kind == "date":
            return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
        if kind == "time":
            return BadCell(
                f"the cell holds a time ({self._text(cell)}); format it as text and type it again."
            )
        if kind is None and not len(cell):
            return NO_VALUE
        return self._text(cell) or cell.get(f"{_OFFICE}string-value", "")

    def _text(self, cell: Element) -> str:
        return " ".join(map(self._run, cell.iterfind(f"{_TEXT}p")))

    def _run(self, element: Element) -> str:
        if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
            return " "
        text = (element.text or "") + "".join(self._run(part) + (part.tail or "") for part in element)
        position = self._styles.setting(element.get(f"{_TEXT}style-name", ""), f"{_STYLE}text-position")
        return superscript(text) if position.startswith(("super", *"123456789")) else text


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
