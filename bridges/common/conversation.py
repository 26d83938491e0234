"""One export, from the request to the result."""

import os
import sys
from contextlib import closing, suppress
from typing import Any, Callable, Dict, List, NamedTuple, Optional, Sequence

from .caller import describe_caller
from .connection import Connection, Message, connect
from .errors import Cancelled, Disconnected, GeopodError
from .plan import plan_from
from .progress import OnProgress, Progress
from .scene_writer import READING_SHARE, SceneWriter


class ExportWarning(NamedTuple):
    code: str
    message: str
    object: Optional[str]


class _Result(NamedTuple):
    id: str
    output: str
    summary: str
    warnings: List[ExportWarning]


class ExportResult(_Result):
    """The later fields are not part of the tuple, so that a script may still unpack it into four names."""

    # The warnings for a person: in the dialog's words, the worst first, and like ones on one line.
    shown: Sequence[ExportWarning] = ()
    # Every file that was written, the output first.
    written: Sequence[str] = ()
    # What the post-export command printed.
    command_output: str = ""


def export(
    client: str,
    output: str,
    read_scene: Callable[[SceneWriter], None],
    options_file: Optional[str] = None,
    selection: bool = False,
    on_progress: Optional[OnProgress] = None,
    configuration: Optional[str] = None,
    choices: Optional[Dict[str, Any]] = None,
    scene_options: Optional[str] = None,
) -> ExportResult:
    """
    Writes what `read_scene` sends to `output`, or raises `GeopodError`. What `read_scene` raises passes through.

    `client` names the host and its version. `on_progress(fraction, stage)` covers the whole export, is also called
    while waiting, always on this thread, and cancels by returning `False`. `configuration` names a preset or a saved
    configuration to start from. `scene_options`, from `dialogs.get_scene_options`, go on top of that, and `choices`,
    by key, on top of all. None of the three changes anything that is saved.
    """
    request = {"type": "export", "output": absolute_path(output), "selection": bool(selection)}
    request["caller"] = describe_caller()
    if options_file:
        request["optionsFile"] = absolute_path(options_file)
    given = {"configuration": configuration, "sceneOptions": scene_options, "choices": choices}
    request.update({field: value for field, value in given.items() if value})
    progress = Progress(on_progress)
    waiter = _Waiter(progress)
    progress.show(0.0, "Starting")
    with closing(connect(client, waiter.wait)) as connection:
        connection.send(request)
        plan = connection.receive("plan")
        writer = SceneWriter(connection, plan_from(plan), progress)
        writer.progress(0.0, "Reading the scene")
        try:
            read_scene(writer)
        except GeopodError as error:
            if not options_file:
                _reword(error, client)
            raise
        writer.progress(1.0, "Converting")
        writer.finish()
        try:
            result = waiter.result_from(connection)
        except Disconnected:
            with suppress(OSError):
                os.remove(plan["temporaryPath"])
            raise
    return _announced(result)


def _reword(error: GeopodError, client: str) -> None:
    """Only the daemon knows the labels. Without it, the error is still worth showing as it is."""
    if error.parts:
        with suppress(GeopodError), closing(connect(client)) as connection:
            connection.send({"type": "call", "name": "word", "parts": error.parts})
            error.args = (connection.receive("reply")["value"],)


def _announced(message: Message) -> ExportResult:
    """Every host shows what Python prints: in its Script Editor, Listener or console."""
    result = ExportResult(message["id"], message["output"], message["summary"], _warnings(message["warnings"]))
    result.shown = warnings_in(message)
    result.written = message.get("written") or [result.output]
    result.command_output = message.get("commandOutput") or ""
    for text in filter(None, [*(f"geopod: also wrote {path}" for path in result.written[1:]), result.command_output]):
        # The files are written, so a console that is closed or lacks a letter must not fail the export.
        with suppress(OSError, ValueError):
            encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
            print(text.encode(encoding, "replace").decode(encoding))
    return result


def warnings_in(message: Message) -> List[ExportWarning]:
    """Those of a result or a reply, as they should be shown."""
    return _warnings(message.get("shown") or message["warnings"])


def _warnings(items: List[Message]) -> List[ExportWarning]:
    return [ExportWarning(item["code"], item["message"], item.get("object")) for item in items]


def absolute_path(path: str) -> str:
    """An empty path stays empty, for the daemon to refuse."""
    return path and os.path.abspath(os.path.expanduser(path))


class _Waiter:
    """Keeps the host's progress bar alive, and acts on a cancel."""

    def __init__(self, progress: Progress) -> None:
        self._progress = progress
        self._converting: Optional[Connection] = None
        self._waits_since_cancel = 0

    def wait(self) -> None:
        self._progress.repeat()
        if not self._progress.is_cancelled:
            return
        # Once the scene is sent only the daemon knows whether the output was replaced, so it gets a moment to say.
        if self._converting is None or self._waits_since_cancel > 100:
            raise Cancelled()
        self._waits_since_cancel += 1
        if self._waits_since_cancel == 1:
            self._converting.send({"type": "cancel"})
            self._converting.flush()

    def result_from(self, connection: Connection) -> Message:
        connection.flush()
        self._converting = connection
        while True:
            message = connection.receive("progress", "result")
            if message["type"] == "result":
                return message
            self._progress.show(READING_SHARE + (1 - READING_SHARE) * message["fraction"], message["stage"])
            self.wait()
