"""Fills the options box that `geopodOptions.mel` draws, and answers its events."""

import os
from contextlib import contextmanager
from itertools import groupby
from typing import Dict, Iterator, List, Optional, Tuple

from ..common import ExportResult, GeopodError, dialogs
from ..common.hosts.option_form import Control, OptionForm, Section, Shown
from .api import paths
from .api.run_mel import call
from .host import om

_UNSAVED = "(not saved)"
_READABLE = "Options (*.txt *.cfg *.yaml *.yml *.pod)"
_WRITABLE = "Text (*.txt);;Configuration (*.cfg);;YAML (*.yaml)"
# The modes of `fileDialog2`.
_TO_WRITE, _TO_READ, _FOLDER = 0, 1, 3


class _Box:
    def __init__(self) -> None:
        self.form = OptionForm()
        self._drawn: Dict[int, Tuple[Shown, Optional[str]]] = {}
        self._listed: List[str] = []
        self._draw()
        self.refresh()

    def _draw(self) -> None:
        first, *others = self.form.sections
        self._draw_section(first)
        call("geopodAddSelectionNote")
        call("geopodAddConfigurations")
        for tab, sections in groupby(others, lambda section: section.tab or ""):
            call("geopodAddTab", tab)
            for section in sections:
                self._draw_section(section)

    def _draw_section(self, section: Section) -> None:
        call("geopodAddGroup", section.title, not section.starts_open)
        for label, controls in section.lines:
            call("geopodAddLine", "" if controls[0].kind == "switch" else label)
            for control in controls:
                index = self.form.places[control.key]
                call("geopodAddControl", index, control.kind, control.label, len(controls) > 1)
                for choice in control.choices:
                    call("geopodAddChoice", index, choice)

    def refresh(self) -> None:
        for index, control in enumerate(self.form.controls):
            shown, reason = state = self.form.shown(control.key), self.form.greyed_because(control.key)
            if self._drawn.get(index) != state:
                tip = f"{reason or control.help} ({control.key})"
                call("geopodShow", index, control.kind, str(shown), reason is None, tip)
                self._drawn[index] = state
        # Choosing from the list must not delete its items, so the first is always there.
        names = [_UNSAVED, *self.form.configurations]
        if names != self._listed:
            call("geopodClearConfigurations")
            for name in names:
                call("geopodListConfiguration", name)
            self._listed = names
        call("geopodShowConfiguration", names.index(self.form.configuration or _UNSAVED))

    def take_changes(self) -> None:
        changes = {}
        for index, control in enumerate(self.form.controls):
            text = call("geopodRead", index, control.kind) or ""
            if text != str(self.form.shown(control.key)):
                changes[control.key] = _entered(control, text)
                self._drawn.pop(index, None)
        self.form.change(changes)

    def browse(self, index: int) -> None:
        control = self.form.controls[index]
        path = call("geopodAskPath", control.label, _FOLDER if control.kind == "folder" else _TO_READ, "All Files (*)")
        if path:
            self.form.change({control.key: path})

    def use(self) -> None:
        name = call("geopodChosenConfiguration")
        if name in self.form.configurations:
            dialogs.use_configuration(name)

    def save_as(self) -> None:
        name = call("geopodAskName", "Save these options as:", "")
        if name and self._may_replace(name):
            dialogs.save_configuration(name)
            dialogs.use_configuration(name)

    def rename(self) -> None:
        name = self._saved_name()
        new_name = call("geopodAskName", f"Rename {name} to:", name)
        if new_name and new_name != name:
            dialogs.rename_configuration(name, new_name)

    def delete(self) -> None:
        name = self._saved_name()
        if call("geopodConfirm", f"Delete the configuration {name}?"):
            dialogs.delete_configuration(name)

    def import_file(self) -> None:
        path = call("geopodAskPath", "Import a Configuration", _TO_READ, _READABLE)
        name = path and call("geopodAskName", "Import it as:", os.path.splitext(os.path.basename(path))[0])
        if name and self._may_replace(name):
            for warning in dialogs.import_options(path, name):
                om.MGlobal.displayWarning(f"PVRGeoPOD: {warning.message}")
            dialogs.use_configuration(name)

    def export_file(self) -> None:
        path = call("geopodAskPath", "Export the Configuration", _TO_WRITE, _WRITABLE)
        if path:
            dialogs.export_options(path)

    def _saved_name(self) -> str:
        if self.form.configuration is None:
            raise GeopodError("bad-option", "These options are not saved. Choose a configuration from the list first.")
        return self.form.configuration

    def _may_replace(self, name: str) -> bool:
        is_taken = name.strip().lower() in (other.lower() for other in self.form.configurations)
        return not is_taken or bool(call("geopodConfirm", f"Replace the configuration {name}?"))


def _entered(control: Control, text: str) -> Shown:
    if control.kind in ("switch", "choice"):
        return int(text)
    return paths.resolve(text) if control.kind in ("file", "folder") else text


_box: Optional[_Box] = None
_last_export: Optional[str] = None


def remember(result: ExportResult) -> None:
    global _last_export
    _last_export = result.id


def fill() -> None:
    global _box
    _box = None
    try:
        _box = _Box()
    except GeopodError as error:
        call("geopodAddNote", str(error))


def act(action: str, *arguments: int) -> None:
    """`action` names a method of the box. A refused change is explained, and its control goes back."""
    if _box is None:
        return
    with _explained():
        try:
            getattr(_box, action)(*arguments)
        finally:
            _box.form.reload()
            _box.refresh()


def show_last_export() -> None:
    with _explained():
        dialogs.open_page(_last_export)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except GeopodError as error:
        call("geopodTell", str(error))
