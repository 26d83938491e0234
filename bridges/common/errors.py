"""The failures that a bridge shows to the user."""

from .wording import unmark


class GeopodError(Exception):
    """`str(error)` says what, where and what to do. `protocol.md` lists the codes."""

    def __init__(self, code: str, message: str) -> None:
        text, self.parts = unmark(message)
        super().__init__(text)
        self.code = code


class Cancelled(GeopodError):
    def __init__(self) -> None:
        super().__init__("cancelled", "The export was cancelled.")


class Disconnected(GeopodError):
    """The daemon is gone or silent, or what answers on its port is something else."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            "daemon",
            f"Lost the geopod daemon: {cause}. Try again, which starts a new one; `geopod doctor` checks the set-up.",
        )
