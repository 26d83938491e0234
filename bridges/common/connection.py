"""A greeted connection to the daemon, which is started when none answers."""

import time
from contextlib import suppress
from typing import Any, Callable, Dict, List, Optional

from .drives import explain_hidden_drive
from .errors import Cancelled, Disconnected, GeopodError
from .launcher import Launch, cannot_start, is_ours
from .pack import binary_header, pack
from .state import DaemonState, read_states
from .unpack import unpack
from .websocket import WebSocket

Message = Dict[str, Any]

PROTOCOL = 1
GREETING_SECONDS = 3.0
SILENCE_SECONDS = 60.0
START_SECONDS = 60.0
_MOST_LAUNCHES = 5
_MESSAGE_BYTES = 64 << 20


class Connection:
    def __init__(self, state: DaemonState, client: str, on_wait: Callable[[], None]) -> None:
        self._socket = WebSocket(state.port, GREETING_SECONDS, on_wait)
        try:
            self._socket.open()
            self.send({"type": "hello", "protocol": PROTOCOL, "token": state.token, "client": client})
            # A plan names a script to run, so it must come from the daemon and not from the port's next owner.
            if self.receive("welcome").get("proof") != state.proof:
                raise Disconnected("another program answers on its port")
        except BaseException:
            self.close()
            raise
        self._socket.patience_seconds = SILENCE_SECONDS

    def close(self) -> None:
        self._socket.close()

    def send(self, message: Message) -> None:
        packed = pack(message)
        if len(packed) > _MESSAGE_BYTES:
            what = message.get("name", f"The {message['type']}")
            limit = f"the limit is {_MESSAGE_BYTES:,}"
            raise GeopodError("limit", f"{what}: its names and user data take {len(packed):,} bytes; {limit}.")
        self._socket.send(packed)

    def flush(self) -> None:
        self._socket.flush()

    def send_with_data(self, message: Message, data: memoryview) -> None:
        """Sends `message` with a last field `data`, which is not copied."""
        all_but_nil = pack({**message, "data": None})[:-1]
        self._socket.send(all_but_nil, binary_header(len(data)), data)

    def receive(self, *types: str) -> Message:
        """The next message of one of these types. An `error` is raised, and any other is passed over."""
        while True:
            try:
                message = unpack(self._socket.receive())
                kind = message["type"]
            except (ValueError, KeyError, TypeError) as error:
                raise Disconnected("its answer makes no sense") from error
            if kind in types:
                return message
            if kind == "error":
                code = str(message.get("code"))
                text = explain_hidden_drive(str(message.get("shown") or message.get("message")))
                raise Cancelled() if code == "cancelled" else GeopodError(code, text)


def connect(client: str, on_wait: Callable[[], None] = lambda: None) -> Connection:
    """`on_wait` is called often while there is nothing to do but wait. It may raise, to give up."""
    stale = read_states()
    # A daemon that is too old for our protocol gives way to the one that we start.
    with suppress(_Refused):
        connection = _greet([state for state in stale if is_ours(state)], client, on_wait)
        if connection:
            return connection
    deadline = time.monotonic() + START_SECONDS
    for _ in range(_MOST_LAUNCHES):
        launch = Launch()
        has_ended = False
        while not has_ended:
            on_wait()
            time.sleep(0.01)
            has_ended = launch.has_ended()
            states = [state for state in read_states() if has_ended or state not in stale]
            connection = _greet(_likeliest_first(states), client, on_wait)
            if connection:
                return connection
            if time.monotonic() > deadline:
                raise cannot_start(f"it did not answer within {START_SECONDS:g} seconds")
    raise cannot_start("it keeps exiting without serving")


class _Refused(GeopodError):
    """The daemon answers, but does not speak our protocol."""


def _likeliest_first(states: List[DaemonState]) -> List[DaemonState]:
    """What we started may be an older geopod, or lie behind a wrapper that clears the environment, and so not say."""
    return [state for state in states if is_ours(state)] or [state for state in states if is_ours(state) is None]


def _greet(states: List[DaemonState], client: str, on_wait: Callable[[], None]) -> Optional[Connection]:
    for state in states:
        try:
            return Connection(state, client, on_wait)
        except Cancelled:
            raise
        except GeopodError as error:
            if error.code == "protocol":
                raise _Refused(error.code, str(error)) from None
    return None
