"""Where a calc is in a package: its printed title, and its sheet by the PDF's bookmarks."""

from contextlib import suppress
from functools import cached_property

import pikepdf

from calcseal.record import Calc, Package
from calcseal.report.compose.outline import Outline
from calcseal.review.reading.signatures import DamagedPdf, open_pdf
from calcseal.review.verify.findings import Remark
from calcseal.settings import Settings


class Places:
    def __init__(self, package: Package, pdf: bytes | None) -> None:
        self._package = package
        self._pdf = pdf

    def remark(self, kind: str, calc: str | None, text: str, line: int | None = None) -> Remark:
        title = None if calc is None else self._title(calc)
        sheet = None if calc is None else self._sheet(calc)
        return Remark(kind=kind, calc=calc, title=title, sheet=sheet, line=line, text=text)

    @cached_property
    def _outline(self) -> Outline:
        return Outline(self._package, Settings())

    @cached_property
    def _calcs(self) -> dict[str, Calc]:
        return {calc.id: calc for calc in self._package.calcs}

    @cached_property
    def _bookmarks(self) -> dict[tuple[str, ...], int]:
        with suppress(DamagedPdf):
            if self._pdf is not None:
                with open_pdf(self._pdf) as pdf:
                    return _bookmarked_sheets(pdf)
        return {}

    def _case(self, sheet_id: str) -> str | None:
        """The name of a case, if its calc has several."""
        calc = self._calcs.get(sheet_id)
        return calc.case if calc is not None and len(self._outline.entries[sheet_id].cases) > 1 else None

    def _heading(self, sheet_id: str) -> str | None:
        entry = self._outline.entries.get(sheet_id)
        # A calc that did not run is in its file's chapter no more than anywhere else.
        item = entry or (None if "::" in sheet_id else self._outline.section_of(sheet_id))
        return None if item is None else f"{item.number} {item.title}"

    def _title(self, sheet_id: str) -> str:
        return ": ".join(filter(None, [self._heading(sheet_id), self._case(sheet_id)])) or sheet_id

    def _sheet(self, sheet_id: str) -> int | None:
        """The number of the sheet on which a calc begins. A case that is not printed goes by its calc."""
        heading, case = _letters(self._heading(sheet_id) or ""), self._case(sheet_id)
        cases = [_letters(f"Case {case}{mark}") for mark in ("", " (governs)")] if case else []
        keys = [*((heading, name) for name in cases), (heading,)]
        return next((self._bookmarks[key] for key in keys if heading and key in self._bookmarks), None)


def _letters(title: str) -> str:
    """A title without the spaces, quotes and control characters in which the engines differ."""
    return "".join(letter for letter in " ".join(title.split()) if letter.isalnum() or letter in ".-+ ")


def _bookmarked_sheets(pdf: pikepdf.Pdf) -> dict[tuple[str, ...], int]:
    """The number of each bookmark's sheet, both under its title and under its parent's title with it."""
    numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages, 1)}
    sheets: dict[tuple[str, ...], int] = {}
    seen = set()
    pending = [(pdf.Root.get("/Outlines", pikepdf.Dictionary()).get("/First"), "")]
    while pending:
        item, parent = pending.pop()
        if item is None or item.objgen in seen:
            continue
        seen.add(item.objgen)
        title = _letters(str(item.get("/Title", "")))
        if (number := numbers.get(_page_of(pdf, item))) is not None:
            sheets.setdefault((title,), number)
            sheets.setdefault((parent, title), number)
        pending += [(item.get("/Next"), parent), (item.get("/First"), title)]
    return sheets


def _page_of(pdf: pikepdf.Pdf, bookmark: pikepdf.Object) -> tuple[int, int]:
    target = bookmark.get("/Dest", bookmark.get("/A", pikepdf.Dictionary()).get("/D"))
    if isinstance(target, pikepdf.Name):
        target = pdf.Root.Dests.get(target)
    elif isinstance(target, pikepdf.String):
        target = pikepdf.NameTree(pdf.Root.Names.Dests).get(str(target))
    if isinstance(target, pikepdf.Dictionary):
        target = target.get("/D")
    return getattr(target[0], "objgen", (0, 0)) if isinstance(target, pikepdf.Array) else (0, 0)
