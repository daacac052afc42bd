"""Draws the markups of a bound-in PDF into its pages, and refuses those that would be lost."""

from pathlib import Path

import pikepdf
from pikepdf import Array, Dictionary, Name, Object

from calcseal.errors import InputError
from calcseal.report.text import printable, shorten

_LEFT_BEHIND = frozenset({"Link", "Popup", "FileAttachment", "Sound", "Movie", "Screen", "3D", "RichMedia"})
_SHOW_THEIR_TEXT = frozenset({"FreeText", "Stamp", "Widget", "Watermark"})
_NAMES = {
    "StrikeOut": "strike-out", "FreeText": "text box", "Text": "note", "Caret": "insertion", "Ink": "sketch",
    "Square": "rectangle", "Widget": "filled-in field", "Redact": "redaction that was not applied",
}  # fmt: skip
_HIDDEN = 2
_LISTED = 10


def flatten(pdf: pikepdf.Pdf, path: Path) -> None:
    """A signature would not hold here, so it is not shown."""
    pdf.generate_appearance_streams()
    lost = []
    for number, page in enumerate(pdf.pages, 1):
        annotations = page.obj.get("/Annots")
        if isinstance(annotations, Array):
            kept = [
                a for a in annotations.as_list() if isinstance(a, Dictionary) and _field(a, "/FT") != "/Sig"
            ]
            lost += [f"  page {number}: {loss}" for loss in map(_loss, kept) if loss]
            page.obj.Annots = Array(kept)
    if lost:
        more = [f"  and {len(lost) - _LISTED} more"] * (len(lost) > _LISTED)
        remedy = (
            "Flatten the markups in a PDF editor, with each comment written on the page, or delete them; "
            "then use that copy."
        )
        raise InputError(
            "\n".join(
                [f"{path}: the appendix has markups that would not show:", *lost[:_LISTED], *more, remedy]
            )
        )
    pdf.flatten_annotations("all")


def _loss(annotation: Object) -> str | None:
    kind = str(annotation.get("/Subtype", "/markup")).removeprefix("/")
    flags = annotation.get("/F")
    if kind in _LEFT_BEHIND or (isinstance(flags, int) and flags & _HIDDEN) or _is_text_of_cad(annotation):
        return None
    text = _field(annotation, "/V") if kind == "Widget" else annotation.get("/Contents")
    said = " ".join(str(text).split()) if isinstance(text, pikepdf.String) else ""
    what = f"the {_NAMES.get(kind, kind.lower())}" + f" “{shorten(printable(said), 60)}”" * bool(said)
    if kind == "Widget" and not said and annotation.get("/AS", Name.Off) == Name.Off:
        return None
    if kind == "Redact":
        return what
    if not _has_appearance(annotation):
        return f"{what} is stored without a picture of itself"
    is_caption = "/Measure" in annotation or str(annotation.get("/Cap")) == "True"
    if said and kind not in _SHOW_THEIR_TEXT and not is_caption:
        return f"{what} has its text in a pop-up"
    return None


def _is_text_of_cad(annotation: Object) -> bool:
    """AutoCAD lays an invisible rectangle over each text that it draws as strokes, to make it searchable."""
    return str(annotation.get("/T", "")) == "AutoCAD SHX Text"


def _has_appearance(annotation: Object) -> bool:
    looks = annotation.get("/AP")
    look = looks.get("/N") if isinstance(looks, Dictionary) else None
    if isinstance(look, Dictionary):
        look = look.get(str(annotation.get("/AS", "/Off")))
    if not isinstance(look, pikepdf.Stream) or not look.read_bytes().strip():
        return False
    return _has_area(look.get("/BBox")) and _has_area(annotation.get("/Rect"))


def _has_area(box: Object | None) -> bool:
    return isinstance(box, Array) and len(box) == 4 and box[0] != box[2] and box[1] != box[3]


def _field(annotation: Object | None, key: str) -> Object | None:
    """A form field inherits from its parents."""
    for _ in range(32):
        if not isinstance(annotation, Dictionary):
            break
        if key in annotation:
            return annotation[key]
        annotation = annotation.get("/Parent")
    return None
