import errno
import getpass
import os
import sys

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import pkcs12
from PIL import Image

from calcseal.errors import CalcsealError
from calcseal.record import Omission
from calcseal.review.locking import lock
from calcseal.review.sign import signoff
from support.paper import picture, sheets
from support.review import (
    BOXES,
    add_note,
    assert_sound,
    calc,
    package,
    person,
    sealed_pdf,
    tie_steps,
    updated,
)

NEW_KEY = ("key", "new", "--name", "Zoë Checker", "--out", "keys/zoe.p12")


def cover_text(pdf):
    return sheets(pdf.read_bytes(), as_drawn=True)[0]


@pytest.fixture
def refused(pdf):
    """Checks that signing fails with this status and these words, and leaves the folder as it was."""

    def check(attempt, status, words):
        before = pdf.read_bytes()
        result = attempt()
        assert result.status == status and words in result.err
        assert pdf.read_bytes() == before
        assert [path.name for path in pdf.parent.iterdir()] == [pdf.name]

    return check


def test_three_roles_sign_in_turn(cli, pdf, sign, people):
    pdf.chmod(0o660)
    mode = pdf.stat().st_mode
    for role in BOXES:
        before = pdf.read_bytes()
        assert sign(role).status == 0
        assert pdf.read_bytes().startswith(before)
    assert_sound(pdf, signatures=4)
    assert pdf.stat().st_mode == mode
    assert all(f"Person who {role}" in cover_text(pdf) for role in BOXES)
    result = cli("verify", pdf, *(f"--trust={who.pem}" for who in people.values()), "--json")
    assert (result.status, result.json["integrity"]["unsigned_roles"]) == (0, [])
    assert result.json["integrity"]["signatures"][1]["time"][:10] in cover_text(pdf)


def test_key_new_makes_a_key_that_signs(cli, pdf, tmp_path, monkeypatch):
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "pässword")
    assert cli(*NEW_KEY).status == 0
    key, public = tmp_path / "keys/zoe.p12", tmp_path / "keys/zoe.pem"
    assert os.name != "posix" or key.stat().st_mode & 0o777 == 0o600
    assert b"PRIVATE" not in public.read_bytes()
    with pytest.raises(ValueError, match="password"):
        pkcs12.load_pkcs12(key.read_bytes(), None)
    assert cli("sign", pdf, "--role", "checked", "--key", key).status == 0
    assert_sound(pdf, signatures=2)
    assert "trusted, Zoë Checker, self-signed" in cli("verify", pdf, "--trust", public).out


@pytest.mark.parametrize("existing", ["zoe.p12", "zoe.pem"])
def test_key_new_overwrites_nothing(cli, tmp_path, existing):
    (tmp_path / "keys").mkdir()
    (tmp_path / "keys" / existing).write_text("mine")
    assert "never overwritten" in cli(*NEW_KEY).err
    assert [path.read_text() for path in (tmp_path / "keys").iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ([], "no terminal"),
        (["--name", " "], "--name"),
        (["--name", "я" * 33], "too long"),
        (["--years", "0"], "--years"),
        (["--out", "zoe.pem"], "zoe.p12"),
        (["--out", "."], "exists"),
        (["--password", "x"], "unrecognized"),
    ],
)
def test_key_new_refusals(cli, tmp_path, flags, words):
    result = cli(*NEW_KEY, *flags)
    assert result.status == 2 and words in result.err
    assert not list(tmp_path.iterdir())


def test_passwords_are_asked_for_on_a_terminal(cli, sign, tmp_path, monkeypatch):
    answers = iter(["one", "other", "secret"])
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(getpass, "getpass", lambda prompt: next(answers))
    assert "passwords differ" in cli(*NEW_KEY).err
    assert sign("prepared", by=person(tmp_path, "P", password=b"secret")).status == 0


@pytest.mark.parametrize("name", ["Ελένη Παράδειγμα", "Имя Фамилия", '#panic("x") $a$ *b* <c> \\'])
def test_names_and_notices_stay_text(pdf, sign, tmp_path, name):
    assert sign("prepared", "--notice", "#read(1) & _x_", by=person(tmp_path, name)).status == 0
    text = " ".join(cover_text(pdf).split())
    assert name in text and "#read(1) & _x_" in text


def test_stamp_and_notice_come_from_the_settings_unless_overridden(pdf, sign, tmp_path):
    Image.new("RGB", (80, 80), "red").save(tmp_path / "stamp.jpg")
    (tmp_path / "calcseal.toml").write_text('[signing]\nstamp = "stamp.jpg"\nnotice = "From settings"\n')
    assert "Notice: From settings" in sign("prepared").out
    assert sign("checked", "--stamp", "", "--notice", "From flag").status == 0
    assert [cover_text(pdf).count(words) for words in ("From settings", "From flag")] == [1, 1]
    cover = picture(pdf.read_bytes(), 1)
    stamped, plain = (cover.getpixel((BOXES[role][3] - 10, 842 - 95)) for role in ("prepared", "checked"))
    assert stamped[0] > 240 and stamped[1] < 20
    assert plain == (255, 255, 255)


