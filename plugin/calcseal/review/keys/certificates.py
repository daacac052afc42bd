"""What calcseal reads from an X.509 certificate."""

import codecs
import hashlib
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from asn1crypto import cms, pem
from asn1crypto.x509 import Certificate, Name

from calcseal.errors import InputError

_LEAST_BITS = {"rsa": 2048, "rsassa_pss": 2048, "dsa": 2048, "ec": 224}
_DOCUMENT_PURPOSES = {
    "2.5.29.37.0",  # any
    "1.3.6.1.5.5.7.3.4",  # e-mail, which many personal certificates name alone
    "1.3.6.1.5.5.7.3.36",  # documents (RFC 9336)
    "1.3.6.1.4.1.311.10.3.12",  # documents (Microsoft)
    "1.2.840.113583.1.1.5",  # documents (Adobe)
}


def holder(certificate: Certificate) -> str:
    return _readable(certificate.subject)


def issuer(certificate: Certificate) -> str:
    return _readable(certificate.issuer)


def _readable(name: Name) -> str:
    parts = name.native
    text = parts.get("common_name") or parts.get("organization_name") or name.human_friendly
    return ", ".join(text) if isinstance(text, list) else text


def fingerprint(certificate: Certificate) -> str:
    return hashlib.sha256(certificate.dump()).hexdigest()


def is_self_signed(certificate: Certificate) -> bool:
    return certificate.subject.dump() == certificate.issuer.dump()


def same_key(one: Certificate, other: Certificate) -> bool:
    return one.public_key.sha256 == other.public_key.sha256


def lacks_issuer(certificate: Certificate, others: Iterable[Certificate]) -> bool:
    return not any(other.subject == certificate.issuer for other in (certificate, *others))


def weakness(certificate: Certificate) -> str | None:
    """Why the key is too weak, if it is. The words go after "the certificate"."""
    key = certificate.public_key
    least = _LEAST_BITS.get(key.algorithm)
    if least is None or key.bit_size >= least:
        return None
    return f"has a key of {key.bit_size} bits, and {least} is the least that is safe"


def unfit_to_sign(certificate: Certificate, moment: datetime, timestamps: bool = False) -> str | None:
    """Why it is no good for a signature made at `moment`, if so. The words go after "the certificate"."""
    if moment > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"is not valid before {certificate.not_valid_before:%Y-%m-%d %H:%M} UTC"
    usage = certificate.key_usage_value
    if usage is not None and not usage.native & {"digital_signature", "non_repudiation"}:
        return "is not meant for signing (see its key usage)"
    purposes = certificate.extended_key_usage_value
    if timestamps:
        if purposes is None or "time_stamping" not in purposes.native:
            return "is not meant for timestamps"
    elif purposes is not None and _DOCUMENT_PURPOSES.isdisjoint(purpose.dotted for purpose in purposes):
        return f"is not meant for signing documents, but for {', '.join(purposes.native).replace('_', ' ')}"
    return weakness(certificate)


def read_certificates(path: Path) -> list[Certificate]:
    """Every certificate in a file of certificates or a PKCS#7 chain, in PEM or DER."""
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    try:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # as PowerShell's > writes it
            data = data.decode("utf-16").encode()
        blocks = pem.unarmor(data, multiple=True) if pem.detect(data) else [("CERTIFICATE", {}, data)]
        kinds = ("CERTIFICATE", "PKCS7", "CMS")
        found = [certificate for kind, _, der in blocks if kind in kinds for certificate in _unpack(der)]
        if found and all(certificate.native for certificate in found):  # `native` parses the whole of it
            return found
    except (ValueError, TypeError, KeyError):
        pass
    raise InputError(
        f"{path} holds no certificate. Give a PEM, DER or .p7b file, such as the .pem that "
        "`calcseal key new` writes beside the key."
    )


def _unpack(der: bytes) -> list[Certificate]:
    """The certificates in one block. Its content decides, as a chain may be labelled as a certificate."""
    try:
        choices = cms.ContentInfo.load(der)["content"]["certificates"]
    except ValueError:
        return [Certificate.load(der)]
    return [choice.chosen for choice in choices if choice.name == "certificate"]


def issuers(certificate: Certificate, others: Iterable[Certificate]) -> list[Certificate]:
    """The chain of issuers above a certificate, from among `others`, nearest first."""
    by_subject = {other.subject.hashable: other for other in others}
    chain = []
    while (parent := by_subject.pop(certificate.issuer.hashable, None)) is not None:
        chain.append(parent)
        certificate = parent
    return chain
