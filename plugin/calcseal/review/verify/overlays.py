"""What a viewer or a printer may show on a sheet, though a picture of its content does not."""

from collections.abc import Iterator, Mapping

import pikepdf
from pikepdf import Array, Dictionary

from calcseal.record import Role
from calcseal.report.pdf.shared.drawing import resources_of
from calcseal.review.sign.boxes import Box

_OF_A_LINK = frozenset({
    "/Type", "/Subtype", "/Rect", "/QuadPoints", "/Border", "/BS", "/F", "/A", "/Dest", "/Contents",
    "/StructParent", "/P",
})  # fmt: skip


def overlays(
    pdf: pikepdf.Pdf, boxes: Mapping[Role, Box], own_sheets: int
) -> Iterator[tuple[str, int | None]]:
    """What each is, and the number of its sheet. Bound-in sheets, which come last, may have layers."""
    root = pdf.Root
    scripts = "/JavaScript" in root.get("/Names", Dictionary()) or "/XFA" in root.get(
        "/AcroForm", Dictionary()
    )
    if scripts or any(key in root for key in ("/OpenAction", "/AA", "/Collection")):
        yield "the file has a script or an action, which can change what a viewer shows", None
    seen: set[tuple[int, int]] = set()
    for index, page in enumerate(pdf.pages):
        own_boxes = [[round(edge) for edge in box[1:]] for box in boxes.values() if box[0] == index]
        annotations = page.obj.get("/Annots", Array()).as_list()
        if "/AA" in page.obj or not all(_is_link(it) or _is_signature(it, own_boxes) for it in annotations):
            yield "an annotation or a form field lies over", index + 1
        if index < own_sheets and "/OCProperties" in root:
            found = (each for _, each in resources_of(page.obj, seen))
            if any("/OC" in each or each.get("/Type") in ("/OCG", "/OCMD") for each in found):
                yield "a layer, which may show only in print or in some viewers, is on", index + 1


def _is_link(annotation: pikepdf.Object) -> bool:
    """One that draws nothing, and only leads somewhere."""
    style, border = annotation.get("/BS"), annotation.get("/Border", Array([0, 0, 1]))
    action = annotation.get("/A", Dictionary(S=pikepdf.Name.URI))
    return (
        annotation.get("/Subtype") == "/Link"
        and set(annotation.keys()) <= _OF_A_LINK
        and (border[2] if style is None else style.get("/W")) == 0
        and action.get("/S") == "/URI"
        and "/Next" not in action
    )


def _is_signature(annotation: pikepdf.Object, boxes: list[list[int]]) -> bool:
    """One with no size, or in a box of the cover."""
    field = annotation if "/FT" in annotation else annotation.get("/Parent", Dictionary())
    if annotation.get("/Subtype") != "/Widget" or field.get("/FT") != "/Sig":
        return False
    if any(key in holder for key in ("/A", "/AA") for holder in (annotation, field)):
        return False
    edges = [float(edge) for edge in annotation.Rect.as_list()]
    return edges[:2] == edges[2:] or edges in boxes
