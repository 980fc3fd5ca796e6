import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.fetch import fetch
from recipes.importing.formats.sources import find
from tests.recipes.importing.formats.reading import SOUP


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, headers, body = self.server.pages.get(self.path, (404, {}, b""))
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        with suppress(OSError):
            self.wfile.write(body)
            while self.path == "/trickle" and not self.server.closing.wait(0.02):
                self.wfile.write(b".")

    def log_message(self, *_):
        pass


@pytest.fixture
def serve(monkeypatch):
    """Start a loopback server with these pages."""
    monkeypatch.setenv("no_proxy", "*")
    servers = []

    def start(pages):
        server = ThreadingHTTPServer(("127.0.0.1", 0), Site)
        server.pages, server.asked, server.closing = pages, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        servers.append(server)
        return server

    yield start
    for server in servers:
        server.closing.set()
        server.shutdown()
        server.server_close()


def test_only_the_given_address_is_fetched(serve):
    site = serve({})
    site.pages["/soup"] = (200, {}, f"![]({site.url}/soup.png)\n{SOUP}".encode())
    [found] = find("url", lambda: fetch(f"{site.url}/soup"))
    assert (found.content.title, found.content.source) == ("Leek soup", f"{site.url}/soup")
    assert site.asked == ["/soup"]


def test_the_servers_encoding_is_used(serve):
    site = serve(
        {"/cr%C3%A8me": (200, {"Content-Type": "text/plain; charset=koi8-r"}, "Щи".encode("koi8-r"))}
    )
    assert fetch(f"{site.url}/crème").text() == "Щи"


def test_a_page_that_has_moved_within_its_site_is_followed(serve):
    site = serve({"/old": (301, {"Location": "/new"}, b""), "/new": (200, {}, b"here")})
    assert fetch(f"{site.url}/old").data == b"here"


def test_another_site_is_not_visited(serve):
    other = serve({})
    site = serve({"/": (302, {"Location": f"{other.url}/x"}, b"")})
    with pytest.raises(InputError, match="leads to another site"):
        fetch(site.url)
    assert not other.asked


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ((403, {}, b""), "answered 403"),
        ((200, {}, b"x" * 2000), "larger than the limit"),
        ((200, {"Content-Length": "500"}, b"half"), "connection broke"),
        ((302, {"Location": "/"}, b""), "answered 302"),
    ],
)
def test_what_a_site_can_do_wrong(serve, monkeypatch, page, message):
    monkeypatch.setattr(limits, "PAGE_BYTES", 1000)
    with pytest.raises(InputError, match=message):
        fetch(serve({"/": page}).url + "/")


def test_a_page_that_trickles_for_ever_is_given_up(serve, monkeypatch):
    monkeypatch.setattr(limits, "FETCH_SECONDS", 0.2)
    with pytest.raises(InputError, match=r"did not arrive|cannot be fetched"):
        fetch(serve({"/trickle": (200, {}, b"")}).url + "/trickle")


def test_an_address_without_a_site():
    with pytest.raises(InputError, match="cannot be fetched"):
        fetch("http://")
