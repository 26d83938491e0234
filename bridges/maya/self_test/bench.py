"""Where the self-test's checks export."""

from pathlib import Path

from ...common import ExportResult
from ..export_scene import export_scene


class Bench:
    """Exports with options of its own, so that the user's play no part."""

    def __init__(self, folder: str) -> None:
        self.output = Path(folder, "test.pod").as_posix()
        self.options = Path(folder, "options.txt").as_posix()
        self._script = Path(folder, "callbacks.mel")
        self._set_options("")

    def export(self) -> ExportResult:
        return export_scene(self.output, self.options)

    def export_with(self, callbacks: str) -> bytes:
        """The bytes of the POD that these MEL callbacks give."""
        self._script.write_text(callbacks, encoding="utf-8")
        self._set_options(f"bExportUserData=1\nsScriptFile={self._script.name}\n")
        try:
            return Path(self.export().output).read_bytes()
        finally:
            self._set_options("")

    def _set_options(self, text: str) -> None:
        Path(self.options).write_text("bVerify=1\n" + text, encoding="utf-8")
