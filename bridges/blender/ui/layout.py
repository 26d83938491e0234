"""Draws the options, alike in the file browser and in the Output properties."""

import textwrap
from typing import Any, Dict, Optional

from ..host import bpy
from .configurations import UseEarlierOptions, draw_configurations
from .form import Section, form
from .properties import Row, name_of

_PIXELS_PER_LETTER = 6.5
_MARGIN_PIXELS = 70
# In a region narrower than this, a label stands above its field so that neither is cut off.
_WIDE_PIXELS = 440
# The same for the one-word labels of the main choices. The file browser's side bar starts at 240.
_WIDE_PIXELS_FOR_WORD = 235


def draw_options(layout: Any, context: Any, operator: Optional[Any] = None) -> None:
    """An `operator` adds its switch for the selection."""
    layout.use_property_split = layout.use_property_decorate = False
    engine, *others = (form.rows[key] for line in form.sections[0]["lines"] for key in line["keys"])
    column = layout.column()
    _draw_main_row(column, context, engine)
    if operator:
        column.prop(operator, "use_selection")
    for row in others:
        _draw_main_row(column, context, row)
    if operator:
        column.prop(form.holder, "view_result")
    _draw_notes(layout, context)
    layout.separator()
    draw_configurations(layout)
    layout.grid_flow(row_major=True, columns=2, even_columns=True, align=True).prop(form.holder, "tab", expand=True)
    for section in form.sections:
        if section.get("tab") == form.holder.tab:
            _draw_section(layout.box().column(), section, _width_of(context) >= _WIDE_PIXELS)


def draw_main_choice(layout: Any, context: Any, label: str, owner: Any, name: str) -> None:
    # The Properties editor has wider margins.
    margin = 40 if context.region.type == "WINDOW" else 0
    is_wide = _width_of(context) - margin >= _WIDE_PIXELS_FOR_WORD
    _draw_labelled(layout.split(factor=0.28) if is_wide else layout.column(align=True), label, owner, name)


def draw_text(layout: Any, context: Any, text: str, icon: str) -> None:
    """Blender's labels do not wrap."""
    letters = int((_width_of(context) - _MARGIN_PIXELS) / _PIXELS_PER_LETTER)
    column = layout.column(align=True)
    for index, line in enumerate(textwrap.wrap(text, max(16, letters))):
        column.label(text=line, icon="BLANK1" if index else icon, translate=False)


def _width_of(context: Any) -> float:
    return context.region.width / (bpy.context.preferences.system.ui_scale or 1)


def _draw_labelled(layout: Any, label: str, owner: Any, name: str) -> None:
    layout.label(text=label)
    layout.prop(owner, name, text="")


def _draw_main_row(layout: Any, context: Any, row: Row) -> None:
    draw_main_choice(_cell(layout, row), context, row["label"], form.holder, name_of(row))


def _draw_notes(layout: Any, context: Any) -> None:
    if form.refusal:
        draw_text(layout.box(), context, form.refusal, "ERROR")
    if form.displaced:
        box = layout.box()
        draw_text(box, context, "These settings were saved with this scene.", "FILE_BLEND")
        box.operator(UseEarlierOptions.bl_idname)


def _draw_section(layout: Any, section: Section, is_wide: bool) -> None:
    switch = form.switch_of(section)
    is_open = getattr(form.holder, switch)
    heading = layout.row()
    heading.alignment = "LEFT"
    heading.prop(form.holder, switch, icon="DOWNARROW_HLT" if is_open else "RIGHTARROW", emboss=False)
    for line in section["lines"] if is_open else ():
        if len(line["keys"]) > 1:
            _draw_attribute(layout, line, is_wide)
        else:
            _draw_row(layout, form.rows[line["keys"][0]], is_wide)


def _draw_row(layout: Any, row: Row, is_wide: bool) -> None:
    cell = _cell(layout, row)
    if row["kind"] in ("switch", "integer", "number"):
        cell.prop(form.holder, name_of(row))
    else:
        _draw_labelled(cell.split(factor=0.4) if is_wide else cell, row["label"], form.holder, name_of(row))


def _draw_attribute(layout: Any, line: Dict[str, Any], is_wide: bool) -> None:
    """Its switch or its name, its data type and its components."""
    *switch, data_type, components = (form.rows[key] for key in line["keys"])
    parts = layout.split(factor=0.3) if is_wide else layout.column(align=True)
    top = parts.split(factor=1.0 if is_wide else 0.65, align=True)
    if switch:
        _cell(top, switch[0]).prop(form.holder, name_of(switch[0]))
    else:
        _cell(top, data_type).label(text=line["label"])
    rest = parts.split(factor=0.75, align=True) if is_wide else parts
    _cell(rest, data_type).prop(form.holder, name_of(data_type), text="")
    _cell(rest if is_wide else top, components).prop(form.holder, name_of(components), text="")
    if not is_wide:
        layout.separator(factor=0.5)


def _cell(layout: Any, row: Row) -> Any:
    cell = layout.column(align=True)
    cell.enabled = all(form.values[need["key"]] == need["equals"] for need in row["needs"])
    return cell
