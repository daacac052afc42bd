"""Existing PDFs, made ready to be bound in: their pages as they print, and nothing else of them."""

import io
from dataclasses import dataclass
from pathlib import Path

import pikepdf

from calcseal.errors import InputError
from calcseal.report.pdf.shared.archive import Claim
from calcseal.report.pdf.shared.fitness import claim_for
from calcseal.report.pdf.shared.markups import flatten

_REPAIR = "Open it in a PDF viewer, print it to a new PDF and use that."


@dataclass(slots=True)
class Bound:
    pdf: pikepdf.Pdf
    """Must stay open until the package is saved."""
    forms: list[pikepdf.Object]
    """Each page as a form XObject that stands upright."""
    claim: Claim
    """The most that a package with these pages can claim."""


def open_appendix(path: Path) -> Bound:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path}: the appendix cannot be read ({error.strerror}). Correct its path in the settings."
        ) from None
    encrypted = InputError(
        f"{path}: the appendix is encrypted. Save a copy with no password or restrictions and use that."
    )
    try:
        pdf = pikepdf.open(io.BytesIO(data), attempt_recovery=False)
        if pdf.is_encrypted:
            raise encrypted
        if not pdf.pages:
            raise InputError(f"{path}: the appendix has no pages. Remove it from the settings.")
        flatten(pdf, path)
        forms = [_form(page) for page in pdf.pages]
        # Reading a form decodes its page's content, which is where most damage shows.
        for form in forms:
            form.read_bytes()
        if any("decod" in warning or "stream" in warning for warning in pdf.get_warnings()):
            raise pikepdf.PdfError
        return _alone(pdf, forms, path.name)
    except pikepdf.PasswordError:
        raise encrypted from None
    except (pikepdf.PdfError, pikepdf.DataDecodingError, RuntimeError):
        raise InputError(f"{path}: the appendix is damaged or is no PDF. {_REPAIR}") from None


def _alone(source: pikepdf.Pdf, forms: list[pikepdf.Object], name: str) -> Bound:
    """Puts the forms in a file that holds nothing else, so that only what is bound in is judged."""
    pdf = pikepdf.new()
    copies = [pdf.copy_foreign(form) for form in forms]
    for copy in copies:
        page = pdf.add_blank_page().obj
        page.Resources = pikepdf.Dictionary(XObject=pikepdf.Dictionary(Page=copy))
        page.Contents = pdf.make_stream(b"/Page Do")
    carry_layers(source, pdf)
    return Bound(pdf, copies, claim_for(pdf, name))


def _form(page: pikepdf.Page) -> pikepdf.Object:
    # A form is cut to the trim box, and a viewer shows the crop box.
    page.obj.TrimBox = page.cropbox
    if "/Contents" not in page.obj:
        page.contents_add(b"")
    return page.as_form_xobject(handle_transformations=True)


def extent(form: pikepdf.Object) -> pikepdf.Rectangle:
    """Where a form draws."""
    matrix = pikepdf.Matrix(*map(float, form.Matrix.as_list())) if "/Matrix" in form else pikepdf.Matrix()
    x1, y1, x2, y2 = map(float, form.BBox.as_list())
    return matrix.transform(pikepdf.Rectangle(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)))


def carry_layers(source: pikepdf.Pdf, output: pikepdf.Pdf) -> None:
    """Without this, layers that a drawing hides would show."""
    layers = source.Root.get("/OCProperties")
    if not isinstance(layers, pikepdf.Dictionary):
        return
    if "/OCProperties" not in output.Root:
        output.Root.OCProperties = pikepdf.Dictionary(OCGs=[], D=pikepdf.Dictionary(Name="Layers", OFF=[]))
    default = layers.get("/D", pikepdf.Dictionary())
    on, off = ({group.objgen for group in _groups(default, key)} for key in ("/ON", "/OFF"))
    for group in _groups(layers, "/OCGs"):
        copy = output.copy_foreign(group)
        output.Root.OCProperties.OCGs.append(copy)
        if group.objgen in off or (default.get("/BaseState") == "/OFF" and group.objgen not in on):
            output.Root.OCProperties.D.OFF.append(copy)


def _groups(holder: pikepdf.Object, key: str) -> list[pikepdf.Object]:
    found = holder.get(key)
    if not isinstance(found, pikepdf.Array):
        return []
    return [group for group in found.as_list() if isinstance(group, pikepdf.Dictionary) and group.is_indirect]
