"""Signers whose key is in memory, and the PKCS#12 files that keep such keys."""

import getpass
import os
import sys
import warnings
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from pathlib import Path

import asn1crypto.x509
from asn1crypto.algos import RSASSAPSSParams, SignedDigestAlgorithm
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from calcseal.errors import InputError
from calcseal.review.hanko import Signer, SimpleCertificateStore
from calcseal.review.keys.certificates import (
    fingerprint,
    holder,
    issuer,
    issuers,
    lacks_issuer,
    read_certificates,
    unfit_to_sign,
)

PASSWORD_VARIABLE = "CALCSEAL_KEY_PASSWORD"
KEY_BITS = 3072
HASH = "sha256"
MAX_NAME_BYTES = 64  # the bound on a common name in RFC 5280
MAX_YEARS = 30

PrivateKey = rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey


class KeySigner(Signer):
    """Signs with a key in memory. pyHanko's own signer parses and tests its key anew for each use."""

    def __init__(
        self, key: PrivateKey, certificate: x509.Certificate, chain: Iterable[x509.Certificate] = ()
    ) -> None:
        registry = SimpleCertificateStore.from_certs(map(_to_asn1, chain))
        own = _to_asn1(certificate)
        super().__init__(signing_cert=own, cert_registry=registry, signature_mechanism=pss_mechanism(own))
        self._key = key

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        algorithm = _hash_named(digest_algorithm)
        if not isinstance(self._key, rsa.RSAPrivateKey):
            return self._key.sign(data, ec.ECDSA(algorithm))
        if self.signature_mechanism is None:
            return self._key.sign(data, padding.PKCS1v15(), algorithm)
        terms = self.signature_mechanism["parameters"].native
        mask = padding.MGF1(_hash_named(terms["mask_gen_algorithm"]["parameters"]["algorithm"]))
        return self._key.sign(data, padding.PSS(mask, terms["salt_length"]), algorithm)


def _hash_named(name: str) -> hashes.HashAlgorithm:
    return getattr(hashes, name.upper())()


def pss_mechanism(certificate: asn1crypto.x509.Certificate) -> SignedDigestAlgorithm | None:
    """The mechanism for a key that its certificate keeps to RSA-PSS, or None for any other key.

    The certificate may also fix the hash and the length of the salt.
    """
    key = certificate.public_key
    if key.algorithm != "rsassa_pss":
        return None
    terms = key["algorithm"]["parameters"]
    if terms.native is None:
        mask = {"algorithm": "mgf1", "parameters": {"algorithm": HASH}}
        terms = RSASSAPSSParams(
            {"hash_algorithm": {"algorithm": HASH}, "mask_gen_algorithm": mask, "salt_length": 32}
        )
    return SignedDigestAlgorithm({"algorithm": "rsassa_pss", "parameters": terms})


def hash_of(signer: Signer) -> str:
    mechanism = signer.signature_mechanism
    return HASH if mechanism is None else mechanism.hash_algo


def add_chain(signer: Signer, path: Path) -> None:
    """Have the signer's signatures carry its issuers' certificates from this file."""
    certificate = certificate_of(signer)
    given = read_certificates(path)
    chain = issuers(certificate, [*signer.cert_registry, *given])
    if not {other.dump() for other in given} & {other.dump() for other in chain}:
        raise InputError(
            f"{path} holds no issuer of the certificate of {holder(certificate)}, which is from "
            f"{issuer(certificate)}. Get that authority's chain."
        )
    signer.cert_registry.register_multiple(chain)


def missing_issuer(signer: Signer) -> str | None:
    """The name of the signer's authority, if signatures will not carry its certificate."""
    certificate = certificate_of(signer)
    return issuer(certificate) if lacks_issuer(certificate, signer.cert_registry) else None


def _to_asn1(certificate: x509.Certificate) -> asn1crypto.x509.Certificate:
    return asn1crypto.x509.Certificate.load(certificate.public_bytes(serialization.Encoding.DER))


def certificate_of(signer: Signer) -> asn1crypto.x509.Certificate:
    return signer.signing_cert


def require_fit(signer: Signer, where: object) -> None:
    certificate = certificate_of(signer)
    if reason := unfit_to_sign(certificate, datetime.now(UTC)):
        raise InputError(
            f"{where}: the certificate of {holder(certificate)} {reason}. "
            "Get a new one from its issuer, or make a key with `calcseal key new`."
        )


