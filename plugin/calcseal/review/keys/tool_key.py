"""The tool's own self-signed key, made on first use."""

import os
from datetime import UTC, datetime, timedelta
from functools import cache
from pathlib import Path

import platformdirs
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from calcseal.files import write_atomically
from calcseal.review.keys.signers import KeySigner, self_signed
from calcseal.review.locking import lock

NAME = "calcseal (self-signed)"
KEY_FILE = "tool-key.pem"
CERTIFICATE_FILE = "tool-certificate.pem"
YEARS = 10


def home() -> Path:
    chosen = os.environ.get("CALCSEAL_HOME")
    return Path(chosen).expanduser() if chosen else platformdirs.user_config_path("calcseal", appauthor=False)


def local_key() -> tuple[KeySigner, bool]:
    """The key, and whether it is kept. Where it cannot be, a key that lasts for this process stands in."""
    folder = home()
    try:
        return _load(folder) or _make(folder), True
    except OSError:
        return _one_off(), False


def _load(folder: Path) -> KeySigner | None:
    """The key in the folder, or None if there is none or it is damaged or about to expire."""
    try:
        data = (folder / KEY_FILE).read_bytes()
        # The full test of an RSA key takes longer than the signing; every signature is checked instead.
        key = serialization.load_pem_private_key(data, None, unsafe_skip_rsa_key_validation=True)
        certificate = x509.load_pem_x509_certificate(data)
    except (FileNotFoundError, ValueError, TypeError):
        return None
    if not isinstance(key, rsa.RSAPrivateKey) or key.public_key() != certificate.public_key():
        return None
    last_day = certificate.not_valid_after_utc - timedelta(days=1)
    current = certificate.not_valid_before_utc <= datetime.now(UTC) < last_day
    return KeySigner(key, certificate) if current else None


def _make(folder: Path) -> KeySigner:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with lock(folder):
        if made_meanwhile := _load(folder):
            return made_meanwhile
        key, certificate = self_signed(NAME, YEARS)
        public = certificate.public_bytes(serialization.Encoding.PEM)
        private = key.private_bytes(
            serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        # Earlier certificates stay in the file, so that it vouches for earlier packages too.
        certificates = folder / CERTIFICATE_FILE
        earlier = certificates.read_bytes() if certificates.exists() else b""
        write_atomically(certificates, public + earlier, 0o600)
        write_atomically(folder / KEY_FILE, private + public, 0o600)
        return KeySigner(key, certificate)


@cache
def _one_off() -> KeySigner:
    return KeySigner(*self_signed("calcseal (self-signed, one-off)", YEARS))
