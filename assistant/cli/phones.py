"""The page's server, as the app's key for phones switches it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from assistant.frontends.terminal.scene import Pairing
from assistant.frontends.web.access import AccessFile
from assistant.service.service import Service

if TYPE_CHECKING:
    from assistant.frontends.web.server import PageServer


class PageSwitch:
    """The server is loaded only once it is wanted. Left on, it comes back with the app."""

    def __init__(self, service: Service, host: str | None = None, port: int | None = None) -> None:
        self._service, self._host, self._port = service, host, port
        self._access = AccessFile(service.home)
        self._server: PageServer | None = None

    @property
    def was_left_on(self) -> bool:
        return self._access.read().with_app

    def turn_on(self, *, unpair: bool = False) -> Pairing:
        from assistant.frontends.web.addresses import EVERY_NETWORK
        from assistant.frontends.web.server import PageServer

        server = self._server = self._server or PageServer(
            self._service, self._host or EVERY_NETWORK, self._port
        )
        server.start()
        self._access.change(with_app=True)
        if unpair:
            server.replace_key()
        return Pairing(server.url, server.pairing_url, server.qr_rows, server.reaches_phones)

    def turn_off(self) -> None:
        self.close()
        self._access.change(with_app=False)

    def close(self) -> None:
        if self._server:
            self._server.close()
