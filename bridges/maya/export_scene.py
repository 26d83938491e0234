"""One export, as the command and the menu both run it."""

from contextlib import contextmanager
from typing import Callable, Iterator, Optional

from ..common import ExportResult, SceneWriter
from ..common.hosts.host_export import ProgressBar, export_with_bar
from .api import paths
from .host import client_name, cmds, om, om1, oma
from .motion.timeline import set_time
from .read_scene import SceneReader


def export_scene(
    output: str,
    options_file: str = "",
    selection: bool = False,
    watch: Optional[Callable[[SceneWriter], None]] = None,
) -> ExportResult:
    """With no options file, the current options apply. `watch` is given the writer first, for the self-test."""

    def read(writer: SceneWriter) -> None:
        if watch:
            watch(writer)
        SceneReader(writer, selection).read()

    with _scene_kept():
        return export_with_bar(
            client_name(),
            paths.resolve(output),
            read,
            paths.resolve_input(options_file) or None,
            selection,
            _progress_bar(),
        )


@contextmanager
def _scene_kept() -> Iterator[None]:
    """Puts the time back, and keeps the export and the user's callbacks out of the undo queue."""
    time = oma.MAnimControl.currentTime()
    records_undo = cmds.undoInfo(query=True, state=True)
    if records_undo:
        cmds.undoInfo(stateWithoutFlush=False)
    try:
        yield
    finally:
        try:
            set_time(time)
        finally:
            if records_undo:
                cmds.undoInfo(stateWithoutFlush=True)


def _progress_bar() -> Optional[ProgressBar]:
    """Maya's own bar, which Esc interrupts."""
    if om.MGlobal.mayaState() != om.MGlobal.kInteractive:
        return None
    bar = om1.MComputation()

    def begin() -> None:
        bar.beginComputation(True, True)
        bar.setProgressRange(0, 100)

    def show(percent: float) -> bool:
        bar.setProgress(round(percent))
        return not bar.isInterruptRequested()

    return ProgressBar(begin, show, bar.endComputation)
