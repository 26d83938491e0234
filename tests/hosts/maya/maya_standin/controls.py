"""The layouts, controls and dialogs that the options box uses, and a user who works them."""

from itertools import count

from .commands import REGISTRY, Command, command
from .mel import runtime
from .session import session

COMMON = {"query": 0, "edit": 0, "exists": 0, "parent": 1, "width": 1, "enable": 1, "annotation": 1}
LAYOUTS = {
    "columnLayout": {"adjustableColumn": 1, "rowSpacing": 1},
    "frameLayout": {"label": 1, "collapsable": 1, "collapse": 1, "marginWidth": 1, "marginHeight": 1},
    "rowLayout": {"numberOfColumns": 1},
    "tabLayout": {"tabLabelIndex": 2, "numberOfChildren": 0},
}
CONTROLS = {
    "control": {},
    "button": {"label": 1, "command": 1},
    "checkBox": {"label": 1, "value": 1, "changeCommand": 1},
    "optionMenu": {"label": 1, "select": 1, "value": 1, "changeCommand": 1, "itemListLong": 0},
    "text": {"label": 1, "align": 1, "wordWrap": 1},
    "textField": {"text": 1, "changeCommand": 1},
}
NUMERIC_FLAGS = ("width", "enable", "select", "numberOfColumns", "collapse")

widgets = {}
# What the user will answer to the next dialogs, and what they have been asked.
answers, questions = [], []
_state = {"parent": None, "typed": ""}
_numbers = count(1)


class Widget:
    def __init__(self, kind, parent):
        assert session.interactive, f"{kind} in batch"
        if parent and len(parent.children) == parent.flags.get("numberOfColumns"):
            raise RuntimeError(f"Too many children in layout: {parent.name}")
        self.kind, self.parent, self.children = kind, parent, []
        self.name = f"{parent.name + '|' if parent else ''}{kind}{next(_numbers)}"
        self.flags = {"enable": 1, "value": 0, "text": "", "select": 1, "annotation": "", "label": ""}
        widgets[self.name] = self
        (parent.children if parent else []).append(self)

    def edit(self, flags):
        for flag, value in flags.items():
            if (flag in NUMERIC_FLAGS or flag == "value") and not isinstance(value, int):
                raise TypeError(f"Invalid arguments for flag '{flag}'. Expected int.")
        if not 1 <= flags.get("select", 1) <= max(1, len(self.children)):
            raise RuntimeError("Item not found")
        if "tabLabelIndex" in flags:
            self.children[flags["tabLabelIndex"][0] - 1].flags["label"] = flags["tabLabelIndex"][1]
        self.flags.update(flags)

    def query(self, flag):
        if flag == "numberOfChildren":
            return len(self.children)
        if flag == "itemListLong":
            return [item.name for item in self.children] or None
        return (
            self.items[self.flags["select"] - 1] if (self.kind, flag) == ("optionMenu", "value") else self.flags[flag]
        )

    @property
    def items(self):
        return [item.flags["label"] for item in self.children]

    def delete(self):
        for child in list(self.children):
            child.delete()
        del widgets[self.name]
        if self.parent:
            self.parent.children.remove(self)
            self.parent.flags["select"] = 1


def _widget(name):
    if name not in widgets:
        raise RuntimeError(f"Object '{name}' not found.")
    return widgets[name]


def _widget_command(kind):
    def run(name=None, exists=False, query=False, edit=False, parent=None, **flags):
        if exists:
            return name in widgets
        if query or edit:
            widget = _widget(name)
            if kind not in ("control", widget.kind):
                raise RuntimeError(f"{kind}: Object '{name}' not found.")
            return widget.query(*flags) if query else widget.edit(flags)
        widget = Widget(kind, _widget(parent or _state["parent"]))
        widget.edit(flags)
        if kind in LAYOUTS:
            setParent(widget.name)
        return widget.name

    return run


for _kind, _flags in {**LAYOUTS, **CONTROLS}.items():
    REGISTRY[_kind] = Command(_kind, _widget_command(_kind), {**COMMON, **_flags})
REGISTRY["menuItem"] = Command("menuItem", _widget_command("menuItem"), {"parent": 1, "label": 1})


@command()
def window():
    return setParent(Widget("window", None).name)


@command()
def setParent(name):
    _state["parent"] = _widget(name).name
    return name


@command(menuItem=0)
def deleteUI(name, menuItem=False):
    _widget(name).delete()


_BUTTONS = {"title": 1, "message": 1, "button": 1, "defaultButton": 1, "cancelButton": 1, "dismissString": 1}


@command(icon=1, **_BUTTONS)
def confirmDialog(message, button, **_):
    questions.append(message)
    return button if isinstance(button, str) else button[button.index(answers.pop(0))]


@command(query=0, text=1, **_BUTTONS)
def promptDialog(query=False, message="", **_):
    if query:
        return _state["typed"]
    questions.append(message)
    _state["typed"] = answers.pop(0)
    return "Cancel" if _state["typed"] is None else "OK"


@command(caption=1, fileMode=1, fileFilter=1)
def fileDialog2(caption, **_):
    questions.append(caption)
    path = answers.pop(0)
    return path and [path]


def find(text):
    """The newest control with this label, or whose tooltip names this option."""
    found = [each for each in widgets.values() if each.kind in CONTROLS]
    return [each for each in found if each.flags["label"] == text or f"({text})" in each.flags["annotation"]][-1]


def work(widget, value=None, answering=()):
    """Presses a button, or sets a control as the user would."""
    assert widget.flags["enable"], f"{widget.name} is greyed out"
    answers[:] = answering
    if widget.kind == "optionMenu":
        widget.edit({"select": widget.items.index(value) + 1})
    elif widget.kind != "button":
        widget.edit({"value" if widget.kind == "checkBox" else "text": value})
    runtime.evaluate(widget.flags.get("command") or widget.flags.get("changeCommand", ""))
    assert not answers, "A dialog did not appear"
