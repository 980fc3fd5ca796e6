"""A program that talks to the page's server, and sends just the headers that it is told to."""

import json
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit


class Client:
    def __init__(self, url, key):
        self.address, self.key = urlsplit(url).netloc, key

    def __call__(self, path, body=None, **headers):
        """The answer. A body makes it a POST, and a header of None is left out."""
        with self._sent(path, body, headers) as response:
            data = response.read()
        is_json = "json" in response.headers.get("content-type", "")
        return SimpleNamespace(
            status=response.status, headers=response.headers, data=data, json=is_json and json.loads(data)
        )

    @contextmanager
    def events(self):
        """The messages of a stream, until it ends."""
        with self._sent("/api/events", None, {}) as response:
            yield (json.loads(line[5:]) for line in response if line.startswith(b"data:"))

    def live(self):
        """Every part, as a page that opens now gets it."""
        with self.events() as events:
            return next(events)

    @contextmanager
    def _sent(self, path, body, headers):
        headers = {"Authorization": f"Bearer {self.key}", **headers}
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        with closing(HTTPConnection(self.address, timeout=30)) as connection:
            given = {name: value for name, value in headers.items() if value is not None}
            connection.request("GET" if body is None else "POST", path, data, given)
            yield connection.getresponse()