def self_signed(name: str, years: int) -> tuple[rsa.RSAPrivateKey, x509.Certificate]:
    """A new key and its certificate. RSA, because it is what PDF viewers most widely accept."""
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True, content_commitment=True, key_encipherment=False, data_encipherment=False,
        key_agreement=False, key_cert_sign=False, crl_sign=False, encipher_only=False, decipher_only=False,
    )  # fmt: skip
    builder = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))  # other machines' clocks may be behind
        .not_valid_after(now + timedelta(days=365.25 * years))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )
    return key, builder.sign(key, hashes.SHA256())


def new_key(name: str, path: Path, years: int) -> tuple[Path, str, bool]:
    """Write a key and, beside it, its certificate.

    Returns the certificate's path, its fingerprint and whether the key has a password.
    """
    name = name.strip()
    public = path.with_suffix(".pem") if path.name else path
    _check_request(name, path, public, years)
    password = _new_password()
    key, certificate = self_signed(name, years)
    cipher = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    path.parent.mkdir(parents=True, exist_ok=True)
    _create(path, pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, cipher), 0o600)
    try:
        _create(public, certificate.public_bytes(serialization.Encoding.PEM), 0o644)
    except BaseException:
        path.unlink()
        raise
    return public, fingerprint(_to_asn1(certificate)), bool(password)


def _check_request(name: str, path: Path, public: Path, years: int) -> None:
    if not name or any(ord(letter) < 32 or 0xD800 <= ord(letter) <= 0xDFFF for letter in name):
        raise InputError('--name must be a name on one line, such as --name "A. Checker".')
    if len(name.encode()) > MAX_NAME_BYTES:
        raise InputError(
            f"--name is too long for a certificate: the limit is {MAX_NAME_BYTES} bytes of UTF-8."
        )
    if not 1 <= years <= MAX_YEARS:
        raise InputError(f"--years must be from 1 to {MAX_YEARS}.")
    if path.suffix.lower() == ".pem":
        raise InputError(f"{path}: the certificate takes this name. Call the key {path.stem}.p12.")
    for target in (path, public):
        if os.path.lexists(target):
            raise InputError(f"{target} exists, and a key is never overwritten. Choose another --out.")


def _create(path: Path, data: bytes, mode: int) -> None:
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), mode)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
    except BaseException:
        path.unlink()
        raise


def ask_secret(what: str) -> str:
    """A password or PIN, from the environment or else from the terminal."""
    if (secret := os.environ.get(PASSWORD_VARIABLE)) is not None:
        return secret
    if sys.stdin is None or not sys.stdin.isatty():
        raise InputError(f"There is no terminal to ask for the {what}. Set ${PASSWORD_VARIABLE}.")
    try:
        return getpass.getpass(f"Enter the {what}: ")
    except EOFError:
        raise InputError(f"No {what} was entered.") from None


def _new_password() -> bytes:
    password = ask_secret("password for the new key")
    if password != ask_secret("same password again"):
        raise InputError("The two passwords differ. No key was made.")
    return password.encode(errors="surrogateescape")


def open_key(path: Path) -> KeySigner:
    """The key in a PKCS#12 file, with the chain of certificates that the file holds."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: the key cannot be read: {error.strerror}.") from None
    if not _is_pkcs12(data):
        raise InputError(f"{path} is not a PKCS#12 key file. Give the .p12 or .pfx file, not a certificate.")
    bundle = _unlock(data, None)
    if bundle is None:
        bundle = _unlock(data, ask_secret(f"password of {path.name}").encode(errors="surrogateescape"))
    if bundle is None:
        source = f" in ${PASSWORD_VARIABLE}" if PASSWORD_VARIABLE in os.environ else ""
        raise InputError(f"{path}: the password{source} is wrong, or the file is damaged.")
    if bundle.key is None or bundle.cert is None:
        raise InputError(f"{path} must hold a private key and its certificate. Export it again with both.")
    if not isinstance(bundle.key, PrivateKey):
        raise InputError(f"{path}: few PDF viewers accept this type of key. Use an RSA or ECDSA key.")
    chain = [other.certificate for other in bundle.additional_certs]
    signer = KeySigner(bundle.key, bundle.cert.certificate, chain)
    require_fit(signer, path)
    return signer


def _is_pkcs12(data: bytes) -> bool:
    from asn1crypto.pkcs12 import Pfx

    try:
        return Pfx.load(data)["version"].native == "v3"
    except ValueError:
        return False


def _unlock(data: bytes, password: bytes | None) -> pkcs12.PKCS12KeyAndCertificates | None:
    try:
        with warnings.catch_warnings(action="ignore"):  # about the looser encodings that some programs export
            return pkcs12.load_pkcs12(data, password)
    except ValueError:
        return None
