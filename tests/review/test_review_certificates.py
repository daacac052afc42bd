"""Keys and chains as authorities issue them."""

import subprocess
from types import SimpleNamespace

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7

from calcseal.review.reading.signatures import find_signatures
from calcseal.review.sign.seal import signer_summary
from calcseal.settings import Signing
from support.review import person, sealed_pdf

PURPOSE = x509.ExtendedKeyUsageOID
SHA384 = ["rsa_pss_keygen_md:sha384", "rsa_pss_keygen_mgf1_md:sha384", "rsa_pss_keygen_saltlen:48"]


@pytest.mark.needs("openssl")
@pytest.mark.parametrize("limits", [[], SHA384], ids=["free", "sha384"])
def test_an_rsa_pss_key_signs(cli, pdf, sign, tmp_path, limits):
    options = [word for option in ("rsa_keygen_bits:2048", *limits) for word in ("-pkeyopt", option)]
    for command in (
        ["genpkey", "-algorithm", "RSA-PSS", *options, "-out", "k.key"],
        ["req", "-x509", "-key", "k.key", "-subj", "/CN=Signer", "-out", "k.pem"],
        ["pkcs12", "-export", "-inkey", "k.key", "-in", "k.pem", "-passout", "pass:", "-out", "k.p12"],
    ):
        subprocess.run(["openssl", *command], cwd=tmp_path, check=True, capture_output=True)
    assert sign("prepared", by=SimpleNamespace(p12="k.p12")).status == 0
    assert cli("verify", pdf, "--trust", "k.pem").status == 0

    data = pdf.read_bytes()
    place = list(find_signatures(data))[-1]
    (tmp_path / "signed").write_bytes(data[: place.gap[0]] + data[place.gap[1] :])
    (tmp_path / "envelope").write_bytes(bytes.fromhex(data[place.gap[0] + 1 : place.gap[1] - 1].decode()))
    check = "cms -verify -binary -noverify -inform DER -in envelope -content signed"
    subprocess.run(["openssl", *check.split()], cwd=tmp_path, check=True, capture_output=True)


@pytest.fixture
def family(tmp_path):
    root = person(tmp_path, "Root", ca=True)
    branch = person(tmp_path, "Branch", root, ca=True)
    return root, branch, person(tmp_path, "Signer", branch)


def p7b(folder, *members, encoding=Encoding.DER):
    path = folder / "chain.p7b"
    path.write_bytes(pkcs7.serialize_certificates([member.certificate for member in members], encoding))
    return path


def test_a_missing_chain_is_warned_of_and_named(cli, pdf, sign, family):
    root, branch, signer = family
    result = sign("prepared", by=signer)
    assert result.status == 0 and "no certificate of its issuer, Branch" in result.err
    result = cli("verify", pdf)
    assert result.status == 0 and "Warning: its chain is missing" in result.out
    result = cli("verify", pdf, "--trust", root.pem)
    assert result.status == 1 and "no certificate of its issuer, Branch" in result.out
    assert cli("verify", pdf, "--trust", branch.pem).status == 0


@pytest.mark.parametrize("encoding", [Encoding.DER, Encoding.PEM])
def test_a_p7b_serves_as_chain_and_as_trust(cli, pdf, sign, family, tmp_path, encoding):
    root, branch, signer = family
    chain = p7b(tmp_path, root, signer, branch, encoding=encoding)
    result = sign("prepared", "--chain", chain, by=signer)
    assert (result.status, result.err) == (0, "")
    assert cli("verify", pdf, "--trust", p7b(tmp_path, root, encoding=encoding)).status == 0


def test_another_authoritys_chain_is_refused(sign, family, tmp_path, pdf, sealed):
    result = sign("prepared", "--chain", p7b(tmp_path, person(tmp_path, "Else", ca=True)), by=family[2])
    assert result.status == 2 and "holds no issuer" in result.err and pdf.read_bytes() == sealed


def test_the_tools_key_takes_a_chain_too(cli, pdf, family, tmp_path):
    root, branch, signer = family
    assert "Branch, is missing: set `chain`" in signer_summary(Signing(key=signer.p12))
    pdf.write_bytes(sealed_pdf(key=signer.p12, chain=p7b(tmp_path, branch)))
    assert cli("verify", pdf, "--trust", root.pem).status == 0


UNFIT = {
    "has a key of 1024 bits": lambda: {"key": rsa.generate_private_key(65537, 1024)},
    "not meant for signing documents, but for server auth, client auth": lambda: {
        "extra": [x509.ExtendedKeyUsage([PURPOSE.SERVER_AUTH, PURPOSE.CLIENT_AUTH])]
    },
    "but for time stamping": lambda: {"extra": [x509.ExtendedKeyUsage([PURPOSE.TIME_STAMPING])]},
    "see its key usage": lambda: {"extra": [x509.KeyUsage(False, False, True, *[False] * 6)]},
}


@pytest.mark.parametrize("words", UNFIT)
def test_an_unfit_certificate_neither_signs_nor_is_trusted(cli, pdf, sign, authority, tmp_path, words):
    signer = person(tmp_path, "Signer", authority.root, **UNFIT[words]())
    result = sign("prepared", by=signer)
    assert result.status == 2 and words in result.err
    pdf.write_bytes(authority.sign(pdf.read_bytes(), signer, "prepared"))
    assert words in cli("verify", pdf).out
    for trusted in (signer, authority.root):
        result = cli("verify", pdf, "--trust", trusted.pem)
        assert result.status == 1 and words in result.out


def test_an_authority_with_a_weak_key_vouches_for_nobody(cli, pdf, sign, tmp_path):
    root = person(tmp_path, "Root", ca=True, key=rsa.generate_private_key(65537, 1024))
    sign("prepared", by=person(tmp_path, "Signer", root))
    assert cli("verify", pdf, "--trust", root.pem).status == 1


@pytest.mark.parametrize("purpose", ["1.3.6.1.5.5.7.3.4", "1.3.6.1.5.5.7.3.36", "1.3.6.1.4.1.311.10.3.12"])
def test_a_certificate_for_documents_or_mail_is_trusted(cli, pdf, sign, authority, tmp_path, purpose):
    purposes = x509.ExtendedKeyUsage([PURPOSE.CLIENT_AUTH, x509.ObjectIdentifier(purpose)])
    sign("prepared", by=person(tmp_path, "Signer", authority.root, extra=[purposes]))
    assert cli("verify", pdf, "--trust", authority.root.pem).status == 0
