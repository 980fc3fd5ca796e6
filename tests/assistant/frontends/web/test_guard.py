"""Each refusal, against our own server on loopback."""

import logging
import os
import re
import socket
from contextlib import ExitStack
from types import SimpleNamespace
from zipfile import ZipFile

import ifaddr
import pytest
import segno

from assistant.frontends.web import addresses, guard, server
from assistant.frontends.web.access import AccessFile
from assistant.frontends.web.application import application
from assistant.frontends.web.guard import Rate, RateLimiter
from assistant.frontends.web.server import PageServer
from assistant.upkeep.backup import back_up
from recipes.errors import InputError
from scripts.browsing import LOOPBACK


def cookie_of(ask):
    return ask("/api/pair", {}).headers["set-cookie"]


def test_nothing_is_read_or_changed_without_the_key(cooking, home):
    ask, before = cooking.ask, cooking.service.snapshot
    routes = application(cooking.service, None, AccessFile(home)).routes
    private = [route for route in routes if route.path not in ("/", "/static")]
    assert len(private) > 15
    for route in private:
        body = {"text": "done"} if "POST" in route.methods else None
        assert ask(route.path, body, Authorization=None).status == 401, route.path
    for wrong in ("Bearer", f"Bearer {ask.key[:-1]}", f"Basic {ask.key}", "Bearer é"):
        assert ask("/api/state", Authorization=wrong).status == 401
    assert ask(f"/api/state?key={ask.key}", Authorization=None, Cookie=f"cookalong={ask.key}").status == 401
    assert ask("/api/unknown", Authorization=None).status == 401
    assert cooking.service.snapshot is before


def test_the_page_holds_no_data_and_names_no_other_site(cooking):
    page = cooking.ask("/", Authorization=None)
    assert page.status == 200
    assert not re.search(rb"Sam|[Rr]adish|//|" + cooking.ask.key.encode(), page.data)
    assert cooking.ask("/static/../access.py", Authorization=None).status == 404


@pytest.mark.parametrize("path", ["/", "/api/state", "/api/unknown", "/static/js/main.js"])
def test_every_answer_has_the_content_policy(kitchen, path):
    policy = kitchen.ask(path).headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_a_foreign_host_or_origin_is_refused_key_or_no_key(kitchen):
    ask, ours = kitchen.ask, kitchen.ask.address
    port = ours.partition(":")[2]
    hosts = (
        "other.test",
        f"other.test:{port}",
        f"10.0.0.9:{port}",
        LOOPBACK,
        f"a@{ours}",
        f"{ours}/x",
        "[",
        "",
    )
    origins = ("http://other.test", "null", f"https://{ours}", f"http://{LOOPBACK}:1", f"http://{ours}.test")
    for headers in (*({"Host": host} for host in hosts), *({"Origin": origin} for origin in origins)):
        assert ask("/api/say", {"text": "set a timer for one minute"}, **headers).status == 403, headers
        assert ask("/", Authorization=None, **headers).status == 403, headers
    assert not kitchen.service.snapshot.talk.timers
    assert ask("/api/state", Host=f"LocalHost:{port}", Origin=f"http://localhost:{port}").status == 200


def test_pairing_lasts_until_the_key_is_replaced(kitchen, home):
    ask, cookie = kitchen.ask, cookie_of(kitchen.ask)
    assert re.search("HttpOnly.*Max-Age=34560000.*SameSite=strict", cookie)
    assert ask.key not in cookie
    paired = {"Authorization": None, "Cookie": cookie.partition(";")[0]}
    assert ask("/api/state", **paired).status == 200
    with ask.events() as events:
        next(events)
        AccessFile(home).replace_key()
        kitchen.service.say("help")
        assert not list(events)
    assert (ask("/api/state", **paired).status, ask("/api/state").status) == (401, 401)
    assert ask("/api/state", Authorization=f"Bearer {kitchen.server.key}").status == 200


