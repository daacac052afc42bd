"""Asking an RFC 3161 server for a timestamp: the only use that calcseal makes of the network."""

import base64
import http.client
import os
import re
import urllib.request
from urllib.parse import unquote, urlsplit

from asn1crypto import cms, parser, tsp

from calcseal.errors import CalcsealError, InputError
from calcseal.review.hanko import TimeStamper
from calcseal.review.published import public_address

TIMEOUT = 20
MAX_REPLY = 24_000
"""The most bytes read of a reply, which is also the room that a signature keeps for its timestamp."""
USER, PASSWORD, TOKEN = (f"CALCSEAL_TIMESTAMP_{name}" for name in ("USER", "PASSWORD", "TOKEN"))

_MAX_REASON = 300


class _Rejection(Exception):
    """The server answered, and said no."""

    def __init__(self, reason: str, wants_credentials: bool = False) -> None:
        super().__init__(reason)
        self.wants_credentials = wants_credentials


class TimestampServer(TimeStamper):
    """A server, reached through urllib so that the system's proxy applies. No message shows a secret."""

    def __init__(self, url: str) -> None:
        if not url.lower().startswith(("http://", "https://")):
            raise InputError("The address of the timestamp server must begin with http:// or https://.")
        self._name = public_address(url)
        if not self._name.lower().startswith("http"):
            raise InputError(
                "The address of the timestamp server has no host that can be read. If there is a password in "
                f"it, take that out, and set ${USER} and ${PASSWORD}."
            )
        super().__init__()
        parts = urlsplit(url.strip())
        self._url = parts._replace(netloc=parts.netloc.rpartition("@")[2], fragment="").geturl()
        user, password = os.environ.get(USER, ""), os.environ.get(PASSWORD, "")
        if not user and not password:
            user, password = unquote(parts.username or ""), unquote(parts.password or "")
        login = base64.b64encode(f"{user}:{password}".encode(errors="surrogateescape")).decode()
        token = os.environ.get(TOKEN, "").strip()
        if not (token.isascii() and token.isprintable()):
            raise InputError(f"${TOKEN} must be one line of ASCII text. Copy the token again.")
        self._authorization: str | None = None
        if token:
            self._authorization = f"Bearer {token}"
        elif user or password:
            self._authorization = f"Basic {login}"
        pieces = [piece for piece in re.split("[/&=]", f"{parts.path}/{parts.query}") if len(piece) > 3]
        self._secrets = {token, password or user, login, *pieces, *map(unquote, pieces)} - {""}

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        request = urllib.request.Request(
            self._url, req.dump(), {"Content-Type": "application/timestamp-query"}
        )
        if self._authorization:
            request.add_unredirected_header("Authorization", self._authorization)
        try:
            with urllib.request.urlopen(request, timeout=TIMEOUT) as reply:
                answer = reply.read(MAX_REPLY)
        except urllib.request.HTTPError as error:
            with error:
                is_words = error.headers.get_content_type() in ("text/plain", "application/json")
                words = error.read(MAX_REPLY).decode(errors="replace").strip() if is_words else ""
            reason = f"HTTP {error.code} {error.reason}"
            if words:
                reason += f": {words}"
            raise _Rejection(reason, wants_credentials=error.code in (401, 403)) from None
        # Read apart, since asn1crypto cannot parse a whole reply that has no token.
        status = tsp.PKIStatusInfo.load(parser.parse(answer)[4]).native
        if status["status"] != "granted":
            codes = sorted(str(code).replace("_", " ") for code in status["fail_info"] or [status["status"]])
            raise _Rejection(
                f"{'; '.join(status['status_string'] or ['no reason given'])} ({', '.join(codes)})"
            )
        return tsp.TimeStampResp.load(answer)

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        outcome, remedy = "failed", "Check the address and the connection"
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except _Rejection as rejection:
            outcome, cause, remedy = "refused", str(rejection), "Try again later"
            if rejection.wants_credentials:
                remedy = f"{'Check' if self._authorization else 'Set'} ${USER} and ${PASSWORD}, or ${TOKEN}"
        except OSError as error:
            cause = str(error)
        except (http.client.InvalidURL, UnicodeError):
            cause = "its address has a character that must be written with %"
        except (http.client.HTTPException, ValueError, TypeError, KeyError):
            cause = "its reply is not a timestamp"
        for secret in sorted(self._secrets, key=len, reverse=True):
            cause = cause.replace(secret, "***")
        cause = "".join(letter for letter in " ".join(cause.split()) if letter.isprintable())
        raise CalcsealError(
            f"The timestamp server {self._name} {outcome}: {cause[:_MAX_REASON].rstrip('.')}. "
            f"Nothing was signed. {remedy}, or sign without a timestamp server."
        )
