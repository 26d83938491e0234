"""The panel in the Output properties. Unlike the file browser's, it stays open and can browse for files."""

from typing import Any

from ...common import dialogs
from ..host import bpy
from .configurations import ExportOptions, ImportOptions
from .daemon_operator import DaemonOperator
from .export_operator import ExportOperator
from .form import form
from .layout import draw_options, draw_text

_MOST_WARNINGS_SHOWN = 10


class LoadOptions(DaemonOperator):
    """Read the current options, which other programs and the command line can change too"""

    bl_idname = "geopod.load_options"
    bl_label = "Show Options"

    def refresh(self, scene: Any) -> None:
        (form.take_change if form.is_loaded else form.open)(scene)


class ViewResult(DaemonOperator):
    """Show the last export and its report in the web browser"""

    bl_idname = "geopod.view_result"
    bl_label = "View in the Browser"

    def act(self) -> None:
        dialogs.open_page(form.last_export.id if form.last_export else None)

    def refresh(self, scene: Any) -> None:
        """No option has changed."""


class OutputPanel(bpy.types.Panel):
    bl_idname = "GEOPOD_PT_output"
    bl_label = "PVRGeoPOD"
    bl_space_type = "PROPERTIES"
    bl_region_type = "WINDOW"
    bl_context = "output"
    bl_options = {"DEFAULT_CLOSED"}

    def draw(self, context: Any) -> None:
        layout = self.layout
        layout.operator(ExportOperator.bl_idname, icon="EXPORT")
        if form.last_export:
            _draw_report(layout.box(), context, form.last_export)
        if not form.is_loaded:
            layout.operator(LoadOptions.bl_idname)
            return
        row = layout.row(align=True)
        row.operator(ImportOptions.bl_idname)
        row.operator(ExportOptions.bl_idname)
        row.operator(LoadOptions.bl_idname, text="", icon="FILE_REFRESH")
        draw_options(layout, context)


def _draw_report(layout: Any, context: Any, result: Any) -> None:
    draw_text(layout, context, result.summary, "INFO")
    for warning in result.shown[:_MOST_WARNINGS_SHOWN]:
        draw_text(layout, context, warning.message, "ERROR")
    if len(result.shown) > _MOST_WARNINGS_SHOWN:
        layout.label(text=f"The browser shows all {len(result.shown)} warnings.")
    layout.operator(ViewResult.bl_idname, icon="URL")


CLASSES = (LoadOptions, ViewResult, OutputPanel)
