"""Files as Windows keeps them: read-only, held open by a viewer, and with CRLF."""

import errno
import hashlib
import stat
from pathlib import Path

import pytest

from calcseal.files import rename, stage
from calcseal.record import Source
from calcseal.record.codec import dump
from calcseal.review.published import as_published
from support.review import package


def refuse(*paths):
    raise PermissionError(errno.EACCES, "Access is denied", str(paths[0]), None, str(paths[-1]))


@pytest.fixture
def windows(monkeypatch):
    """A read-only file can be neither deleted nor replaced."""
    unlink, replace = Path.unlink, Path.replace

    def is_read_only(path):
        return path.exists() and not path.stat().st_mode & stat.S_IWUSR

    monkeypatch.setattr(
        Path,
        "unlink",
        lambda path, **flags: (refuse if is_read_only(path) else lambda p: unlink(p, **flags))(path),
    )
    monkeypatch.setattr(
        Path, "replace", lambda old, new: (refuse if is_read_only(new) else replace)(old, new)
    )


def test_signing_a_read_only_file_leaves_nothing_behind(windows, sign, pdf, sealed):
    pdf.chmod(0o444)
    result = sign("prepared")
    assert result.status == 2 and "It is read-only" in result.err
    assert [path.name for path in pdf.parent.iterdir() if path.name != ".calcseal.lock"] == [pdf.name]
    assert pdf.read_bytes() == sealed
    pdf.chmod(0o644)
    assert sign("prepared").status == 0


def test_an_error_names_the_file_and_not_its_temporary(tmp_path, monkeypatch):
    target = tmp_path / "package.v2.pdf"
    staged = stage(target, b"")
    monkeypatch.setattr(Path, "replace", refuse)
    for attempt, named in (
        (lambda: rename(staged, target), target),
        (lambda: rename(target, staged), target),
        (lambda: stage(tmp_path / "absent/a.pdf", b""), tmp_path / "absent/a.pdf"),
    ):
        with pytest.raises(OSError) as caught:
            attempt()
        assert (caught.value.filename, caught.value.filename2) == (str(named), None)
        assert "calcseal-tmp" not in str(caught.value)


@pytest.mark.parametrize(
    ("hashed", "on_disk", "status"),
    [
        (b"a\nb\n", b"a\r\nb\r\n", 0),
        (b"a\r\nb\r\n", b"a\nb\n", 0),
        (b"a\nb\n", b"a\r\nb\n", 0),
        (b"a\nb\n", b"a\r\nb", 1),
        (b"\0a\n", b"\0a\r\n", 1),
        (b"%PDF-1.4\n", b"%PDF-1.4\r\n", 1),
    ],
)
def test_sources_match_whatever_the_line_endings_of_text(cli, tmp_path, hashed, on_disk, status):
    source = Source(path="data", sha256=hashlib.sha256(hashed).hexdigest())
    (tmp_path / "p.json").write_bytes(dump(package(sources=[source])))
    (tmp_path / "data").write_bytes(on_disk)
    result = cli("verify", "p.json", "--sources", ".")
    assert (result.status, "1 with other line endings" in result.out) == (status, status == 0)
    assert (as_published("data", hashed) == as_published("data", on_disk)) == (status == 0)
