"""File > Export > Export POD: the file, the options, the export and its outcome."""

import os

from ...common import Cancelled, ExportResult, GeopodError, dialogs
from .dialog import TITLE, OptionsDialog
from ..export_scene import export_folder, export_scene, require_selection
from ..host.runtime import rt

_TYPES = "PowerVR POD (*.pod)|*.pod|C++ header (*.h)|*.h|C++ source (*.cpp)|*.cpp|"
_WARNINGS_SHOWN = 8


class MenuExport:
    """Remembers the last choices while 3ds Max runs."""

    def __init__(self) -> None:
        self._folder = ""
        self._shows_page = False

    def run(self, selected_only: bool) -> None:
        try:
            self._export(selected_only)
        except Cancelled as cancelled:
            print(f"geopod: {cancelled}")
        except GeopodError as error:
            rt.messageBox(str(error), title=TITLE)

    def _export(self, selected_only: bool) -> None:
        if selected_only:
            require_selection()
        name = os.path.splitext(rt.maxFileName)[0] or "untitled"
        suggestion = os.path.join(self._folder or export_folder(), f"{name}.pod")
        output = rt.getSaveFileName(caption="Export POD", types=_TYPES, filename=suggestion)
        if not output:
            return
        dialog = OptionsDialog(self._shows_page, selected_only)
        if not dialog.ask():
            return
        self._folder, self._shows_page = os.path.dirname(output), dialog.shows_page
        result = export_scene(output, None, dialog.selected_only)
        if self._shows_page:
            dialogs.open_page(result.id)
        elif result.shown:
            rt.messageBox(_report(result), title=TITLE, beep=False)


def _report(result: ExportResult) -> str:
    messages = [warning.message for warning in result.shown]
    hidden = len(messages) - _WARNINGS_SHOWN
    more = [f"The Listener has {hidden} more."] if hidden > 0 else []
    return "\n\n".join([result.summary, *messages[:_WARNINGS_SHOWN], *more])
