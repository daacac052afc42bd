"""Finding the signatures of a PDF.

They are found in the bytes, and each is then read from the revision that it signed. Nothing appended to the
file can therefore hide a signature, rename it or change what it says.
"""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

import pikepdf
from pikepdf.models.metadata import decode_pdf_date

from calcseal.errors import CalcsealError, InputError

SEAL_FIELD = "calcseal"
"""The field of the tool's own signature. The other fields are named after the roles."""
FRAME_KEY = "/CalcsealFrame"
HEADER_MARK = bytes(letter | 0x80 for letter in b"calc")
"""The four high bytes of the comment on a PDF's second line, by which the stump of a package is known."""
MAX_SIGNATURES = 32
MAX_FIELD_PARTS = 100

_BYTE_RANGE = re.compile(
    rb"/ByteRange\s{0,9}\[\s{0,9}0\s{1,20}(\d{1,12})\s{1,20}(\d{1,12})\s{1,20}(\d{1,12})"
)


class DamagedPdf(CalcsealError):
    pass


@dataclass
class Signature:
    gap: tuple[int, int]
    """Where its envelope lies, angle brackets included."""
    end: int
    """The length of the revision that it signs."""
    field: str | None = None
    """The name of its field, or None if that revision cannot be read or has no field for it."""
    claimed_time: datetime | None = None
    frame: str | None = None
    is_timestamp: bool = False
    """Whether it is a document timestamp, which is nobody's signature."""


@contextmanager
def open_pdf(data: bytes, repair: bool = False) -> Iterator[pikepdf.Pdf]:
    """Open a PDF. Its objects are parsed on use, so any failure within the block is reported as damage."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            pikepdf.open(io.BytesIO(data), attempt_recovery=repair, inherit_page_attributes=False) as pdf,
        ):
            yield pdf
    except CalcsealError:
        raise
    except pikepdf.PasswordError:
        raise DamagedPdf("it is encrypted") from None
    except Exception as error:  # qpdf's errors arrive as many built-in types.
        raise DamagedPdf("it is damaged or cut short") from error


def form_fields(pdf: pikepdf.Pdf) -> list[pikepdf.Object]:
    form = pdf.Root.get("/AcroForm")
    fields = form.get("/Fields") if isinstance(form, pikepdf.Dictionary) else None
    if not isinstance(fields, pikepdf.Array):
        return []
    return [field for field in fields if isinstance(field, pikepdf.Dictionary)]


def find_signatures(data: bytes) -> Iterator[Signature]:
    """Every signature and document timestamp in the file, oldest first."""
    found = {}
    for match in _BYTE_RANGE.finditer(data):
        start, stop, rest = map(int, match.groups())
        # A page bound in from another signed file may bring along a range that means nothing here.
        bracketed = start < stop and data[start : start + 1] == b"<" and data[stop - 1 : stop] == b">"
        if bracketed and match.end() < stop + rest <= len(data):
            found[stop + rest, start, stop] = Signature((start, stop), stop + rest)
        if len(found) > MAX_SIGNATURES:
            raise InputError(f"The file has more than {MAX_SIGNATURES} signatures, which is the limit.")
    for _, signature in sorted(found.items()):
        try:
            with open_pdf(data[: signature.end]) as pdf:
                _describe(signature, pdf)
        except DamagedPdf:
            signature.field = None
        yield signature


def field_of(pdf: pikepdf.Pdf, signature: Signature) -> list[pikepdf.Object]:
    """The field of the form that holds a signature, then the fields and widgets below it."""
    for field in form_fields(pdf):
        parts = [field]
        for part in parts:
            kids = part.get("/Kids")
            if isinstance(kids, pikepdf.Array) and len(parts) < MAX_FIELD_PARTS:
                parts += [kid for kid in kids if isinstance(kid, pikepdf.Dictionary)]
        if any(_has_signature(part, signature) for part in parts):
            return parts
    return []


def is_visible(widget: pikepdf.Object) -> bool:
    left, bottom, right, top = widget.get("/Rect", [0, 0, 0, 0])
    return bool(left != right and bottom != top)


def _has_signature(field: pikepdf.Object, signature: Signature) -> bool:
    byte_range = [0, *signature.gap, signature.end - signature.gap[1]]
    value = field.get("/V")
    return isinstance(value, pikepdf.Dictionary) and value.get("/ByteRange") == pikepdf.Array(byte_range)


def _describe(signature: Signature, pdf: pikepdf.Pdf) -> None:
    parts = field_of(pdf, signature)
    for part in parts:
        if _has_signature(part, signature):
            value = part["/V"]
            below = "" if part is parts[0] else f".{part.get('/T', '')}"
            signature.field = str(parts[0].get("/T", "")) + below
            signature.frame = str(value[FRAME_KEY]) if FRAME_KEY in value else None
            signature.claimed_time = _time(str(value.get("/M", "")))
            signature.is_timestamp = value.get("/SubFilter") == "/ETSI.RFC3161"
            return


def _time(text: str) -> datetime | None:
    try:
        time = decode_pdf_date(text)
    except ValueError:
        return None
    return time if time.tzinfo and 1970 < time.year < 9000 else None


def is_marked(data: bytes) -> bool:
    """Whether the bytes were once sealed. There are two marks, so one changed byte cannot hide it."""
    return b"\n%" + HEADER_MARK in data[:32] or FRAME_KEY.encode() in data
