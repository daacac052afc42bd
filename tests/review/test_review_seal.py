import asyncio
import os
import subprocess
import sys
import threading

import pytest
from cryptography.hazmat.primitives import serialization

from calcseal.errors import CalcsealError, InputError
from calcseal.record.codec import dump
from calcseal.review import locking
from calcseal.review.keys import signers, tool_key
from calcseal.review.locking import lock
from calcseal.review.reading.packages import read_package
from calcseal.review.sign.seal import signed_by_person, signer_summary
from calcseal.settings import Signing
from support.review import add_note, assert_sound, package, person, plain_pdf, sealed_pdf, updated


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSEAL_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(signers, "KEY_BITS", 2048)
    return tmp_path / "home"


def test_the_seal_is_sound(pdf):
    assert_sound(pdf, signatures=1)


def test_the_record_comes_back_from_pdf_and_json(pdf, tmp_path):
    (tmp_path / "package.json").write_bytes(dump(package()))
    assert read_package(pdf) == read_package(tmp_path / "package.json") == package()


def test_the_local_key_is_made_once_and_private(home):
    summary = signer_summary(Signing())
    assert summary.startswith("self-signed key, SHA-256 ")
    assert signer_summary(Signing()) == summary
    if os.name == "posix":
        assert {path.stat().st_mode & 0o077 for path in (home, *home.iterdir())} == {0}


def test_runs_that_start_at_once_share_one_key(home):
    summaries = []
    threads = [threading.Thread(target=lambda: summaries.append(signer_summary(Signing()))) for _ in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert summaries == [signer_summary(Signing())] * 3


@pytest.mark.parametrize("state", ["expired", "damaged"])
def test_an_unusable_local_key_is_renewed(home, tmp_path, state):
    key, _ = signers.self_signed("old", 1)
    old = person(tmp_path, "old", key=key, days=(-20, -10))
    private = key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    home.mkdir()
    (home / tool_key.KEY_FILE).write_bytes(private + old.pem.read_bytes() if state == "expired" else b"junk")
    (home / tool_key.CERTIFICATE_FILE).write_bytes(old.pem.read_bytes())
    signer, kept = tool_key.local_key()
    assert kept and signer.signing_cert.subject.native == {"common_name": tool_key.NAME}
    assert (home / tool_key.CERTIFICATE_FILE).read_bytes().endswith(old.pem.read_bytes())


def test_a_home_that_cannot_be_written_gives_a_one_off_key(home, cli, pdf):
    home.write_text("a file in the way, which stops root too")
    pdf.write_bytes(sealed_pdf())
    summary = signer_summary(Signing())
    assert "one-off" in summary and "CALCSEAL_HOME" in summary
    found = cli("verify", pdf, "--json")
    assert found.status == 0
    assert found.json["identity"]["signers"][0]["sha256"][:16] in summary


def test_a_configured_key_seals(tmp_path, monkeypatch, cli, pdf):
    authority = person(tmp_path, "Authority", ca=True)
    firm = person(tmp_path, "The Firm", authority, password=b"secret")
    with pytest.raises(InputError, match="CALCSEAL_KEY_PASSWORD"):
        sealed_pdf(key=firm.p12)
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "secret")
    pdf.write_bytes(sealed_pdf(key=firm.p12))
    assert signer_summary(Signing(key=firm.p12)).startswith("key of The Firm, SHA-256 ")
    assert cli("verify", pdf, "--trust", authority.pem).status == 0
    assert not signed_by_person(pdf)


def test_sealing_works_inside_a_running_event_loop(pdf):
    async def notebook_cell():
        return sealed_pdf()

    pdf.write_bytes(asyncio.run(notebook_cell()))
    assert_sound(pdf, signatures=1)


def test_signed_by_person(pdf, sealed, sign):
    assert not signed_by_person(pdf)
    assert not signed_by_person(pdf.with_name("absent.pdf"))
    sign("prepared")
    signed = pdf.read_bytes()
    for doubtful in (signed, signed[:-40], updated(sealed, add_note(0)), b"not a PDF"):
        pdf.write_bytes(doubtful)
        assert signed_by_person(pdf)
    pdf.write_bytes(plain_pdf())
    assert not signed_by_person(pdf)


@pytest.mark.parametrize("on_folder", [True, False])
def test_the_lock_excludes_and_is_released(tmp_path, monkeypatch, on_folder):
    if not on_folder:
        monkeypatch.setattr(locking, "_lock_folder", lambda *_: False)
    with lock(tmp_path), pytest.raises(CalcsealError, match="another calcseal process"), lock(tmp_path, 0.1):
        pass
    with pytest.raises(TimeoutError, match="the holder's own"), lock(tmp_path, 0.1):
        raise TimeoutError("the holder's own")


def test_the_lock_and_the_command_line_import_nothing_heavy():
    code = "import sys, calcseal.review.locking, calcseal.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"pyhanko", "pikepdf", "pydantic", "pint"} & set(loaded.split())
