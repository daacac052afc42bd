"""Open points: what is true as written, but doubtful. Any layer can raise one; the recorder listens."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from calcseal.errors import InputError
from calcseal.python314 import filled_in

listeners: list[Callable[[str, str], None]] = []
_is_heard = ContextVar("is_heard", default=True)


def open_point(text: str, kind: str = "doubt") -> None:
    """Put an open point on the cover, at the line of the calc that is running. Outside a calc, do nothing.

    `text` says what is doubtful and what to write. `kind` is the word by which the author answers it:
    `# answer doubt: the reason`. One line has at most one point of a kind.
    """
    if not re.fullmatch(r"[a-z][a-z0-9_-]*", kind):
        raise InputError(f'open_point(): the kind is one lower-case word, such as "scope", not {kind!r}.')
    for listener in listeners if _is_heard.get() else ():
        listener(kind, str(filled_in(text)))


@contextmanager
def unheard() -> Iterator[None]:
    """The values in this block are only supposed, so they raise no point."""
    token = _is_heard.set(False)
    try:
        yield
    finally:
        _is_heard.reset(token)
