"""Whose signatures they are. Only certificates that the reviewer names are trusted; nothing is fetched."""

from collections.abc import Sequence
from datetime import UTC, datetime

from asn1crypto.x509 import Certificate

from calcseal.record import ROLES
from calcseal.review.hanko import CertificateValidator, ValidationContext, wait_for
from calcseal.review.keys.certificates import (
    fingerprint,
    holder,
    is_self_signed,
    issuer,
    lacks_issuer,
    same_key,
    unfit_to_sign,
    weakness,
)
from calcseal.review.reading.envelope import Envelope
from calcseal.review.verify.findings import Identity, Signatory
from calcseal.review.verify.integrity import Signed


def check_identity(
    signatures: Sequence[Signed], anchors: Sequence[Certificate], stored: Sequence[Certificate] = ()
) -> Identity:
    """Say who signed, and whether the trusted certificates in `anchors` vouch for them.

    `stored` are further certificates that the file holds, from which chains may be built.
    """
    identity = Identity(holds=None)
    for signed in signatures:
        if (certificate := signed.envelope.certificate) is None:
            continue
        signatory = Signatory(
            role=signed.role,
            name=holder(certificate),
            issuer=issuer(certificate),
            self_signed=is_self_signed(certificate),
            sha256=fingerprint(certificate),
            expires=f"{certificate.not_valid_after:%Y-%m-%d}",
            warning=_warning(signed, [*stored, *anchors]),
        )
        identity.signers.append(signatory)
        if anchors:
            stamp = signed.envelope.timestamp
            signatory.timestamp_trusted = None if stamp is None else is_trusted_clock(stamp, anchors, stored)
            doubt = _why_untrusted(signed.envelope, signed.time, anchors, stored)
            signatory.trusted = doubt is None
            if doubt and signed.role in ROLES:
                identity.faults.append(f"{signed.title}, by {signatory.name}, is not trusted: {doubt}")
    if anchors and not any(signatory.trusted and signatory.role != "other" for signatory in identity.signers):
        identity.faults.append("the file has no trusted signature")
    if checker_is_preparer({signed.role: signed.envelope.certificate for signed in signatures}):
        identity.faults.append("the checker's key is the preparer's")
    if anchors or identity.faults:
        identity.holds = not identity.faults
    return identity


def checker_is_preparer(certificates: dict[str, Certificate | None]) -> bool:
    preparer, checker = certificates.get("prepared"), certificates.get("checked")
    return preparer is not None and checker is not None and same_key(preparer, checker)


def is_trusted_clock(stamp: Envelope, anchors: Sequence[Certificate], stored: Sequence[Certificate]) -> bool:
    return _why_untrusted(stamp, stamp.time, anchors, stored, timestamps=True) is None


def _warning(signed: Signed, others: Sequence[Certificate]) -> str | None:
    """What can be said against a certificate without trusting any."""
    if signed.envelope.fault:
        return None
    return _unfit(signed.envelope, signed.time) or _no_issuer(signed.envelope, others)


def _unfit(envelope: Envelope, time: datetime | None, timestamps: bool = False) -> str | None:
    try:
        reason = unfit_to_sign(envelope.certificate, time or datetime.now(UTC), timestamps)
    except (ValueError, KeyError):  # such as a curve that asn1crypto does not know
        reason = "has a key whose strength calcseal cannot judge"
    return reason and f"its certificate {reason}"


def _no_issuer(envelope: Envelope, others: Sequence[Certificate]) -> str | None:
    if not lacks_issuer(envelope.certificate, [*envelope.chain, *others]):
        return None
    return f"its chain is missing: the file has no certificate of its issuer, {issuer(envelope.certificate)}"


def _why_untrusted(
    envelope: Envelope,
    time: datetime | None,
    anchors: Sequence[Certificate],
    stored: Sequence[Certificate],
    timestamps: bool = False,
) -> str | None:
    """Why a signature is not trusted. Certificates are judged as at the time of signing."""
    certificate = envelope.certificate
    if envelope.fault or certificate is None:
        return "it does not hold"
    if reason := _unfit(envelope, time, timestamps):
        return reason
    if any(certificate.dump() == anchor.dump() for anchor in anchors):
        return None
    if reason := _no_issuer(envelope, [*stored, *anchors]):
        return f"{reason}. If you trust that issuer, give its certificate with --trust"
    # To trust a person is not to trust the certificates that they could issue in other people's names.
    authorities = [anchor for anchor in anchors if anchor.ca]
    chain = _chain(certificate, [*envelope.chain, *stored], time or datetime.now(UTC), authorities)
    if not chain:
        return "its certificate has no valid chain to one given with --trust"
    for link in chain:
        if reason := weakness(link):
            return f"the certificate of {holder(link)} {reason}"
    return None


def _chain(
    certificate: Certificate, others: list[Certificate], moment: datetime, authorities: list[Certificate]
) -> list[Certificate]:
    """A valid chain from the certificate to one of the authorities, or an empty list."""

    async def validate() -> list[Certificate]:
        context = ValidationContext(
            trust_roots=authorities, other_certs=others, moment=moment, allow_fetching=False
        )
        path = await CertificateValidator(certificate, validation_context=context).async_validate_path()
        return list(path.iter_certs(include_root=True))

    try:
        return wait_for(validate()) if authorities else []
    except Exception:  # Whatever stops a chain being built from a stranger's certificates, there is none.
        return []
