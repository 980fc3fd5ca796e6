import socket
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.fetch import fetch, fetch_public
from recipes.importing.formats.public_sites import is_next_door, is_public
from recipes.importing.formats.sources import find
from tests.recipes.importing.formats.reading import SOUP


class Site(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        status, headers, body = self.server.pages.get(self.path, (404, {}, b""))
        if self.path == "/gate" and self.headers["Cookie"] == "seen=1":
            status, headers, body = 200, {}, b"welcome"
        self.server.hosts.append(self.headers["Host"])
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
        server.hosts = []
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


@pytest.mark.parametrize("label", ["ISO-8859-1", "latin1", "us-ascii"])
@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
def test_latin_1_means_windows_1252_unless_the_page_is_utf_8(serve, label, encoding):
    site = serve({"/": (200, {"Content-Type": f"text/html; charset={label}"}, "2–3 eggs".encode(encoding))})
    assert fetch(site.url).text() == "2–3 eggs"


def test_a_redirect_may_set_a_cookie(serve):
    site = serve({"/gate": (302, {"Set-Cookie": "seen=1", "Location": "/gate"}, b"")})
    assert fetch(f"{site.url}/gate").data == b"welcome"


PUBLIC = "93.184.215.14"


@pytest.fixture
def internet(serve, monkeypatch):
    """A stand-in for the network: every connection is noted, and goes to one loopback server of ours."""
    site, connect = serve({"/": (200, {}, SOUP.encode())}), socket.create_connection
    site.dialled = []

    def dial(address, *_):
        site.dialled.append(address)
        return connect(("127.0.0.1", site.server_port))

    monkeypatch.setattr(socket, "create_connection", dial)
    return site


def test_a_public_site_is_reached_at_the_address_that_was_checked_and_by_no_proxy(internet, monkeypatch):
    monkeypatch.delenv("no_proxy")
    monkeypatch.setenv("http_proxy", internet.url)
    answers = iter([[PUBLIC], ["127.0.0.1"]])
    assert fetch_public("http://cook.test/", lambda *_: next(answers)).text() == SOUP
    assert (internet.dialled, internet.hosts, internet.asked) == ([(PUBLIC, 80)], ["cook.test"], ["/"])


def test_a_secure_connection_goes_to_the_checked_address_too(internet):
    with pytest.raises(InputError, match="SSL"):
        fetch_public("https://cook.test/", lambda *_: [PUBLIC])
    assert internet.dialled == [(PUBLIC, 443)]


@pytest.mark.parametrize("scheme", ["http", "https"])
@pytest.mark.parametrize("addresses", [["127.0.0.1"], [PUBLIC, "192.168.1.2"]])
def test_no_connection_is_made_where_a_name_leads_into_the_house(internet, scheme, addresses):
    with pytest.raises(InputError, match="not to a public site"):
        fetch_public(f"{scheme}://cook.test/", lambda *_: addresses)
    assert not internet.dialled


@pytest.mark.parametrize("target", ["/", "http://inner.cook.test/"])
def test_each_redirect_is_checked_afresh(internet, target):
    internet.pages["/old"] = (302, {"Location": target}, b"")
    answers = iter([[PUBLIC], ["127.0.0.1"]])
    with pytest.raises(InputError, match="not to a public site"):
        fetch_public("http://cook.test/old", lambda *_: next(answers))
    assert (internet.dialled, internet.asked) == ([(PUBLIC, 80)], ["/old"])


def test_our_own_server_is_refused_by_its_number(internet):
    with pytest.raises(InputError, match="not to a public site"):
        fetch_public(internet.url)
    assert not internet.dialled


def test_no_file_is_read_and_no_picture_fetched(internet, tmp_path):
    soup = tmp_path / "soup.md"
    soup.write_text(SOUP)
    internet.pages["/file"] = (302, {"Location": soup.as_uri()}, b"")
    for address in (str(soup), soup.as_uri(), "http://cook.test/file"):
        with pytest.raises(InputError, match=r"no web address|answered 302"):
            fetch_public(address, lambda *_: [PUBLIC])
    internet.pages["/"] = (200, {}, f"![]({internet.url}/a.png)\n![]({soup})\n{SOUP}".encode())
    [found] = find("url", lambda: fetch_public("http://cook.test/", lambda *_: [PUBLIC]))
    assert (found.content.pictures, internet.asked) == ([], ["/file", "/"])


def test_which_addresses_are_public():
    private = (
        "0.0.0.0 10.1.2.3 100.64.0.1 127.8.8.8 169.254.7.7 172.16.0.1 192.0.0.8 192.168.0.9 224.0.0.1 :: ::1 "
        "fe80::1%2 fd00::1 fec0::1 ff02::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::10.0.0.1 2002:c0a8:1::1"
    )
    assert not any(map(is_public, private.split()))
    assert all(map(is_public, [PUBLIC, f"::ffff:{PUBLIC}", f"64:ff9b::{PUBLIC}", "2a00:1:2:3::4"]))


def test_a_device_on_our_own_ipv6_network_is_next_door():
    assert is_next_door("2a00:1:2:3::4", "2a00:1:2:3::99")
    assert not is_next_door("2a00:1:2:4::4", "2a00:1:2:3::99")
