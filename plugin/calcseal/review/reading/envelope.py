"""The CMS envelope of one signature, and whether it fits the bytes that it signs.

A PDF signature covers all of the file but its own envelope. So that no byte is left free, calcseal puts a
hash of the envelope's unsigned parts among the signed bytes, and requires plain hexadecimal and zero padding.
"""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from asn1crypto import cms, core, parser
from asn1crypto.x509 import Certificate

from calcseal.review.hanko import extract_certificate_info, extract_signer_info, validate_sig_integrity
from calcseal.review.keys.certificates import fingerprint, holder, issuer

STRONG_HASHES = ("sha256", "sha384", "sha512", "sha3_256", "sha3_384", "sha3_512")
_TIMESTAMP = "signature_time_stamp_token"
_OUR_HEXADECIMAL = re.compile(rb"[0-9A-F]+")
_ANY_HEXADECIMAL = re.compile(rb"[0-9A-F]+|[0-9a-f]+")


@dataclass
class Envelope:
    certificate: Certificate | None = None
    chain: Sequence[Certificate] = ()
    fault: str | None = None
    """Why it does not hold."""
    time: datetime | None = None
    """The time that it attests, if it is a timestamp token."""
    timestamp: "Envelope | None" = None


class _Broken(Exception):
    pass


def frame_digest(content: cms.ContentInfo, timestamped: bool) -> str:
    """A hash of the parts of an envelope that are known before signing, and that the signature leaves out."""
    data = content["content"]
    signer = data["signer_infos"][0]
    parts = [content["content_type"]]
    parts += [
        data[name] for name in ("version", "digest_algorithms", "encap_content_info", "certificates", "crls")
    ]
    parts += [signer[name] for name in ("version", "sid", "digest_algorithm", "signature_algorithm")]
    return hashlib.sha256(b"".join(part.dump() for part in parts) + bytes([timestamped])).hexdigest()


def open_envelope(
    written: bytes, signed: Sequence[bytes | memoryview], frame: str | None, is_timestamp: bool = False
) -> Envelope:
    """Check the envelope that is `written` in hexadecimal against the `signed` bytes."""
    envelope = Envelope()
    try:
        if not (_ANY_HEXADECIMAL if frame is None else _OUR_HEXADECIMAL).fullmatch(written):
            raise _Broken("the signature itself was altered")
        padded = bytes.fromhex(written.decode())
        length = parser.peek(padded)
        content = cms.ContentInfo.load(padded[:length])
        if not is_timestamp:
            envelope.timestamp = _timestamp(_check_signer(envelope, content, "data", signed))
        elif not _attests(envelope, content, signed):
            raise _Broken("the bytes that it stamped have changed")
        if any(padded[length:]) or (frame is not None and not _fits_frame(content, frame, envelope)):
            raise _Broken("the signature itself was altered")
    except _Broken as error:
        envelope.fault = str(error)
    except Exception:  # The parsers raise a dozen types on bad bytes, and each means the same.
        envelope.fault = "the signature itself is damaged, or of a kind that calcseal cannot check"
    return envelope


def _check_signer(
    envelope: Envelope, content: cms.ContentInfo, kind: str, signed: Sequence[bytes | memoryview]
) -> cms.SignerInfo:
    signer = extract_signer_info(content["content"])
    certificates = extract_certificate_info(content["content"])
    certificate = certificates.signer_cert
    # Parsing is lazy: fail here, and not when the certificate is described.
    holder(certificate), issuer(certificate), fingerprint(certificate), certificate.native
    envelope.certificate = certificate
    envelope.chain = certificates.other_certs
    digest = _hash(signer["digest_algorithm"], signed)
    intact, valid = validate_sig_integrity(signer, certificate, kind, digest)
    if not valid:
        raise _Broken("the signature was not made with the key of its certificate")
    if not intact:
        raise _Broken("the bytes that it signed have changed")
    return signer


def _hash(algorithm: core.Sequence, parts: Sequence[bytes | memoryview]) -> bytes:
    name = algorithm["algorithm"].native
    if name not in STRONG_HASHES:
        raise _Broken(f"it uses the hash {name}, which calcseal does not accept")
    digest = hashlib.new(name)
    for part in parts:
        digest.update(part)
    return digest.digest()


def _timestamp(signer: cms.SignerInfo) -> Envelope | None:
    tokens = [item["values"][0] for item in signer["unsigned_attrs"] if item["type"].native == _TIMESTAMP]
    if not tokens:
        return None
    stamp = Envelope()
    try:
        belongs = _attests(stamp, tokens[0], [signer["signature"].native])
    except _Broken as error:
        raise _Broken(f"its timestamp does not hold: {error}") from None
    if not belongs:
        raise _Broken("its timestamp belongs to another signature")
    return stamp


def _attests(stamp: Envelope, token: cms.ContentInfo, stamped: Sequence[bytes | memoryview]) -> bool:
    """Whether a timestamp token is for these bytes. `stamp` gets its certificate and its time."""
    statement = token["content"]["encap_content_info"]["content"]
    _check_signer(stamp, token, "tst_info", [bytes(statement)])
    stamp.time = statement.parsed["gen_time"].native
    imprint = statement.parsed["message_imprint"]
    return imprint["hashed_message"].native == _hash(imprint["hash_algorithm"], stamped)


def _fits_frame(content: cms.ContentInfo, frame: str, envelope: Envelope) -> bool:
    timestamped = envelope.timestamp is not None
    signer = content["content"]["signer_infos"][0]
    return (
        frame_digest(content, timestamped) == frame
        and len(signer["unsigned_attrs"]) == (1 if timestamped else 0)
        and _is_strict_der(content.dump())
    )


def _is_strict_der(der: bytes) -> bool:
    """Whether each element is written in the one way that DER allows, with nothing between or after."""
    pending = [der]
    while pending:
        rest = pending.pop()
        while rest:
            kind, constructed, tag, _, contents, _ = parser.parse(rest)
            element = parser.emit(kind, constructed, tag, contents)
            if (kind, tag) == (0, 0) or not rest.startswith(element):  # zeros are padding, taken in
                return False
            if constructed:
                pending.append(contents)
            rest = rest[len(element) :]
    return True