def test_a_bad_stamp_or_an_endless_notice_is_refused(refused, sign, tmp_path):
    (tmp_path / "stamp.png").write_text("no picture")
    refused(lambda: sign("prepared", "--stamp", "stamp.png"), 2, "PNG or JPEG")
    refused(lambda: sign("prepared", "--stamp", "absent.png"), 2, "absent.png")
    refused(lambda: sign("prepared", "--notice", "word " * 400), 2, "Shorten the notice")


def test_a_package_that_does_not_verify_is_refused(refused, sign, pdf, sealed):
    false = package(calc(tie_steps(load=300.0)))
    false.verdict = "passed"
    for data in (sealed + b"\n", updated(sealed, add_note(1)), sealed_pdf(false)):
        pdf.write_bytes(data)
        refused(lambda: sign("prepared", "--allow-unpassed"), 1, "does not verify")


def test_a_filled_role_is_refused(refused, sign, people):
    sign("prepared")
    refused(lambda: sign("prepared", by=people["checked"]), 1, "already signed")


@pytest.mark.parametrize(("first", "second"), [("prepared", "checked"), ("checked", "prepared")])
def test_the_checker_cannot_use_the_preparers_key_under_any_name(
    refused, sign, people, tmp_path, first, second
):
    sign(first)
    alias = person(tmp_path, "Another name", key=people[first].key)
    refused(lambda: sign(second, by=alias), 1, "checker's key")
    assert sign("approved", by=alias).status == 0


def test_verify_also_finds_a_checker_who_is_the_preparer(cli, pdf, sign, people, monkeypatch):
    monkeypatch.setattr(signoff, "checker_is_preparer", lambda _: False)
    sign("prepared")
    sign("checked", by=people["prepared"])
    result = cli("verify", pdf)
    assert result.status == 1 and "the checker's key is the preparer's" in result.out


def test_unfit_certificates_are_refused(refused, sign, tmp_path):
    only_encrypts = x509.KeyUsage(False, False, True, *[False] * 6)
    refused(lambda: sign("prepared", by=person(tmp_path, "P", days=(-9, -1))), 2, "expired on")
    refused(lambda: sign("prepared", by=person(tmp_path, "P", days=(1, 9))), 2, "not valid before")
    refused(
        lambda: sign("prepared", by=person(tmp_path, "P", extra=[only_encrypts])), 2, "not meant for signing"
    )


@pytest.mark.parametrize("verdict", ["failed", "incomplete"])
def test_a_package_that_has_not_passed_needs_the_flag(refused, sign, pdf, verdict):
    omitted = [Omission(id="calc_b.py", reason="deselected")]
    pdf.write_bytes(
        sealed_pdf(package(calc(tie_steps(300.0))) if verdict == "failed" else package(omitted=omitted))
    )
    refused(lambda: sign("prepared"), 1, f'"{verdict}"')
    assert sign("prepared", "--allow-unpassed").status == 0


def test_a_wrong_password_or_a_wrong_file_is_refused(refused, cli, sign, pdf, tmp_path, monkeypatch):
    signer = person(tmp_path, "P", password=b"right")
    refused(lambda: sign("prepared", by=signer), 2, "no terminal")
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "wrong")
    refused(lambda: sign("prepared", by=signer), 2, "password in $CALCSEAL_KEY_PASSWORD is wrong")
    refused(lambda: cli("sign", pdf, "--role", "prepared", "--key", signer.pem), 2, "not a PKCS#12")
    monkeypatch.setenv("CALCSEAL_KEY_PASSWORD", "right")
    refused(lambda: cli("sign", signer.pem, "--role", "prepared", "--key", signer.p12), 2, "not a PDF")


def test_a_full_disk_leaves_the_file_as_it_was(refused, sign, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    refused(lambda: sign("prepared"), 2, "No space left on device")


def test_the_folder_is_locked_and_a_file_that_changes_meanwhile_is_kept(sign, pdf, monkeypatch):
    draw = signoff.draw

    def meanwhile(*arguments):
        with pytest.raises(CalcsealError, match="another calcseal process"), lock(pdf.parent, timeout=0):
            pass
        pdf.write_bytes(b"saved by a viewer")
        return draw(*arguments)

    monkeypatch.setattr(signoff, "draw", meanwhile)
    result = sign("prepared")
    assert result.status == 2 and "changed by another program" in result.err
    assert [path.read_bytes() for path in pdf.parent.iterdir()] == [b"saved by a viewer"]
