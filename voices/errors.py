"""The one error of this package."""


class VoiceError(Exception):
    """A fault of a device, a model or a recording, with what the user can do about it."""

    def __init__(self, cause: str, cure: str) -> None:
        super().__init__(cause, cure)
        self.cause, self.cure = cause, cure

    def __str__(self) -> str:
        return f"{self.cause.rstrip('.')}. {self.cure}"
