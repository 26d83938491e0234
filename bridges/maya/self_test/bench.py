"""Where the self-test's checks export, and the small scenes that they share."""

from pathlib import Path
from typing import Any, Callable, Dict, List, Tuple

from ...common import ExportResult
from ...common.hosts.self_test import Sent, expect_equal, record
from ..export_scene import export_scene
from ..host import cmds

Fields = Dict[str, Any]


class Bench:
    """Exports with options of its own, so that the user's play no part."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.output = Path(folder, "test.pod").as_posix()
        self.options = Path(folder, "options.txt").as_posix()
        # What the last export read.
        self.sent: Sent = {}
        self._script = Path(folder, "callbacks.mel")
        self._set_options("")

    def export(self, options: str = "") -> ExportResult:
        self._set_options(options)
        return export_scene(self.output, self.options, watch=lambda writer: self.sent.update(record(writer)))

    def export_cleanly(self, options: str = "") -> None:
        """A part that cannot be read gives only a warning, so any warning fails the check."""
        expect_equal([warning.message for warning in self.export(options).warnings], [])

    def export_with(self, callbacks: str) -> bytes:
        """The bytes of the POD that these MEL callbacks give."""
        self._script.write_text(callbacks, encoding="utf-8")
        return Path(self.export(f"bExportUserData=1\nsScriptFile={self._script.name}\n").output).read_bytes()

    def named(self, kind: str, name: str) -> Fields:
        """The `node`, `mesh` or `material` that the last export sent."""
        found = [fields for fields in self.sent[kind] if fields["name"] == name]
        expect_equal((name, len(found)), (name, 1))
        return found[0]

    def _set_options(self, text: str) -> None:
        Path(self.options).write_text("bVerify=1\n" + text, encoding="utf-8")


Assumption = Tuple[str, Callable[[Bench], None]]


def assume(assumptions: List[Assumption], claim: str) -> Callable[[Callable[[Bench], None]], None]:
    return lambda check: assumptions.append((claim, check))


def cube(name: str = "box") -> str:
    return cmds.polyCube(name=name)[0]


def key(plug: str, first: float, last: float) -> None:
    cmds.setKeyframe(plug, time=1, value=first)
    cmds.setKeyframe(plug, time=5, value=last)
