"""What a host's options dialog shows, worked out from the daemon's table. A change becomes current at once."""

from typing import Any, Dict, List, NamedTuple, Optional, Union

from .. import dialogs

# What a control holds: 0 or 1 for a switch, a place in `choices` for a choice, and otherwise text.
Shown = Union[int, str]
Row = Dict[str, Any]


class Control(NamedTuple):
    key: str
    # `switch`, `choice`, `text`, or a text with a browse button: `file`, `folder`, `program`.
    kind: str
    label: str
    help: str
    choices: List[str]


class Line(NamedTuple):
    label: str
    # One, or those of a vertex attribute side by side.
    controls: List[Control]


class Section(NamedTuple):
    # `None` for the first, which stands above the tabs.
    tab: Optional[str]
    title: str
    lines: List[Line]
    is_folded: bool
    # A folded section starts open when it holds something that is in use.
    starts_open: bool


class OptionForm:
    """Making one, `change` and `reload` may raise `GeopodError`."""

    def __init__(self) -> None:
        table = dialogs.option_form()
        self._rows: Dict[str, Row] = {row["key"]: row for row in table["rows"]}
        self.controls = [_control(row) for row in table["rows"]]
        self.places = {control.key: place for place, control in enumerate(self.controls)}
        self.reload()
        self.sections = [self._section(each) for each in table["sections"]]

    def reload(self) -> None:
        """Call after any of the actions on configurations in `dialogs`."""
        self._values = dialogs.get_options()
        listed = dialogs.list_configurations()
        self.configurations: List[str] = [each["name"] for each in listed]
        # `None` when the current options have been changed and not saved.
        self.configuration: Optional[str] = next((each["name"] for each in listed if each["current"]), None)

    def shown(self, key: str) -> Shown:
        row, value = self._rows[key], self._values[key]
        if row["kind"] == "choice":
            return [choice["value"] for choice in row["choices"]].index(value)
        if row["kind"] == "switch":
            return int(value)
        return f"{value:.9g}" if isinstance(value, float) else str(value)

    def greyed_because(self, key: str) -> Optional[str]:
        unmet = (need for need in self._rows[key]["needs"] if self._values[need["key"]] != need["equals"])
        return next((need["reason"] for need in unmet), None)

    def change(self, shown: Dict[str, Shown]) -> None:
        """Takes what controls hold, by key. An engine brings its preset. If one value is refused, nothing changes."""
        changed = {key: self._value_of(key, each) for key, each in shown.items() if each != self.shown(key)}
        if changed:
            dialogs.choose_options(changed)
            self.reload()

    def _section(self, sent: Dict[str, Any]) -> Section:
        lines = [Line(line["label"], [_control(self._rows[key]) for key in line["keys"]]) for line in sent["lines"]]
        starts_open = not sent["folded"] or any(self._values[key] for key in sent["opensWith"])
        return Section(sent.get("tab"), sent["title"], lines, sent["folded"], starts_open)

    def _value_of(self, key: str, shown: Shown) -> Union[bool, int, float, str]:
        row = self._rows[key]
        if row["kind"] == "choice":
            return row["choices"][shown]["value"]
        return bool(shown) if row["kind"] == "switch" else shown


def _control(row: Row) -> Control:
    kind = row["kind"] if row["kind"] in ("switch", "choice") else row.get("path", "text")
    return Control(row["key"], kind, row["label"], row["help"], [each["label"] for each in row.get("choices", [])])
