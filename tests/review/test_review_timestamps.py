import base64
import hashlib
import tomllib
from datetime import UTC, datetime

import pytest

from calcseal.record import Source
from calcseal.record.codec import dump
from calcseal.review.published import as_published
from calcseal.review.reading.signatures import find_signatures
from support.review import assert_sound, package, sealed_pdf


def test_the_seal_and_a_sign_off_are_timestamped(cli, pdf, sign, server, authority, people):
    pdf.write_bytes(sealed_pdf(timestamp_url=server.url))
    assert sign("prepared", "--timestamp-url", server.url).status == 0
    assert_sound(pdf, signatures=2)
    preparer = ("--trust", people["prepared"].pem)
    result = cli("verify", pdf, "--json", *preparer)
    assert result.status == 0
    for signature in result.json["integrity"]["signatures"]:
        assert signature["timestamp_by"] == "Test clock"
        assert abs(datetime.fromisoformat(signature["time"]) - datetime.now(UTC)).total_seconds() < 600
    assert result.json["identity"]["signers"][1]["timestamp_trusted"] is False
    trusting = cli("verify", pdf, "--json", *preparer, "--trust", authority.clock.pem)
    assert trusting.json["identity"]["signers"][1]["timestamp_trusted"] is True


def test_a_backdated_timestamp_gives_1(cli, pdf, server):
    data = sealed_pdf(timestamp_url=server.url)
    start, _ = next(find_signatures(data)).gap
    today = datetime.now(UTC)
    was, now = (f"{year}{today:%m}".encode().hex().encode() for year in (today.year, today.year - 1))
    assert was in data[start:]
    pdf.write_bytes(data[:start] + data[start:].replace(was, now, 1))
    result = cli("verify", pdf)
    assert result.status == 1 and "its timestamp does not hold" in result.out


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("/down", "503"),
        ("/html", "not a timestamp"),
        ("/other", "another signature"),
        ("/refuse", "refused: Quota used up (bad request)"),
        ("/private", "HTTP 401 Unauthorized: Who are you?"),
    ],
)
def test_a_failing_server_leaves_the_file_as_it_was(pdf, sealed, sign, server, path, words):
    result = sign("prepared", "--timestamp-url", server.url + path)
    assert result.status == 2 and words in result.err
    assert pdf.read_bytes() == sealed


def test_an_address_must_be_http(sign):
    assert "must begin with http" in sign("prepared", "--timestamp-url", "clock").err


def basic(login):
    return "Basic " + base64.b64encode(login.encode()).decode()


@pytest.mark.parametrize(
    ("variables", "sent"),
    [
        ({"USER": "firm", "PASSWORD": "pä ss:1"}, basic("firm:pä ss:1")),
        ({"TOKEN": "t0ken\n"}, "Bearer t0ken"),
    ],
)
def test_credentials_come_from_the_environment(sign, server, monkeypatch, variables, sent):
    flags = ("--timestamp-url", server.url + "/private")
    assert "Set $CALCSEAL_TIMESTAMP_USER and" in sign("prepared", *flags).err
    for name, value in variables.items():
        monkeypatch.setenv(f"CALCSEAL_TIMESTAMP_{name}", value)
    assert sign("prepared", *flags).status == 0
    assert server.requests[-1] == ("/private", sent)


def test_credentials_do_not_follow_a_redirection(sign, server, monkeypatch):
    monkeypatch.setenv("CALCSEAL_TIMESTAMP_TOKEN", "t0ken")
    assert sign("prepared", "--timestamp-url", server.url + "/moved").status == 2
    assert server.requests == [("/moved", "Bearer t0ken"), ("/elsewhere", None)]


@pytest.mark.parametrize(("mode", "status"), [("private", 0), ("echo", 2), ("html", 2), ("a b", 2), ("é", 2)])
def test_the_secrets_of_an_address_reach_the_server_alone(sign, server, pdf, mode, status):
    url = server.url.replace("//", "//firm:SECRET%401@") + f"/{mode}/SECRET2?key=SECRET3"
    result = sign("prepared", "--timestamp-url", url)
    assert result.status == status
    shown = result.out + result.err
    assert server.url in shown and "SECRET" not in shown and basic("firm:SECRET@1") not in shown
    assert b"SECRET" not in pdf.read_bytes()
    assert server.requests in ([(f"/{mode}/SECRET2?key=SECRET3", basic("firm:SECRET@1"))], [])


@pytest.mark.parametrize("url", ["ftp://a:SECRET@127.0.0.1", "http://a:SECRET/1@127.0.0.1", "http://[SECRET"])
def test_a_bad_address_is_not_repeated(sign, url):
    result = sign("prepared", "--timestamp-url", url)
    assert result.status == 2 and "SECRET" not in result.err


SETTINGS = [
    '[signing]\ntimestamp_url = "https://a:SECRET@tsa.example/"  # ours\nnotice = "Kept"\n',
    "[signing]\r\n'timestamp_url'='https://tsa.example/SECRET'\r\nnotice = 'Kept'\r\n",
    'signing = { timestamp_url = "https://tsa.example?key=SECRET", notice = "Kept" }',
    'signing.timestamp_url = """\nhttps://tsa.example/\\\n  SECRET"""\nsigning.notice = "Kept"',
    'signing.timestamp_url = "https://a:SECRET#1@tsa.example"\nsigning.notice = "Kept"',
    '# timestamp_url = https://old.example/SECRET\n[signing]\nnotice = "Kept"  # é\n',
]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("text", SETTINGS)
def test_settings_are_published_without_the_secret_and_still_match(cli, tmp_path, text, encoding):
    written = text.encode(encoding)
    published = as_published("calcseal.toml", written)
    assert "SECRET" not in published.decode(encoding)
    assert tomllib.loads(published.decode(encoding))["signing"]["notice"] == "Kept"

    def status(hashed, on_disk):
        source = Source(path="calcseal.toml", sha256=hashlib.sha256(hashed).hexdigest())
        (tmp_path / "p.json").write_bytes(dump(package(sources=[source])))
        (tmp_path / "calcseal.toml").write_bytes(on_disk)
        return cli("verify", "p.json", "--sources", ".").status

    assert [status(published, written), status(published, published), status(written, written)] == [0, 0, 0]
    assert status(published, text.replace("Kept", "Other").encode(encoding)) == 1


def test_an_address_with_nothing_to_hide_is_published_as_it_is():
    text = b"[signing]\ntimestamp_url = 'http://tsa.example:8080/'\n"
    assert as_published("calcseal.toml", text) == text
