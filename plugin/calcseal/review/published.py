"""The form in which a package holds its source files, without the secrets of a timestamp server."""

import re
import tomllib
from contextlib import suppress
from urllib.parse import urlsplit

from calcseal.files import with_lf

OUTSIDE = "(outside)/"
"""Starts the path of a source that lay outside the project."""

_STRING = r"""(?s:"{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5})|"(?:\\.|[^\\"\n])*"|'[^'\n]*'"""
# It matches in a comment too, where a former address may be left.
_SETTING = re.compile(rf"""(timestamp_url["']?[ \t]*=[ \t]*)({_STRING}|[^\r\n]*)""")
_HOST = re.compile(r"[A-Za-z0-9._-]+(:\d+)?|\[[0-9A-Fa-f:.]+\](:\d+)?")
_WITHHELD = "(withheld)"
# Each gives back the bytes that it read, a byte-order mark too. Latin-1 stands for UTF-8 and the code pages.
_ENCODINGS = ("latin-1", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


def as_published(path: str, data: bytes) -> bytes:
    """The bytes that are hashed and attached: text with LF line endings, and settings without secrets."""
    return with_lf(without_secrets(path, data))


def public_address(url: str) -> str:
    """An address cut down to its scheme and host. Services put passwords and keys in each other part."""
    try:
        parts = urlsplit(url.strip())
    except ValueError:
        return _WITHHELD
    host = parts.netloc.rpartition("@")[2]
    rest = parts.path + parts.query + parts.fragment
    # After a password with a bare / or # in it, what looks like the host is a part of the password.
    if parts.scheme not in ("http", "https") or not _HOST.fullmatch(host) or "@" in rest:
        return _WITHHELD
    if host == parts.netloc and rest in ("", "/"):
        return url.strip()
    return f"{parts.scheme}://{host}/{_WITHHELD}"


def without_secrets(path: str, data: bytes) -> bytes:
    """The file's bytes, with each `timestamp_url` of a settings file cut down to its public address."""
    if not path.lower().endswith(".toml"):
        return data
    for encoding in _ENCODINGS:
        with suppress(UnicodeDecodeError):
            if _SETTING.search(text := data.decode(encoding)):
                return _SETTING.sub(_cut_down, text).encode(encoding)
    return data


def _cut_down(setting: re.Match[str]) -> str:
    try:
        url = str(tomllib.loads(f"url = {setting[2]}")["url"])
    except (tomllib.TOMLDecodeError, KeyError):
        url = setting[2]
    public = public_address(url)
    return setting[0] if url in ("", public) else f'{setting[1]}"{public}"'
