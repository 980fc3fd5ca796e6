"""What every request must pass: the right host and origin, the key, and a limit on its rate."""

from __future__ import annotations

import hmac
import time
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import urlsplit

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from assistant.frontends.web.access import AccessFile

COOKIE = "cookalong"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_MOST_CLIENTS = 1000


class Rate(NamedTuple):
    burst: int
    each_second: float


READS, CHANGES, REFUSALS = Rate(600, 200), Rate(150, 20), Rate(60, 2)


class RateLimiter:
    """A bucket of tokens for each device and rate."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._buckets: dict[tuple[str, Rate], tuple[float, float]] = {}

    def allows(self, device: str, rate: Rate) -> bool:
        now = self._clock()
        tokens, then = self._buckets.pop((device, rate), (rate.burst, now))
        tokens = min(rate.burst, tokens + (now - then) * rate.each_second)
        self._buckets[device, rate] = (tokens - 1 if tokens >= 1 else tokens, now)
        if len(self._buckets) > _MOST_CLIENTS:
            del self._buckets[next(iter(self._buckets))]
        return tokens >= 1


class Guard:
    """Wraps the whole application, so that its headers are on every answer, a failure's too."""

    def __init__(self, app: ASGIApp, access: AccessFile, names: frozenset[str]) -> None:
        self._app, self._access, self._names, self._limiter = app, access, names, RateLimiter()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_public = scope["path"] == "/" or scope["path"].startswith("/static/")

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("Cache-Control", "no-cache" if is_public else "no-store")
            await send(message)

        request = HTTPConnection(scope)
        refusal = self._foreign(request) or (None if is_public else self._unpaired(request))
        rate = REFUSALS if refusal else READS if is_public or scope["method"] == "GET" else CHANGES
        if not self._limiter.allows(request.client.host if request.client else "", rate):
            refusal = refuse(429, "Too many requests. Wait a moment.", {"Retry-After": "1"})
        await (refusal or self._app)(scope, receive, send_guarded)

    def _foreign(self, request: HTTPConnection) -> Response | None:
        """Another site's name may be made to lead here, and another site's page may send a request."""
        host = request.headers.get("host", "").casefold()
        address, port = request.scope["server"]
        try:
            named = urlsplit(f"//{host}")
            is_ours = named.hostname in {*self._names, address} and (named.port or 80) == port
        except ValueError:
            is_ours = False
        if not is_ours or named.netloc != host or "@" in host:
            return refuse(403, "This is not Cookalong’s address. Use the one that it shows.")
        if any(origin.casefold() != f"http://{host}" for origin in request.headers.getlist("origin")):
            return refuse(403, "Another site may not use Cookalong.")
        return None

    def _unpaired(self, request: HTTPConnection) -> Response | None:
        access = self._access.read()
        scheme, _, key = request.headers.get("authorization", "").partition(" ")
        if scheme.casefold() == "bearer":
            given, wanted = key.strip(), access.key
        else:
            given, wanted = request.cookies.get(COOKIE, ""), access.cookie
        if hmac.compare_digest(given.encode(), wanted.encode()):
            return None
        words = "The key is missing or wrong. Scan the code that Cookalong shows."
        return refuse(401, words, {"WWW-Authenticate": "Bearer"})


def refuse(status: int, why: str, headers: dict[str, str] | None = None) -> Response:
    return JSONResponse({"error": why}, status, headers)
