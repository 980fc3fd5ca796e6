"""The page's server, on a thread of its own beside whatever else watches the service."""

from __future__ import annotations

import asyncio
import socket
from contextlib import suppress
from ipaddress import ip_address
from threading import Thread
from typing import Any, Self
from urllib.parse import urlsplit

import uvicorn
from uvicorn.protocols.http.h11_impl import H11Protocol

from assistant.frontends.web.access import AccessFile
from assistant.frontends.web.addresses import EVERY_NETWORK, listen, own_names, qr_rows, url_of
from assistant.frontends.web.application import application
from assistant.frontends.web.broadcast import Broadcast
from assistant.frontends.web.guard import Guard
from assistant.service.service import Service

MOST_CONNECTIONS = 128
_PORTS_TRIED = 20
_SECONDS_TO_CLOSE = 1
_DEAD_AFTER = {"TCP_KEEPIDLE": 30, "TCP_KEEPINTVL": 10, "TCP_KEEPCNT": 3, "TCP_USER_TIMEOUT": 60_000}
"""Where the system has them, these let go of a phone that left the network a minute ago."""


class PageServer:
    """Off until it is started. Without a `port`, it takes the one that it had last, where phones look."""

    def __init__(self, service: Service, host: str = EVERY_NETWORK, port: int | None = None) -> None:
        self._service, self._host, self._port = service, host, port
        self._access = AccessFile(service.home)
        self._running: tuple[_Serving, Thread] | None = None
        self._port_taken = 0

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def url(self) -> str:
        """The page's address, once it is started. The machine may join a network after that."""
        return url_of(self._host, self._port_taken) if self._port_taken else ""

    @property
    def key(self) -> str:
        return self._access.read().key

    @property
    def pairing_url(self) -> str:
        """The address that pairs a browser. The key is in its fragment, which no request carries."""
        return f"{self.url}/#key={self.key}"

    @property
    def qr_rows(self) -> tuple[str, ...]:
        """`pairing_url` as a QR code in half blocks, to be drawn black on white."""
        return qr_rows(self.pairing_url)

    @property
    def reaches_phones(self) -> bool:
        """Whether another device can use the address."""
        host = urlsplit(self.url).hostname or ""
        try:
            return not ip_address(host).is_loopback
        except ValueError:
            return host != "localhost"

    def start(self) -> None:
        """Listen, unless it does already. Raises InputError."""
        if self._running:
            return
        last = self._access.change().port
        ports = range(last, min(last + _PORTS_TRIED, 65536)) if self._port is None else [self._port]
        listener = listen(self._host, ports)
        self._port_taken = listener.getsockname()[1]
        if self._port is None:
            self._access.change(port=self._port_taken)
        broadcast = Broadcast(self._service)
        app = Guard(application(self._service, broadcast, self._access), self._access, own_names(self._host))
        serving = _Serving(app, broadcast)
        thread = Thread(target=serving.run, args=([listener],), name="page", daemon=True)
        thread.start()
        self._running = serving, thread

    def close(self) -> None:
        """End every stream, and stop listening."""
        if self._running:
            (serving, thread), self._running = self._running, None
            serving.should_exit = True
            thread.join(3 * _SECONDS_TO_CLOSE)

    def replace_key(self) -> None:
        """Unpair every browser. Raises InputError."""
        self._access.replace_key()


class _Serving(uvicorn.Server):
    def __init__(self, app: Guard, broadcast: Broadcast) -> None:
        config = uvicorn.Config(
            app,
            http=_Connection,
            ws="none",
            lifespan="off",
            interface="asgi3",
            log_config=None,
            log_level="warning",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SECONDS_TO_CLOSE,
        )
        super().__init__(config)
        self._broadcast = broadcast

    async def main_loop(self) -> None:
        following = asyncio.create_task(self._broadcast.run())
        while not (self.should_exit or following.done()):
            await asyncio.wait([following], timeout=0.2)
            await self.on_tick(0)
        self._broadcast.close()
        following.cancel()
        with suppress(asyncio.CancelledError):
            await following


class _Connection(H11Protocol):
    """Neither dead phones nor a flood of connections may use up the files that the meal needs."""

    def connection_made(self, transport: Any) -> None:
        super().connection_made(transport)
        if len(self.connections) > MOST_CONNECTIONS:
            transport.abort()
            return
        with suppress(OSError):
            peer = transport.get_extra_info("socket")
            peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            peer.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for option, value in _DEAD_AFTER.items():
                if hasattr(socket, option):
                    peer.setsockopt(socket.IPPROTO_TCP, getattr(socket, option), value)
