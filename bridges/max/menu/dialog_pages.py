"""Writes the MAXScript of the dialog's pages. A rollout has no tabs, so each tab is a page that rolls up."""

from itertools import groupby
from typing import Dict, List, NamedTuple

from ...common.hosts.option_form import Control, Line, Section

_COLUMNS = 3
_EVENTS = {"switch": "changed state", "choice": "selected place"}


class Page(NamedTuple):
    title: str
    sections: List[Section]
    starts_open: bool

    @property
    def controls(self) -> List[Control]:
        return [control for section in self.sections for line in section.lines for control in line.controls]


def pages_of(sections: List[Section]) -> List[Page]:
    """The main choices, then each tab. A folded section is a page of its own, after its tab."""
    first, *others = sections
    pages = [Page(first.title, [first], True)]
    for title, members in groupby(others, lambda each: f"{each.tab}: {each.title}" if each.is_folded else each.tab):
        on_page = list(members)
        pages.append(Page(title or "", on_page, on_page[0].is_folded and on_page[0].starts_open))
    return pages


def control_name(place: int) -> str:
    return f"option{place}"


def page_source(number: int, page: Page, places: Dict[str, int]) -> str:
    """`places` numbers the options by key. The script's value is the rollout."""
    clauses: List[str] = []
    for section in page.sections:
        lines = [clause for line in section.lines for clause in _line(line, places)]
        clauses += [f"group {quoted(section.title)}", "(", *lines, ")"] if len(page.sections) > 1 else lines
    for control in page.controls:
        name = control_name(places[control.key])
        clauses.append(f'on {name} {_EVENTS.get(control.kind, "entered typed")} do geopod_dialogAction "change"')
        if _has_browser(control):
            clauses.append(f'on {name}browse pressed do geopod_dialogAction "browse" {places[control.key]}')
    return "\n".join([f"rollout geopod_page{number} {quoted(page.title)}", "(", *clauses, ")"])


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _has_browser(control: Control) -> bool:
    return control.kind in ("file", "folder", "program")


def _line(line: Line, places: Dict[str, int]) -> List[str]:
    first, is_in_grid = line.controls[0], len(line.controls) > 1
    name = control_name(places[first.key])
    cells = [_control(control, control_name(places[control.key]), is_in_grid) for control in line.controls]
    if first.kind == "switch" and not is_in_grid:
        return cells
    if first.kind != "switch":
        cells.insert(0, f"label {name}label {quoted(line.label)} align:#left offset:[0, 3]")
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
