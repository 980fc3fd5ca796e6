"""Fetching the one address that the user gave."""

from __future__ import annotations

import threading
from concurrent.futures import Future
from contextlib import suppress
from http.client import HTTPException, HTTPMessage
from pathlib import PurePosixPath
from typing import IO
from urllib.error import HTTPError
from urllib.parse import quote, unquote, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.document import Document, too_large

_HEADERS = {"User-Agent": "Mozilla/5.0 (compatible; Cookalong)", "Accept": "text/html, */*;q=0.8"}
_SAVE_IT = "Save the page from your browser, and import that file."


def fetch(url: str) -> Document:
    """What an http or https address holds, within the limits on time and size."""
    # A socket's timeout is for each read, so a server that trickles would never trip it.
    answer: Future[bytes] = Future()
    threading.Thread(target=_download_into, args=(answer, url), daemon=True).start()
    try:
        data = answer.result(limits.FETCH_SECONDS)
    except TimeoutError:
        raise InputError(f"it did not arrive within {limits.FETCH_SECONDS} s", _SAVE_IT) from None
    except HTTPError as error:
        error.close()
        raise InputError(f"the site answered {error.code} {error.reason}", _SAVE_IT) from None
    except (OSError, ValueError, HTTPException) as error:
        cause = f"it cannot be fetched ({getattr(error, 'reason', error)})"
        raise InputError(cause, "Check the address and your connection.") from None
    return Document(url, PurePosixPath(unquote(urlsplit(url).path)).name, data, url=url)


def _download_into(answer: Future[bytes], url: str) -> None:
    try:
        answer.set_result(_download(url))
    except Exception as error:
        answer.set_exception(error)


def _download(url: str) -> bytes:
    request = Request(quote(url, safe="%/:=&?~#+!$,;'@()*[]"), headers=_HEADERS)
    with build_opener(_SameSite).open(request, timeout=limits.FETCH_SECONDS) as response:
        data: bytes = response.read(limits.PAGE_BYTES + 1)
        if len(data) > limits.PAGE_BYTES:
            raise too_large(limits.PAGE_BYTES)
        if response.length:
            raise InputError("the connection broke before all of it had arrived", "Try again.")
        with suppress(LookupError, ValueError):
            return data.decode(response.headers.get_content_charset("utf-8")).encode()
    return data


class _SameSite(HTTPRedirectHandler):
    """Follows a page that has moved within its site, and no further."""

    def redirect_request(
        self, req: Request, fp: IO[bytes], code: int, msg: str, headers: HTTPMessage, newurl: str
    ) -> Request | None:
        fp.close()
        if _site(newurl) != _site(req.full_url) or urlsplit(newurl).scheme not in (req.type, "https"):
            raise InputError(f"it leads to another site, {newurl}", "Import that address, if you trust it.")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def _site(url: str) -> str:
    return urlsplit(url).netloc.casefold().removeprefix("www.")
