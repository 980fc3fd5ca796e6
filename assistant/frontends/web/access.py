"""The household's key, and its page's last port. The file is its owner's alone, and in no backup."""

from __future__ import annotations

import hmac
import json
import os
import re
import secrets
from dataclasses import asdict, dataclass, field, replace
from tempfile import NamedTemporaryFile
from typing import Any

from assistant.home.folders import Home
from recipes.errors import InputError

USUAL_PORT = 8437
_FORMAT = 1
_KEY_BYTES = 32
_KEY = re.compile(r"[\w-]{43}", re.ASCII)


@dataclass(frozen=True, slots=True)
class Access:
    key: str = field(default_factory=lambda: secrets.token_urlsafe(_KEY_BYTES), repr=False)
    port: int = USUAL_PORT
    with_app: bool = False
    """Whether the page was left on in the app, and so comes back with it."""

    @property
    def cookie(self) -> str:
        """What a paired browser keeps. It does not give the key away, and ends with it."""
        return hmac.new(self.key.encode(), b"browser", "sha256").hexdigest()


class AccessFile:
    """Each look sees the file as it is, so a key that another process replaces ends at once."""

    def __init__(self, home: Home) -> None:
        self.path = home.data / "page.json"
        self._seen: tuple[object, Access] = (None, Access())

    def read(self) -> Access:
        """What is stored. Without a sound file, a key that no one has."""
        try:
            status = self.path.stat()
            stamp: object = (status.st_ino, status.st_mtime_ns, status.st_size)
        except OSError:
            stamp = None
        if stamp != self._seen[0]:
            self._seen = (stamp, self._parsed())
        return self._seen[1]

    def change(self, **changes: Any) -> Access:
        """Store these changes, and the key if it is new. Raises InputError."""
        access = replace(self.read(), **changes)
        if access == self._parsed():
            return access
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # A temporary file is made for its owner alone, and stays so when it is moved.
            with NamedTemporaryFile("w", dir=self.path.parent, prefix=".page-", delete=False) as file:
                json.dump({"format": _FORMAT, **asdict(access)}, file)
                file.flush()
                os.fsync(file.fileno())
            os.replace(file.name, self.path)  # noqa: PTH105
        except OSError as error:
            cure = "Check that the disk has room and that you may write there."
            raise InputError(
                f"the page’s key cannot be saved ({error.strerror})", cure, file=self.path
            ) from None
        return access

    def replace_key(self) -> None:
        """Unpair every browser and program."""
        self.change(key=Access().key)

    def _parsed(self) -> Access:
        try:
            stored = json.loads(self.path.read_bytes())
            if _KEY.fullmatch(stored["key"]) and 0 < int(stored["port"]) < 65536:
                return Access(stored["key"], int(stored["port"]), stored["with_app"] is True)
        except (OSError, ValueError, LookupError, TypeError, OverflowError):
            pass
        return Access()
