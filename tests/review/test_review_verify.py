import hashlib
import io
import json
import subprocess
import sys
import zlib

import pikepdf
import pytest
from cryptography.hazmat.primitives.hashes import SHA256

import calcseal
from calcseal.record import Equation, Expr, Project, Source, Value, load
from calcseal.record.codec import content_digest, dump
from calcseal.review.reading import packages
from support.review import calc, package, person, plain_pdf, sealed_pdf, tie_steps


@pytest.fixture
def verify(cli, tmp_path):
    def run(data, *flags):
        (tmp_path / "given").write_bytes(data)
        return cli("verify", "given", *flags)

    return run


def test_without_trust_identity_is_plainly_unchecked(cli, pdf, sign, people):
    sign("prepared")
    result = cli("verify", pdf)
    assert result.status == 0
    assert "Identity    not checked" in result.out and "self-signed" in result.out
    assert people["prepared"].certificate.fingerprint(SHA256()).hex() in result.out
    assert "Design      PASSED" in result.out
    assert cli("verify", pdf, "--json").json["identity"]["holds"] is None


def test_every_person_must_be_trusted(cli, pdf, sign, people):
    preparer, checker = (("--trust", people[role].pem) for role in ("prepared", "checked"))
    assert cli("verify", pdf, *preparer, "--json").json["identity"]["faults"] == [
        "the file has no trusted signature"
    ]
    sign("prepared")
    assert cli("verify", pdf, *preparer).status == 0
    sign("checked")
    result = cli("verify", pdf, *preparer, "--json")
    assert result.status == 1
    assert [result.json[part]["holds"] for part in ("integrity", "identity", "arithmetic")] == [
        True,
        False,
        True,
    ]
    assert [signer["trusted"] for signer in result.json["identity"]["signers"]] == [False, True, False]
    assert cli("verify", pdf, *preparer, *checker).status == 0


def test_trusting_the_tool_does_not_vouch_for_a_person(cli, pdf, sign, calcseal_home):
    tool = calcseal_home / "tool-certificate.pem"
    assert cli("verify", pdf, "--trust", tool).status == 0
    sign("prepared")
    assert cli("verify", pdf, "--trust", tool).status == 1


def test_a_chain_leads_to_its_authority_only(cli, pdf, sign, tmp_path):
    root = person(tmp_path, "Root", ca=True)
    branch = person(tmp_path, "Branch", root, ca=True)
    signer = person(tmp_path, "Signer", branch, chain=[branch, root])
    namesake = person(tmp_path, "Root", ca=True)
    sign("prepared", by=signer)
    statuses = [cli("verify", pdf, "--trust", who.pem).status for who in (root, branch, signer, namesake)]
    assert statuses == [0, 0, 0, 1]


def test_a_trusted_person_cannot_vouch_for_others(cli, pdf, sign, people, tmp_path):
    preparer = people["prepared"]
    sign("checked", by=person(tmp_path, "Invented checker", preparer, chain=[preparer]))
    assert cli("verify", pdf, "--trust", preparer.pem).status == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_and_a_record_as_windows_saves_them(cli, pdf, sign, people, verify, tmp_path, encoding):
    sign("prepared")
    copy = tmp_path / "copy.pem"
    copy.write_bytes(people["prepared"].pem.read_text().replace("\n", "\r\n").encode(encoding))
    assert cli("verify", pdf, "--trust", copy).status == 0
    assert verify(dump(package()).decode().encode(encoding)).status == 0


def test_a_json_has_no_signature(verify, people):
    result = verify(dump(package()))
    assert result.status == 0 and "a JSON record has no signature" in result.out
    assert verify(dump(package()), "--trust", people["prepared"].pem).status == 1


def test_a_truthful_failure_verifies(verify):
    result = verify(sealed_pdf(package(calc(tie_steps(load=300.0)))))
    assert result.status == 0
    assert "Design      FAILED (1 calc failed)" in result.out
    assert result.out.endswith("The verdict of the design is FAILED.\n")


