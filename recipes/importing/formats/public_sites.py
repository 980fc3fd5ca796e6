"""Connections that reach the public internet and nothing else: not this machine, and not the house."""

from __future__ import annotations

import socket
from collections.abc import Callable, Sequence
from http.client import HTTPConnection, HTTPResponse, HTTPSConnection
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.request import AbstractHTTPHandler, Request

from recipes.errors import InputError

Resolver = Callable[[str, int], Sequence[str]]
"""The addresses of a host, for a port."""

_GLOBAL_IPV6 = ip_network("2000::/3")
_TRANSLATED = ip_network("64:ff9b::/96")
_RESERVED = ip_network("192.0.0.0/24")  # Python before 3.11.10 takes most of it for global.
_HOST_BITS = 64


def system_resolver(host: str, port: int) -> list[str]:
    return [str(found[4][0]) for found in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)]


def is_public(address: str) -> bool:
    """An IPv6 address that stands for an IPv4 one is judged as that."""
    ip = ip_address(address)
    if isinstance(ip, IPv6Address):
        translated = IPv4Address(ip.packed[-4:]) if ip in _TRANSLATED else None
        if inner := ip.ipv4_mapped or ip.sixtofour or translated:
            return is_public(str(inner))
        return ip in _GLOBAL_IPV6 and ip.is_global and not ip.teredo
    return ip.is_global and not ip.is_multicast and ip not in _RESERVED


def is_next_door(address: str, ours: str) -> bool:
    """Under IPv6 the devices of a house have public addresses, which differ in their last 64 bits."""
    first, second = ip_address(address), ip_address(ours)
    ignored = _HOST_BITS if first.version == second.version == 6 else 0
    return int(first) >> ignored == int(second) >> ignored


def _connect(host: str, port: int, timeout: float | None, resolve: Resolver) -> socket.socket:
    """The name is resolved once, so it cannot lead one way when checked and another when used."""
    addresses = resolve(host, port)
    if not all(map(is_public, addresses)):
        raise _not_public()
    failure = OSError("it has no address")
    for address in addresses:
        try:
            connected = socket.create_connection((address, port), timeout)
        except OSError as error:
            failure = error
            continue
        if not is_next_door(address, connected.getsockname()[0]):
            return connected
        connected.close()
        raise _not_public()
    raise failure


def _not_public() -> InputError:
    cure = "Paste the recipe's text, or import it on the kitchen computer."
    return InputError("it leads to this computer or its own network, and not to a public site", cure)


class PublicSites(AbstractHTTPHandler):
    """urllib's handler of http and https, for public sites alone."""

    http_request = https_request = AbstractHTTPHandler.do_request_

    def __init__(self, resolve: Resolver) -> None:
        super().__init__()

        class Checked(HTTPConnection):
            def connect(self) -> None:
                self.sock = _connect(self.host, self.port, self.timeout, resolve)

        class CheckedSecure(HTTPSConnection, Checked):
            """Wraps the checked socket, and holds the certificate to the host's name."""

        self._plain, self._secure = Checked, CheckedSecure

    def http_open(self, request: Request) -> HTTPResponse:
        return self.do_open(self._plain, request)

    def https_open(self, request: Request) -> HTTPResponse:
        return self.do_open(self._secure, request)