def test_the_key_is_long_private_and_in_no_log_or_backup(kitchen, home, caplog, tmp_path):
    caplog.set_level(logging.DEBUG)
    key = kitchen.server.key
    for path in ("/api/state", f"/?key={key}", f"/api/{key}"):
        kitchen.ask(path)
    assert len(key) >= 43
    assert key not in caplog.text + repr(AccessFile(home).read())
    assert os.name == "nt" or AccessFile(home).path.stat().st_mode & 0o077 == 0
    back_up(home, tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as zipped:
        assert not any(key.encode() in zipped.read(name) for name in zipped.namelist())


@pytest.mark.parametrize("damage", [b"", b"[]", b'{"key": "", "port": 1, "with_app": true}', b"\xff\x00"])
def test_a_damaged_key_file_lets_nobody_in(kitchen, home, damage):
    AccessFile(home).path.write_bytes(damage)
    assert (
        kitchen.ask("/api/state").status == kitchen.ask("/api/state", Authorization="Bearer ").status == 401
    )


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b"done", 400),
        (b"[]", 400),
        (b"[" * 15_000, 400),
        ({}, 400),
        ({"text": 5}, 400),
        ({"text": "done " * 300}, 400),
        ({"text": "done", "more": "x" * 100_000}, 413),
    ],
)
def test_a_bad_body_gets_its_reason(kitchen, body, status):
    answer = kitchen.ask("/api/say", body)
    assert (answer.status, answer.json["error"][-1]) == (status, ".")


def test_guessing_is_slowed_and_does_not_lock_the_household_out(kitchen, monkeypatch):
    monkeypatch.setattr(guard, "REFUSALS", Rate(3, 0.001))
    monkeypatch.setattr(guard, "CHANGES", Rate(2, 0.001))
    assert [kitchen.ask("/api/state", Authorization="Bearer x").status for _ in range(4)] == [401] * 3 + [429]
    assert [kitchen.ask("/api/say", {"text": "help"}).status for _ in range(3)] == [200, 200, 429]
    assert kitchen.ask("/api/state").status == 200


def test_a_rate_is_for_each_device_and_recovers():
    now = [0.0]
    limiter, rate = RateLimiter(lambda: now[0]), Rate(2, 1)
    assert [limiter.allows(device, rate) for device in "aaab"] == [True, True, False, True]
    now[0] = 1
    assert [limiter.allows("a", rate) for _ in range(2)] == [True, False]


def test_connections_beyond_the_limit_are_closed(kitchen, monkeypatch):
    monkeypatch.setattr(server, "MOST_CONNECTIONS", 2)
    port = int(kitchen.ask.address.partition(":")[2])
    with ExitStack() as stack:
        *_, third = [stack.enter_context(socket.create_connection((LOOPBACK, port), 20)) for _ in range(3)]
        assert third.recv(1) == b""


def test_the_server_is_off_until_started_and_comes_back_where_it_was(kitchen, home):
    with socket.create_server((LOOPBACK, 0)) as taken:
        AccessFile(home).change(port=(port := taken.getsockname()[1]))
        with pytest.raises(InputError, match=f"{port} is in use"):
            PageServer(kitchen.service, LOOPBACK, port).start()
        first = PageServer(kitchen.service, LOOPBACK)
        assert not first.url
        with first:
            assert first.url != f"http://{LOOPBACK}:{port}"
    with PageServer(kitchen.service, LOOPBACK) as second:
        assert (second.pairing_url, second.reaches_phones) == (first.pairing_url, False)


@pytest.mark.parametrize(
    ("adapters", "address"),
    [
        ({"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.168.1.20"}, "192.168.1.20"),
        ({"virbr0": "192.168.122.1", "eth0": "10.0.0.5", "eth1": "169.254.3.3"}, "10.0.0.5"),
        ({"lo": "127.0.0.1", "eth0": ("fe80::1", 0, 2)}, "127.0.0.1"),
    ],
)
def test_the_address_shown_is_on_the_home_network(monkeypatch, adapters, address):
    found = [SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip)]) for name, ip in adapters.items()]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: found)
    assert addresses.url_of(addresses.EVERY_NETWORK, 8437) == f"http://{address}:8437"


def test_the_code_is_the_pairing_address_and_fits_a_small_terminal():
    rows = addresses.qr_rows(link := f"http://192.168.100.100:8437/#key={'a' * 43}")
    modules = [[cell in half for cell in row] for row in rows for half in ("▀█", "▄█")]
    assert [row[2:-2] for row in modules[2:-3]] == [
        list(row) for row in segno.make_qr(link, error="L").matrix
    ]
    assert len(rows) <= 19
