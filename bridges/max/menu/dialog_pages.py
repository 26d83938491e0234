"""Writes the MAXScript of the dialog's pages: one rollout for each group of options."""

from typing import Dict, List

from ...common.option_form import Control, Group

_COLUMNS = 3
_EVENTS = {"switch": "changed state", "choice": "selected place"}


def control_name(place: int) -> str:
    return f"option{place}"


def page_source(number: int, group: Group, places: Dict[str, int]) -> str:
    """`places` numbers the options by key. The script's value is the rollout."""
    title = group.tab if group.name == group.tab else f"{group.tab}: {group.name}"
    clauses = [clause for line in group.lines for clause in _line(line, places)]
    for control in (control for line in group.lines for control in line):
        name = control_name(places[control.key])
        clauses.append(f'on {name} {_EVENTS.get(control.kind, "entered typed")} do geopod_dialogAction "change"')
        if _has_browser(control):
            clauses.append(f'on {name}browse pressed do geopod_dialogAction "browse" {places[control.key]}')
    return "\n".join([f"rollout geopod_page{number} {quoted(title)}", "(", *clauses, ")"])


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _has_browser(control: Control) -> bool:
    return control.kind in ("file", "folder", "program")


def _line(line: List[Control], places: Dict[str, int]) -> List[str]:
    first, name = line[0], control_name(places[line[0].key])
    cells = [_control(control, control_name(places[control.key]), len(line) > 1) for control in line]
    if first.kind == "switch" and len(line) == 1:
        return cells
    if first.kind != "switch":
        cells.insert(0, f"label {name}label {quoted(first.label)} align:#left offset:[0, 3]")
    if _has_browser(first):
        cells.append(f'button {name}browse "..." width:28 height:18 align:#right')
    if len(cells) < _COLUMNS:
        cells.append(f'label {name}gap "" align:#right')
    return [f"{cells[0]} across:{len(cells)}", *cells[1:]]


def _control(control: Control, name: str, is_in_grid: bool) -> str:
    common = f"align:#left toolTip:{quoted(control.help)}"
    if control.kind == "switch":
        return f"checkbox {name} {quoted(control.label)} {common}"
    if control.kind == "choice":
        items = ", ".join(map(quoted, control.choices))
        return f'dropdownList {name} "" items:#({items}) width:{160 if is_in_grid else 280} {common}'
    return f'edittext {name} "" width:{80 if is_in_grid else 280} {common}'
