"""Packages, keys and altered files for the tests of review/."""

import hashlib
import io
import subprocess
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pikepdf
from asn1crypto import cms
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, padding
from cryptography.hazmat.primitives.serialization import pkcs12

from calcseal.record import Calc, Check, Equation, Expr, Input, Package, Run, Value
from calcseal.record.codec import content_digest, dump
from calcseal.record.verdict import judge, status_of_checks
from calcseal.review.hanko import IncrementalPdfFileWriter, generic
from calcseal.review.sign.seal import seal
from calcseal.settings import Signing
from support.machine import has, need
from support.paper import assert_well_formed

BOXES = {
    "prepared": (0, 40, 60, 200, 130),
    "checked": (0, 215, 60, 375, 130),
    "approved": (0, 390, 60, 550, 130),
}


def symbol(steps, index):
    return Expr("symbol", name=steps[index].name, value=steps[index].value, cites=index)


def tie_steps(load=100.0):
    """A tie of 1000 mm² in 250 MPa steel, so a load in kN gives the same number of MPa."""
    steps = [
        Input(name="P", value=Value(load, "kN", exact=True), description="Load"),
        Input(name="A", value=Value(1000, "mm**2", exact=True), description="Area"),
        Input(name="f_y", value=Value(250, "MPa", exact=True), description="Yield stress"),
    ]
    quotient = Expr("div", [symbol(steps, 0), symbol(steps, 1)])
    steps.append(Equation(name="sigma", expr=quotient, value=Value(load, "MPa")))
    passed, ratio = load < 250, load / 250
    sides = [steps[3].value, steps[2].value]
    test = Expr(
        "lt", [symbol(steps, 3), symbol(steps, 2)], value=Value(truth=passed), sides=sides, utilization=ratio
    )
    return [*steps, Check(label="Yield", expr=test, passed=passed, utilization=ratio)]


def calc(steps, name="tie", file="calc_a.py"):
    status = status_of_checks(steps)
    return Calc(id=f"{file}::calc_{name}", file=file, title=name.title(), status=status, steps=steps)


def package(*calcs, **fields):
    run = Run(created="2026-01-01T00:00:00Z", software={})
    made = Package(verdict="passed", calcs=list(calcs or [calc(tie_steps())]), run=run, **fields)
    made.verdict = judge(made)[0]
    made.digest = content_digest(made)
    return made


def plain_pdf(record=None, pages=3):
    pdf = pikepdf.new()
    for number in range(pages):
        page = pdf.add_blank_page(page_size=(595, 842))
        page.obj.Contents = pdf.make_stream(b"0 0 1 rg 50 700 %d 20 re f" % (100 + number))
    pdf.docinfo["/Title"] = "Halle Süd"
    if record is not None:
        pdf.attachments["package.json"] = record
    written = io.BytesIO()
    pdf.save(written, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return written.getvalue()


def sealed_pdf(made=None, boxes=BOXES, **signing):
    record = made if isinstance(made, bytes) else dump(made or package())
    return seal(plain_pdf(record), boxes, Signing(**signing))


@dataclass
class Person:
    key: object
    certificate: x509.Certificate
    p12: Path
    pem: Path


def person(
    folder, name, issuer=None, *, chain=(), ca=False, days=(-1, 30), key=None, password=None, extra=()
):
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    start, end = (datetime.now(UTC) + timedelta(days=count) for count in days)
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject, subject, key.public_key(),
        x509.random_serial_number(), start, end,
    )  # fmt: skip
    for extension in (x509.BasicConstraints(ca=ca, path_length=None), *extra):
        builder = builder.add_extension(extension, critical=True)
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    stem = folder / f"{certificate.serial_number:x}"
    made = Person(key, certificate, stem.with_suffix(".p12"), stem.with_suffix(".pem"))
    cipher = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    others = [member.certificate for member in chain]
    made.p12.write_bytes(pkcs12.serialize_key_and_certificates(None, key, certificate, others, cipher))
    made.pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return made


def updated(data, edit):
    """The file with an incremental update, in which `edit(writer)` has made its changes."""
    writer = IncrementalPdfFileWriter(io.BytesIO(data))
    edit(writer)
    written = io.BytesIO()
    writer.write(written)
    return written.getvalue()


def add_note(page):
    def edit(writer):
        note = generic.DictionaryObject({
            "/Type": generic.pdf_name("/Annot"),
            "/Subtype": generic.pdf_name("/Text"),
            "/Rect": generic.ArrayObject(map(generic.NumberObject, (10, 10, 30, 30))),
            "/Contents": generic.pdf_string("Check this"),
        })  # fmt: skip
        writer.register_annotation(writer.find_page_for_modification(page)[0], writer.add_object(note))

    return edit


def assert_sound(path, signatures):
    """By readers that share no code with the signer: pikepdf, and `cryptography` used as RFC 5652 says."""
    data = path.read_bytes()
    assert_well_formed(data)
    with pikepdf.open(io.BytesIO(data)) as pdf:
        found = [field.V for field in pdf.Root.AcroForm.Fields if "/V" in field]
        assert [signature.SubFilter for signature in found] == ["/ETSI.CAdES.detached"] * signatures
        ranges = [list(signature.ByteRange) for signature in found]
    assert max(start + length for *_, start, length in ranges) == len(data)
    for zero, gap, start, length in ranges:
        assert (zero, data[gap : gap + 1], data[start - 1 : start]) == (0, b"<", b">")
        envelope = bytes.fromhex(data[gap + 1 : start - 1].decode())
        _assert_signs(cms.ContentInfo.load(envelope)["content"], data[:gap] + data[start : start + length])
    if has("pdfsig") and has("qpdf"):
        assert_other_programs_accept(path, signatures)


def _assert_signs(envelope, content):
    (signer,) = envelope["signer_infos"]
    digest = signer["digest_algorithm"]["algorithm"].native
    attributes = {entry["type"]: entry["values"] for entry in signer["signed_attrs"].native}
    assert attributes["message_digest"] == [hashlib.new(digest, content).digest()]
    serial = signer["sid"].chosen["serial_number"].native
    certificates = (choice.chosen for choice in envelope["certificates"])
    certificate = next(found for found in certificates if found.serial_number == serial)
    key = x509.load_der_x509_certificate(certificate.dump()).public_key()
    hashed = getattr(hashes, digest.upper())()
    scheme = {
        "ecdsa": [ec.ECDSA(hashed)],
        "rsassa_pkcs1v15": [padding.PKCS1v15(), hashed],
        "rsassa_pss": [padding.PSS(padding.MGF1(hashed), padding.PSS.AUTO), hashed],
    }[signer["signature_algorithm"].signature_algo]
    key.verify(signer["signature"].native, signer["signed_attrs"].untag().dump(), *scheme)


def assert_other_programs_accept(path, signatures):
    subprocess.run([need("qpdf"), "--check", path], check=True, capture_output=True)
    report = subprocess.run([need("pdfsig"), "-nocert", path], capture_output=True, text=True).stdout
    assert report.count("Signature Validation:") == report.count("Signature is Valid.") == signatures
    assert report.count("ETSI.CAdES.detached") == signatures
    assert "Total document signed" in report
