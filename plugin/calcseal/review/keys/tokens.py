"""Signing keys on PKCS#11 tokens."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from asn1crypto.x509 import Certificate

from calcseal.errors import CalcsealError, InputError
from calcseal.review.hanko import Signer
from calcseal.review.keys.certificates import issuers
from calcseal.review.keys.signers import ask_secret, pss_mechanism, require_fit

try:
    import pkcs11
    from pkcs11 import Attribute, ObjectClass, TokenFlag
    from pyhanko.sign.pkcs11 import PKCS11Signer
except ImportError:
    raise CalcsealError(
        'Tokens need the extra "pkcs11": install calcseal again with it, as in pip install ".[pkcs11]".'
    ) from None


@contextmanager
def open_token(module: Path, token_label: str | None, key_label: str | None) -> Iterator[Signer]:
    """Log in to a token, and yield its signer.

    A label may be left out where there is only one token, or only one signing key on it.
    """
    try:
        token = _choose_token(module, token_label)
        has_pad = token.flags & TokenFlag.PROTECTED_AUTHENTICATION_PATH
        pin = pkcs11.PROTECTED_AUTH if has_pad else ask_secret(f'PIN of the token "{token.label}"')
        with token.open(user_pin=pin) as session:
            signer = _signer(session, key_label)
            require_fit(signer, f'Token "{token.label}"')
            yield signer
    except (pkcs11.PinIncorrect, pkcs11.PinLenRange, pkcs11.PinInvalid):
        raise InputError("The token's PIN is wrong. Tokens lock after a few wrong tries.") from None
    except pkcs11.PKCS11Error as error:
        raise CalcsealError(f"{module}: the token failed: {str(error) or type(error).__name__}.") from None


def _choose_token(module: Path, label: str | None) -> Any:
    if not module.is_file():
        raise InputError(f"{module} is not a file. Give --pkcs11 the path of the token's PKCS#11 library.")
    tokens = [slot.get_token() for slot in pkcs11.lib(str(module.absolute())).get_slots(token_present=True)]
    ready = [token for token in tokens if token.flags & TokenFlag.TOKEN_INITIALIZED]
    return _choose(ready, label, "token", "--token")


def _choose(candidates: list[Any], label: str | None, noun: str, flag: str) -> Any:
    matches = [candidate for candidate in candidates if label in (None, candidate.label)]
    if len(matches) == 1:
        return matches[0]
    if not candidates:
        raise InputError(f"No {noun} was found. Check that the right token is plugged in.")
    labels = ", ".join(f'"{candidate.label}"' for candidate in candidates)
    raise InputError(f"Choose one {noun} with {flag}. The labels are: {labels}.")


def _signer(session: Any, label: str | None) -> Signer:
    keys = list(session.get_objects({Attribute.CLASS: ObjectClass.PRIVATE_KEY, Attribute.SIGN: True}))
    key = _choose(keys, label, "signing key", "--key-label")
    stored = list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE}))
    own = [item for item in stored if key.id and item[Attribute.ID] == key.id]
    own = own or [item for item in stored if item.label == key.label]
    if not own:
        raise InputError(
            f'The token has no certificate for the key "{key.label}". Import it under the same id.'
        )
    certificate = max(map(_certificate, own), key=lambda candidate: candidate.not_valid_after)
    return PKCS11Signer(
        session,
        signing_cert=certificate,
        ca_chain=issuers(certificate, map(_certificate, stored)),  # its others are nobody else's business
        signature_mechanism=pss_mechanism(certificate),
        key_label=key.label or None,
        key_id=key.id or None,
        # Most cards sign with an elliptic curve only what has been hashed for them.
        use_raw_mechanism=certificate.public_key.algorithm == "ec",
    )


def _certificate(stored: Any) -> Certificate:
    return Certificate.load(stored[Attribute.VALUE])
