"""Adding one PAdES approval signature to a PDF, as an incremental update."""

import hashlib
import io
from datetime import datetime

from calcseal.errors import CalcsealError
from calcseal.review.hanko import (
    ESIC_EXTENSION_1,
    IncrementalPdfFileWriter,
    SignatureObject,
    Signer,
    cms_embedder,
    fields,
    generic,
    wait_for,
)
from calcseal.review.keys.certificates import holder
from calcseal.review.keys.signers import certificate_of, hash_of
from calcseal.review.reading.envelope import frame_digest, open_envelope
from calcseal.review.reading.signatures import FRAME_KEY
from calcseal.review.sign.timestamps import MAX_REPLY, TimestampServer

_SLACK = 256  # an ECDSA signature varies in length


def appending_to(pdf: bytes) -> IncrementalPdfFileWriter:
    """A writer of an update to the PDF.

    Typst ends a file with no line break, so one is added. The next object would otherwise be part of the
    file's last comment.
    """
    return IncrementalPdfFileWriter(io.BytesIO(pdf if pdf.endswith((b"\n", b"\r")) else pdf + b"\n"))


def add_signature(
    writer: IncrementalPdfFileWriter,
    field: str,
    signer: Signer,
    *,
    reason: str,
    time: datetime,
    timestamp_url: str | None,
) -> bytes:
    """Sign the empty `field`, together with whatever else `writer` has changed, and return the whole file."""
    server = TimestampServer(timestamp_url) if timestamp_url else None
    digest = hash_of(signer)
    draft = wait_for(signer.async_sign(hashlib.new(digest).digest(), digest, dry_run=True, use_pades=True))
    frame = frame_digest(draft, timestamped=server is not None)
    room = len(draft.dump()) + _SLACK + (MAX_REPLY if server else 0)
    placeholder = SignatureObject(
        time,
        fields.SigSeedSubFilter.PADES,
        holder(certificate_of(signer)),
        reason=reason,
        bytes_reserved=2 * room,
    )
    placeholder[generic.pdf_name(FRAME_KEY)] = generic.TextStringObject(frame)
    if writer.output_version < (2, 0):
        writer.register_extension(ESIC_EXTENSION_1)

    steps = cms_embedder.PdfCMSEmbedder().write_cms(field, writer, existing_fields_only=True)
    next(steps)
    steps.send(cms_embedder.SigObjSetup(placeholder))
    prepared, output = steps.send(cms_embedder.SigIOSetup(digest))
    steps.send(
        wait_for(signer.async_sign(prepared.document_digest, digest, use_pades=True, timestamper=server))
    )

    signed: bytes = output.getvalue()
    start, stop = prepared.reserved_region_start, prepared.reserved_region_end
    view = memoryview(signed)
    if fault := open_envelope(signed[start + 1 : stop - 1], [view[:start], view[stop:]], frame).fault:
        raise CalcsealError(
            f"The new signature does not hold: {fault}. Nothing was signed. "
            "Check the key, its certificate and any timestamp server."
        )
    return signed