def wrong_result(made):
    made.calcs[0].steps[3].value = Value(30.0, "MPa")


def wrong_input(made):
    made.calcs[0].steps[0].value = Value(10.0, "kN")


def wrong_check(made):
    made.calcs[0].steps[4].passed = True
    made.calcs[0].status = made.verdict = "passed"


def wrong_status(made):
    made.calcs[0].status = made.verdict = "passed"


def wrong_verdict(made):
    made.verdict = "passed"


def citation_of_a_later_step(made):
    made.calcs[0].steps[3].expr.args[0].cites = 4


@pytest.mark.parametrize(
    "forge", [wrong_result, wrong_input, wrong_check, wrong_status, wrong_verdict, citation_of_a_later_step]
)
def test_a_false_record_fails_on_arithmetic_however_well_signed(verify, forge):
    made = package(calc(tie_steps(load=300.0)))
    forge(made)
    made.digest = content_digest(made)
    result = verify(sealed_pdf(made), "--json")
    assert (result.status, result.json["integrity"]["holds"], result.json["arithmetic"]["holds"]) == (
        1,
        True,
        False,
    )
    assert verify(dump(made)).status == 1


def test_a_record_that_does_not_match_its_digest_fails(verify):
    made = package()
    made.calcs[0].title = "Another member"
    result = verify(dump(made))
    assert result.status == 1 and "digest" in result.out.split("Sources")[0]


def test_opaque_steps_are_listed_and_not_counted_and_no_code_runs(verify, tmp_path):
    code = Expr("code", name="open('ran', 'w')", value=Value(2.0, ""))
    steps = [*tie_steps(), Equation(name="k_mod", expr=code, value=code.value)]
    found = verify(dump(package(calc(steps))), "--json").json["arithmetic"]
    assert (found["holds"], found["equations"], found["equations_recomputed"]) == (True, 2, 1)
    assert (found["checks"], found["checks_recomputed"]) == (1, 1)
    assert len(found["not_recomputed"]) == 1 and "k_mod" in found["not_recomputed"][0]
    assert not (tmp_path / "ran").exists()


def test_sources(verify, tmp_path):
    text = b"x = 1\n"
    names = ["calcs/same.py", "calcs/edited.py", "calcs/crlf.py", "calcs/gone.py", "../outside.py", "/abs.py"]
    sources = [Source(path=name, sha256=hashlib.sha256(text).hexdigest()) for name in names]
    (tmp_path / "calcs").mkdir()
    for name, content in zip(names, [text, b"x = 2\n", b"x = 1\r\n"], strict=False):
        (tmp_path / name).write_bytes(content)
    assert verify(dump(package(sources=sources[:1])), "--sources", ".").status == 0
    result = verify(dump(package(sources=sources)), "--sources", ".", "--json")
    assert (result.status, result.json["sources"]["matched"]) == (1, [names[0], names[2]])
    assert result.json["sources"]["faults"] == [
        "calcs/edited.py differs",
        "calcs/gone.py is missing",
        "../outside.py lies outside the project's folder, and was not read",
        "/abs.py lies outside the project's folder, and was not read",
    ]
    assert verify(dump(package()), "--sources", ".").status == 1
    assert verify(dump(package()), "--sources", "nowhere").status == 2


def encrypted():
    pikepdf.new().save(written := io.BytesIO(), encryption=pikepdf.Encryption(user="a", owner="b"))
    return written.getvalue()


