"""Fetching the one address that the user gave."""

from __future__ import annotations

import re
import threading
import time
from concurrent.futures import Future
from http.client import HTTPException, HTTPMessage, HTTPResponse
from pathlib import PurePosixPath
from typing import IO
from urllib import request as web
from urllib.error import HTTPError
from urllib.parse import quote, unquote, urlsplit

from recipes.errors import InputError, quoted
from recipes.importing import limits
from recipes.importing.formats.document import Document, as_utf8, too_large
from recipes.importing.formats.public_sites import PublicSites, Resolver, system_resolver

_HEADERS = {"User-Agent": "Mozilla/5.0 (compatible; Cookalong)", "Accept": "text/html, */*;q=0.8"}
_SAVE_IT = "Save the page from your browser, and import that file."
_CHUNK_BYTES = 1 << 16
_DOMAIN = re.compile(r"[^.]+\.(?:(?:com?|org?|net?|gov|gob|go|ac|edu)\.[a-z]{2}|[a-z][^.]*)$")


def fetch(url: str) -> Document:
    """What an http or https address holds, within the limits on time and size."""
    return _fetch(url, web.ProxyHandler(), web.HTTPHandler(), web.HTTPSHandler())


def fetch_public(url: str, resolve: Resolver = system_resolver) -> Document:
    """Like `fetch`, for an address from another device: public sites alone, at every hop, and no proxy."""
    return _fetch(url, PublicSites(resolve))


def _fetch(url: str, *transport: web.BaseHandler) -> Document:
    if not url.casefold().startswith(("http://", "https://")):
        raise InputError(f"{quoted(url)} is no web address", "An address starts with https://.")
    opener = web.OpenerDirector()
    errors = (web.HTTPDefaultErrorHandler(), web.HTTPErrorProcessor(), web.UnknownHandler())
    for handler in (*transport, *errors, web.HTTPCookieProcessor(), _SameSite()):
        opener.add_handler(handler)
    # A socket's timeout is for each read, so a server that trickles would never trip it.
    answer: Future[bytes] = Future()
    threading.Thread(target=_download_into, args=(answer, opener, url), daemon=True).start()
    try:
        data = answer.result(limits.FETCH_SECONDS)
    except TimeoutError:
        raise InputError(f"it did not arrive within {limits.FETCH_SECONDS} s", _SAVE_IT) from None
    except HTTPError as error:
        error.close()
        raise InputError(f"the site answered {error.code} {quoted(error.reason)}", _SAVE_IT) from None
    except (OSError, ValueError, OverflowError, HTTPException) as error:
        cause = f"it cannot be fetched ({quoted(getattr(error, 'reason', error))})"
        raise InputError(cause, "Check the address and your connection.") from None
    return Document(url, PurePosixPath(unquote(urlsplit(url).path)).name, data, url=url)


def _download_into(answer: Future[bytes], opener: web.OpenerDirector, url: str) -> None:
    deadline = time.monotonic() + limits.FETCH_SECONDS
    try:
        request = web.Request(quote(url, safe="%/:=&?~#+!$,;'@()*[]"), headers=_HEADERS)
        with opener.open(request, timeout=limits.FETCH_SECONDS) as response:
            answer.set_result(_body(response, deadline))
    except Exception as error:
        answer.set_exception(error)


def _body(response: HTTPResponse, deadline: float) -> bytes:
    data = bytearray()
    while chunk := response.read1(_CHUNK_BYTES):
        data += chunk
        if len(data) > limits.PAGE_BYTES:
            raise too_large(limits.PAGE_BYTES)
        if time.monotonic() > deadline:
            raise TimeoutError
    if response.length:
        raise InputError("the connection broke before all of it had arrived", "Try again.")
    is_text = (
        response.headers.get_content_maintype() == "text" or "json" in response.headers.get_content_type()
    )
    label = response.headers.get_content_charset("") if is_text else ""
    return as_utf8(bytes(data), label)


class _SameSite(web.HTTPRedirectHandler):
    """Follows a page that has moved within its site, and no further."""

    def redirect_request(
        self, req: web.Request, fp: IO[bytes], code: int, msg: str, headers: HTTPMessage, newurl: str
    ) -> web.Request | None:
        fp.close()
        if _site(newurl) != _site(req.full_url) or urlsplit(newurl).scheme not in (req.type, "https"):
            raise InputError(f"it leads to another site, {newurl}", "Import that address, if you trust it.")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def _site(url: str) -> tuple[str, int | None]:
    """The same for "www.example.co.uk" and "consent.example.co.uk"."""
    parts = urlsplit(url)
    host = parts.hostname or ""
    domain = _DOMAIN.search(host[-255:])
    return domain[0] if domain else host, None if parts.port in (80, 443) else parts.port
