"""Rollouts and their controls. A modal dialog is handed to the test's `user`, who must close it."""

from maxscript.values import Array, MaxError, Value

from .registry import builtin, session

_LAYOUT = {"across", "align", "offset", "width", "height", "pos", "tooltip", "enabled"}
PROPERTIES = {
    "button": {},
    "label": {"text": ""},
    "checkbox": {"checked": False},
    "dropdownlist": {"items": Array(), "selection": 0},
    "edittext": {"text": ""},
    "subrollout": {},
}
_EVENTS = {"button": "pressed", "checkbox": "changed", "dropdownlist": "selected", "edittext": "entered"}


class Control(Value):
    def __init__(self, kind, name, caption, settings):
        unknown = set(settings) - _LAYOUT - set(PROPERTIES[kind])
        if unknown:
            raise MaxError(f"Compile error: a {kind} has no {unknown}")
        self.kind, self.name, self.caption, self.settings = kind, name, caption, settings
        self.props = {"enabled": True, "tooltip": "", **PROPERTIES[kind]}
        self.props.update({key: value for key, value in settings.items() if key in self.props})
        self.rollout, self.pages = None, []

    def set(self, name, value):
        if not self.rollout.is_open:
            raise MaxError(f"The value of {self.name} would be lost, as its rollout is not open")
        wanted = type(self.props.get(name))
        if self.has(name) and not isinstance(value, wanted):
            raise MaxError(f"Unable to convert: {value} to type: {wanted.__name__}")
        super().set(name, value)

    def use(self, value=None):
        """Presses, ticks, picks by label, or types and leaves."""
        assert self.props["enabled"], f"{self.caption or self.name} is greyed out"
        if self.kind == "dropdownlist":
            value = self.props["items"].items.index(value) + 1
        held = {"checkbox": "checked", "dropdownlist": "selection", "edittext": "text"}.get(self.kind)
        if held:
            self.props[held] = value
        self.rollout.fire(self.name, _EVENTS[self.kind], *([value] if held else []))


class Rollout(Value):
    def __init__(self, name, title, controls, handlers):
        self.name, self.title, self.handlers, self.is_open = name, title, handlers, False
        self.controls = controls
        self.props = {control.name: control for control in controls}
        for control in controls:
            control.rollout = self

    def fire(self, name, event, *arguments):
        handler = self.handlers.get((name, event))
        if handler:
            handler(*arguments)

    def open(self):
        self.is_open = True
        self.fire(self.name, "open")

    def all_controls(self):
        inner = [each for control in self.controls for page in control.pages for each in page.all_controls()]
        return self.controls + inner

    def find(self, caption):
        (found,) = [control for control in self.all_controls() if control.caption == caption]
        return found


@builtin("createDialog")
def _create_dialog(rollout, modal=False, width=0):
    assert modal
    session.show(f"dialog: {rollout.title}")
    rollout.open()
    session.answers.pop(0)(rollout)
    assert not rollout.is_open, f"{rollout.title} was left open"


@builtin("destroyDialog")
def _destroy_dialog(rollout):
    rollout.is_open = False


@builtin("addSubRollout")
def _add_page(control, page, rolledup=False):
    control.pages.append(page)
    page.is_rolled_up = rolledup
    page.open()