NEWER = b'{"format": 99, "sheets": []}'
REFUSED = {
    "foreign": (plain_pdf, "not a calcseal package"),
    "another package.json": (lambda: plain_pdf(b'{"name": "left-pad"}'), "not a calcseal record"),
    "damaged": (lambda: b"%PDF-1.7\n" + b"rubbish" * 99, "damaged"),
    "encrypted": (encrypted, "encrypted"),
    "empty": (lambda: b"", "not a calcseal record"),
    "html": (lambda: b"<!doctype html>", "not a calcseal record"),
    "half a record": (lambda: dump(package())[:200], "cut short"),
    "newer json": (lambda: NEWER, "newer format 99"),
    "newer pdf": (lambda: sealed_pdf(NEWER), "newer format 99"),
    "deep": (lambda: sealed_pdf(b'{"format":1,"calcs":' + b"[" * 100_000), "limit"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_what_cannot_be_judged_gives_2(verify, cli, case):
    make, words = REFUSED[case]
    result = verify(make())
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith("calcseal: given: ") and words in result.err
    assert words in verify(make(), "--json").json["error"]
    assert cli("diff", "given", "given").status == 2


def test_an_attachment_is_not_inflated_past_the_limit(verify, monkeypatch):
    monkeypatch.setattr(packages, "MAX_BYTES", 10_000)
    with pikepdf.open(io.BytesIO(plain_pdf(b"{}"))) as pdf:
        stream = pdf.attachments["package.json"].get_file().obj
        stream.write(zlib.compress(b" " * 1_000_000), filter=pikepdf.Name.FlateDecode)
        pdf.save(written := io.BytesIO())
    result = verify(written.getvalue())
    assert result.status == 2 and f"limit of {load.MAX_BYTES // 10**6} MB" in result.err


@pytest.mark.parametrize(
    "words",
    [
        ["verify", "absent.pdf"],
        ["verify", "."],
        ["verify"],
        [],
        ["key"],
        ["verify", "x", "--trust", "absent"],
    ],
)
def test_bad_command_lines_give_2(cli, words):
    result = cli(*words)
    assert result.status == 2 and result.err


def test_a_key_is_no_certificate(cli, pdf, people):
    result = cli("verify", pdf, "--trust", people["prepared"].p12)
    assert result.status == 2 and "holds no certificate" in result.err


def test_text_from_a_package_cannot_drive_the_terminal(verify):
    name = "Hall\x1b[2J\x9b1A\r\nThe package verifies.\u202e"
    out = verify(dump(package(project=Project(name=name)))).out
    assert r"Hall\x1b[2J\x9b1A\r\nThe package verifies.\u202e" in out
    assert all(line.isprintable() for line in out.split("\n"))
    error = verify(json.dumps({**json.loads(dump(package())), name: 1}).encode()).err
    assert error and all(line.startswith("calcseal: ") and line.isprintable() for line in error.splitlines())


def test_python_m_on_a_console_that_is_not_utf8(tmp_path, monkeypatch):
    (tmp_path / "p.json").write_bytes(dump(package(project=Project(name="Süd σ"))))
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    done = subprocess.run(
        [sys.executable, "-m", "calcseal", "verify", tmp_path / "p.json"], capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"S\xfcd sigma" in done.stdout


def test_version(cli):
    assert (cli("--version").status, cli("--version").out) == (0, f"calcseal {calcseal.__version__}\n")


def test_a_source_from_outside_the_project_is_compared_once_it_is_copied_in(cli, tmp_path):
    source = Source(path="(outside)/shared/loads.csv", sha256=hashlib.sha256(b"P\n5").hexdigest())
    (tmp_path / "p.json").write_bytes(dump(package(sources=[source])))
    done = cli("verify", "p.json", "--sources", tmp_path)
    assert done.status == 0
    assert "not compared: (outside)/shared/loads.csv" in done.out
    assert "Not every source was compared" in done.out.splitlines()[-1]
    (tmp_path / source.path).parent.mkdir(parents=True)
    for content, status in ((b"P\n5", 0), (b"P\n6", 1)):
        (tmp_path / source.path).write_bytes(content)
        done = cli("verify", "p.json", "--sources", tmp_path, "--json")
        assert (done.status, done.json["sources"]["not_compared"]) == (status, [])
