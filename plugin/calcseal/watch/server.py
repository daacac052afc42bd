"""Serving the draft, its state and the calcs' sources, to this computer only."""

from __future__ import annotations

import json
import socketserver
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.util import decode_source
from pathlib import Path
from threading import Condition, Thread
from time import time_ns
from urllib.parse import parse_qs, urlsplit

from calcseal.errors import InputError
from calcseal.report.text import escape
from calcseal.watch.draft import Draft, without_package

_FOLDER = Path(__file__).parent
_LONGEST_WAIT = 20
"""Seconds for which a request for the state is held."""
_LISTING_STYLE = (
    "body { font-family: monospace; } ol { padding-left: 4rem; } :target { background: #ffe9a8; }"
    "li { scroll-margin-top: 30vh; white-space: pre-wrap; }"
)
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


class Board:
    """What the browser is to show. Each change has a new number, which a request can wait for."""

    def __init__(self, editor: str | None) -> None:
        self._changed = Condition()
        self._editor = editor
        self.draft = without_package("The calcs are running.")
        self._running = ""
        self._is_outdated = False
        self._number = self._edition = time_ns() // 1000  # unlike those of an earlier watch on this port

    def post(self, draft: Draft, running: str) -> None:
        with self._changed:
            self._number += 1
            self.draft, self._edition = draft, self._number
            self._running, self._is_outdated = running, False
            self._changed.notify_all()

    def report(self, running: str, *, is_outdated: bool) -> None:
        """Say what is running. The errors of an outdated draft are withheld, as they may have been mended."""
        with self._changed:
            if (running, is_outdated) != (self._running, self._is_outdated):
                self._number += 1
                self._running, self._is_outdated = running, is_outdated
                self._changed.notify_all()

    def state(self, after: str) -> dict[str, object]:
        """Waits, though not for ever, until there is a change later than the one numbered `after`."""
        with self._changed:
            self._changed.wait_for(lambda: str(self._number) != after, _LONGEST_WAIT)
            return {
                "number": self._number,
                "edition": self._edition,
                "running": self._running,
                "verdict": self.draft.verdict,
                "problems": [] if self._is_outdated else list(map(asdict, self.draft.problems)),
                "sources": {name: path.as_posix() for name, path in self.draft.sources.items()},
                "editor": self._editor,
            }


class _Server(socketserver.ThreadingTCPServer):
    """Not `HTTPServer`, which looks up the computer's name as it starts."""

    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # there it would let two programs share the port
    board: Board


@contextmanager
def serving(board: Board, port: int) -> Iterator[str]:
    """Gives the address of the draft. With `port` 0, a free one is taken."""
    try:
        server = _Server(("127.0.0.1", port), _Handler)
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", "ports run from 1 to 65535")
        raise InputError(
            f"Port {port} cannot be used ({cause}). Leave out --port to take a free one."
        ) from None
    server.board = board
    with server:
        Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_address[1]}/"
        finally:
            server.shutdown()


class _Handler(BaseHTTPRequestHandler):
    server: _Server

    def handle(self) -> None:
        with suppress(ConnectionError):  # a tab was closed
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        pass

    def do_GET(self) -> None:
        # A web site can point its own name at this computer, but cannot send another name than its own.
        if self.headers.get("Host", "").partition(":")[0].lower() not in ("127.0.0.1", "localhost"):
            return self.send_error(HTTPStatus.FORBIDDEN)
        board, address = self.server.board, urlsplit(self.path)
        query = {name: values[0] for name, values in parse_qs(address.query).items()}
        if address.path == "/":
            return self._send("text/html", _live(board.draft.html))
        if address.path == "/live.js":
            return self._send("text/javascript", (_FOLDER / "live.js").read_text("utf-8"))
        if address.path == "/state":
            return self._send("application/json", json.dumps(board.state(query.get("after", ""))))
        path = board.draft.sources.get(query.get("file", ""))
        if address.path == "/source" and path is not None and path.is_file():
            return self._send("text/html", _listing(query["file"], path.read_bytes()))
        return self.send_error(HTTPStatus.NOT_FOUND)

    def _send(self, kind: str, text: str) -> None:
        data = text.encode(errors="replace")
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(data)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.send_header("Cross-Origin-Resource-Policy", "same-origin")
        self.end_headers()
        self.wfile.write(data)


def _live(html: str) -> str:
    """Add the script that keeps the page fresh, and let the page's security policy allow it."""
    html = html.replace("; script-src ", "; connect-src 'self'; script-src 'self' ", 1)
    style = (_FOLDER / "live.css").read_text("utf-8")
    return html.replace("</head>", f'<style>{style}</style><script defer src="/live.js"></script></head>', 1)


def _listing(name: str, source: bytes) -> str:
    try:
        text = decode_source(source)
    except (SyntaxError, UnicodeError):
        text = source.decode(errors="replace")
    lines = (f'<li id="L{n}">{escape(line)}</li>' for n, line in enumerate(text.split("\n"), 1))
    return (
        '<!DOCTYPE html><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f"<title>{escape(name)}</title><style>{_LISTING_STYLE}</style>"
        f"<h1>{escape(name)}</h1><ol>{''.join(lines)}</ol>"
    )
