"""Acts on the events of the options dialog in `dialog.ms`."""

from contextlib import suppress
from typing import Any, Callable, Dict, Optional

from ...common import GeopodError, dialogs
from ...common.hosts.option_form import Control, OptionForm, Shown
from .dialog_pages import control_name, page_source, pages_of
from ..export_scene import require_selection
from ..host.runtime import max_array, rt

TITLE = "PVRGeoPOD"
_UNSAVED = "[Current]"
_READABLE = "Options (*.txt, *.cfg, *.yaml, *.pod)|*.txt;*.cfg;*.yaml;*.yml;*.pod|All files (*.*)|*.*|"
_WRITABLE = "Options (*.txt)|*.txt|Options (*.cfg)|*.cfg|Options with comments (*.yaml)|*.yaml|"


class OptionsDialog:
    def __init__(self, shows_page: bool, selected_only: bool) -> None:
        self.shows_page = shows_page
        self.selected_only = selected_only
        self._form = OptionForm()
        self._window = rt.geopod_dialog
        self._widgets: Dict[str, Any] = {}
        self._is_accepted = False
        self._is_acting = False

    def ask(self) -> bool:
        """Whether to export. Changes to the options are kept either way."""
        rt.geopod_showDialog(self._on_event)
        return self._is_accepted

    def _on_event(self, action: str, *arguments: int) -> None:
        # A text field reports again when it loses the focus, which our own messages and greying can cause.
        if self._is_acting or self._is_accepted:
            return
        self._is_acting = True
        try:
            self._act(action, *arguments)
        finally:
            self._is_acting = False

    def _act(self, action: str, *arguments: int) -> None:
        actions: Dict[str, Callable[..., None]] = {
            "open": self._open,
            "change": self._take_values,
            "browse": self._browse,
            "use": self._use,
            "save": self._save,
            "rename": self._rename,
            "delete": self._delete,
            "import": self._import,
            "write": self._write,
            "accept": self._accept,
        }
        try:
            actions[action](*arguments)
            if not self._is_accepted:
                self._form.reload()
                self._refresh()
        except GeopodError as error:
            self._refresh()
            rt.messageBox(str(error), title=TITLE)

    def _open(self) -> None:
        window, places = self._window, self._form.places
        for number, page in enumerate(pages_of(self._form.sections)):
            rollout = rt.execute(page_source(number, page, places))
            rt.addSubRollout(window.pages if number else window.mainPage, rollout, rolledUp=not page.starts_open)
            for control in page.controls:
                self._widgets[control.key] = getattr(rollout, control_name(places[control.key]))
        window.selectedOnly.checked = self.selected_only
        window.showsPage.checked = self.shows_page

    def _refresh(self) -> None:
        form, window = self._form, self._window
        for control in form.controls:
            widget, reason = self._widgets[control.key], form.greyed_because(control.key)
            _put(widget, control, form.shown(control.key))
            widget.enabled = reason is None
            # Not every kind of control may let its tip be changed.
            with suppress(AttributeError, RuntimeError):
                widget.tooltip = f"{control.help} {reason}" if reason else control.help
        window.configurations.items = max_array([_UNSAVED, *form.configurations])
        window.configurations.selection = form.configurations.index(form.configuration) + 2 if form.configuration else 1
        window.renameIt.enabled = window.deleteIt.enabled = form.configuration is not None

    def _take_values(self) -> None:
        self._form.change({control.key: _held(self._widgets[control.key], control) for control in self._form.controls})

    def _browse(self, place: int) -> None:
        control = self._form.controls[place]
        choose = rt.getSavePath if control.kind == "folder" else rt.getOpenFileName
        path = choose(caption=control.label)
        if path:
            self._form.change({control.key: path})

    def _use(self) -> None:
        place = self._window.configurations.selection
        if place > 1:
            dialogs.use_configuration(self._form.configurations[place - 2])

    def _save(self) -> None:
        self._take_values()
        name: Optional[str] = rt.geopod_askName("")
        if name is not None and (name not in self._form.configurations or _confirm(f"Replace {name}?")):
            dialogs.save_configuration(name)
            dialogs.use_configuration(name)

    def _rename(self) -> None:
        old_name = self._form.configuration
        name: Optional[str] = rt.geopod_askName(old_name)
        if old_name and name is not None and name != old_name:
            dialogs.rename_configuration(old_name, name)

    def _delete(self) -> None:
        name = self._form.configuration
        if name and _confirm(f"Delete {name}?"):
            dialogs.delete_configuration(name)

    def _import(self) -> None:
        path = rt.getOpenFileName(caption="Read options", types=_READABLE)
        warnings = dialogs.import_options(path) if path else []
        if warnings:
            rt.messageBox("\n".join(warning.message for warning in warnings), title=TITLE)

    def _write(self) -> None:
        self._take_values()
        path = rt.getSaveFileName(caption="Write options", types=_WRITABLE)
        if path:
            dialogs.export_options(path)

    def _accept(self) -> None:
        self._take_values()
        self.shows_page = self._window.showsPage.checked
        self.selected_only = self._window.selectedOnly.checked
        if self.selected_only:
            require_selection()
        self._is_accepted = True
        rt.destroyDialog(self._window)


def _confirm(question: str) -> bool:
    return rt.queryBox(question, title=TITLE)


def _held(widget: Any, control: Control) -> Shown:
    if control.kind == "switch":
        return int(widget.checked)
    return widget.selection - 1 if control.kind == "choice" else widget.text


def _put(widget: Any, control: Control, shown: Shown) -> None:
    if control.kind == "switch":
        widget.checked = bool(shown)
    elif control.kind == "choice":
        widget.selection = int(shown) + 1
    else:
        widget.text = shown
