"""Where the page listens, and the address by which a phone finds it."""

from __future__ import annotations

import errno
import os
import socket
from collections.abc import Iterable
from ipaddress import IPv4Address

import ifaddr
import segno

from recipes.errors import InputError, quoted

EVERY_NETWORK = "0.0.0.0"
_VIRTUAL = ("docker", "br-", "virbr", "veth", "vbox", "vmnet", "tun", "utun", "wg", "tailscale", "zt")
_HALF_BLOCKS = " ▄▀█"
_QUIET_ZONE = 2


def listen(host: str, ports: Iterable[int]) -> socket.socket:
    """A socket on the first of these ports that is free. Raises InputError."""
    for port in ports:
        try:
            family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
            return socket.create_server(address, family=family)
        except (socket.gaierror, UnicodeError):
            raise _not_ours(host) from None
        except OSError as error:
            if error.errno == errno.EADDRNOTAVAIL:
                raise _not_ours(host) from None
            if error.errno != errno.EADDRINUSE:
                cause = f"port {port} cannot be used ({os.strerror(error.errno or 0)})"
                raise InputError(cause, "Name another with --port, from 1024 up.") from None
    raise InputError(f"port {port} is in use", "Close the program that has it, or name another with --port.")


def _not_ours(host: str) -> InputError:
    return InputError(
        f"{quoted(host)} is no address of this machine", "Leave out --host, or give one that is."
    )


def url_of(host: str, port: int) -> str:
    """The page's address. Where it listens on every network, that is its address on the home's."""
    host = home_address() if host == EVERY_NETWORK else socket.gethostname() if host == "::" else host
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def home_address() -> str:
    """This machine's likeliest address on the home network; loopback where it is on none."""
    found = [
        (adapter.nice_name.casefold(), IPv4Address(ip.ip))
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str)
    ]
    ranked = [
        (name.startswith(_VIRTUAL), not address.is_private, not str(address).startswith("192.168."), address)
        for name, address in found
        if not (address.is_loopback or address.is_link_local)
    ]
    return str(min(ranked)[-1]) if ranked else "127.0.0.1"


def own_names(host: str) -> frozenset[str]:
    """The names by which this machine may be asked for, besides the address that a request came to."""
    name = socket.gethostname().casefold()
    return frozenset({host.casefold(), "localhost", name, f"{name.partition('.')[0]}.local"})


def qr_rows(text: str) -> tuple[str, ...]:
    """A QR code in half blocks, to be drawn black on white."""
    rows = [list(row) for row in segno.make_qr(text, error="L").matrix_iter(border=_QUIET_ZONE)]
    rows += [[0] * len(rows[0])] * (len(rows) % 2)
    return tuple(
        "".join(_HALF_BLOCKS[2 * upper + lower] for upper, lower in zip(*pair, strict=True))
        for pair in zip(rows[::2], rows[1::2], strict=True)
    )
