"""Reading the record from a package: a PDF or a JSON file."""

import zlib
from pathlib import Path

import pikepdf

from calcseal.errors import InputError
from calcseal.record import Package
from calcseal.record.load import MAX_BYTES, RecordError, load, too_large
from calcseal.review.reading.signatures import DamagedPdf, find_signatures, is_marked, open_pdf

ATTACHMENT = "package.json"
MAX_FILE_BYTES = 500_000_000


def read_package(path: Path) -> Package:
    """The record of a JSON file, or the one that a PDF's first signature covers. Nothing is verified."""
    return package_in(path, read_file(path))


def package_in(path: Path, data: bytes) -> Package:
    try:
        return load(attached_record(first_revision(data)) if is_pdf(data) else data)
    except RecordError as error:
        raise InputError(f"{path}: {error}") from None


def first_revision(data: bytes) -> bytes:
    """What a PDF's first signature covers; all of it, if it has none."""
    first = next(find_signatures(data), None)
    return data[: first.end] if first else data


def read_file(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the package in it, such as {path / 'package.pdf'}.")
        with path.open("rb") as file:
            oversize = path.stat().st_size > MAX_FILE_BYTES
            data = b"" if oversize else file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if oversize or len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
    return data


def is_pdf(data: bytes) -> bool:
    head = data[:1024].lstrip(b"\xef\xbb\xbf \t\r\n")
    is_json = head.startswith(b"{") and b"\n%" not in head  # A PDF whose first byte was changed is no JSON.
    return not is_json and (b"%PDF-" in head or is_marked(data))


def attached_record(data: bytes) -> bytes:
    try:
        with open_pdf(data, repair=True) as pdf:
            stream = record_stream(pdf)
            is_plain = stream is not None and _filters(stream) is not None
            record = None if stream is None else stream_data(stream, MAX_BYTES)
    except DamagedPdf as error:
        raise RecordError(f"the PDF cannot be read: {error}.") from None
    if stream is None:
        raise RecordError(f"this PDF is not a calcseal package: it has no {ATTACHMENT} attached.")
    if not is_plain:
        raise RecordError("the attached record is not stored as calcseal stores it.")
    if record is None:
        raise RecordError("the attached record is damaged.")
    if len(record) > MAX_BYTES:
        raise too_large()
    return record


def record_stream(pdf: pikepdf.Pdf) -> pikepdf.Object | None:
    return pdf.attachments[ATTACHMENT].get_file().obj if ATTACHMENT in pdf.attachments else None


def stream_data(stream: pikepdf.Object, limit: int) -> bytes | None:
    """The content of a stream, or None if it is damaged or not stored as calcseal stores one.

    Inflating stops just past `limit`, where qpdf would go on without end.
    """
    if (names := _filters(stream)) is None:
        return None
    if not names:
        return stream.read_raw_bytes()
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(stream.read_raw_bytes(), limit + 1)
    except zlib.error:
        return None
    return data if inflater.eof or len(data) > limit else None


def _filters(stream: pikepdf.Object) -> list[str] | None:
    """The names of a stream's filters, or None if they are not those that calcseal uses."""
    filters = stream.get("/Filter", pikepdf.Array())
    names = [str(filters)] if isinstance(filters, pikepdf.Name) else [str(f) for f in filters.as_list()]
    return names if "/DecodeParms" not in stream and names in ([], ["/FlateDecode"]) else None
