import subprocess

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

from support.authorities import asn1
from support.machine import need
from support.review import assert_sound, person

PIN = "123456"

pytestmark = pytest.mark.needs("SoftHSM")


def kept_to_pss(owner, issuer):
    certificate = asn1(owner)
    body = certificate["tbs_certificate"]
    key = body["subject_public_key_info"]["public_key"].parsed
    body["subject_public_key_info"] = {"algorithm": {"algorithm": "rsassa_pss"}, "public_key": key}
    certificate["signature_value"] = issuer.key.sign(body.dump(force=True), ec.ECDSA(hashes.SHA256()))
    owner.certificate = x509.load_der_x509_certificate(certificate.dump(force=True))
    return owner


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """The authority behind an RSA, an elliptic-curve and an RSA-PSS key on a new token."""
    import pkcs11
    from pkcs11.util.x509 import decode_x509_certificate

    folder = tmp_path_factory.mktemp("softhsm")
    (folder / "tokens").mkdir()
    (folder / "conf").write_text(f"directories.tokendir = {folder / 'tokens'}\n")
    root = person(folder, "Root", ca=True)
    branch = person(folder, "Branch", root, ca=True)
    owners = {
        "rsa": person(folder, "RSA holder", branch, key=rsa.generate_private_key(65537, 2048)),
        "ec": person(folder, "EC holder", branch),
        "pss": kept_to_pss(
            person(folder, "PSS holder", branch, key=rsa.generate_private_key(65537, 2048)), branch
        ),
    }

    def util(*words):
        subprocess.run(["softhsm2-util", "--pin", PIN, *words], check=True, capture_output=True)

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", str(folder / "conf"))
        util("--init-token", "--free", "--label", "card", "--so-pin", PIN)
        for number, (label, owner) in enumerate(owners.items()):
            private = owner.key.private_bytes(
                serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
            )
            (folder / label).write_bytes(private)
            util("--import", folder / label, "--token", "card", "--label", label, "--id", f"0{number}")
        with (
            pkcs11.lib(str(need("SoftHSM")))
            .get_token(token_label="card")
            .open(rw=True, user_pin=PIN) as session
        ):
            for number, owner in enumerate([*owners.values(), branch]):
                stored = decode_x509_certificate(owner.certificate.public_bytes(serialization.Encoding.DER))
                session.create_object(
                    {**stored, pkcs11.Attribute.ID: bytes([number]), pkcs11.Attribute.TOKEN: True}
                )
        yield root


@pytest.fixture
def sign_with_token(cli, pdf, root, monkeypatch):
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", PIN)
    return lambda role, *flags: cli("sign", pdf, "--role", role, "--pkcs11", need("SoftHSM"), *flags)


def test_keys_on_a_token_sign_with_their_chain(sign_with_token, cli, pdf, root):
    assert "prepared by RSA holder" in sign_with_token("prepared", "--key-label", "rsa").out
    assert "checked by EC holder" in sign_with_token("checked", "--token", "card", "--key-label", "ec").out
    assert_sound(pdf, signatures=3)
    assert "approved by PSS holder" in sign_with_token("approved", "--key-label", "pss").out
    assert cli("verify", pdf, "--trust", root.pem).status == 0


def test_token_refusals(sign_with_token, pdf, sealed, monkeypatch):
    assert '"rsa"' in sign_with_token("prepared").err
    assert 'The labels are: "card"' in sign_with_token("prepared", "--token", "other").err
    assert "is not a file" in sign_with_token("prepared", "--pkcs11", "absent.so").err
    assert "the token failed" in sign_with_token("prepared", "--pkcs11", pdf).err
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "654321")
    result = sign_with_token("prepared", "--key-label", "rsa")
    assert result.status == 2 and "PIN is wrong" in result.err
    assert pdf.read_bytes() == sealed
