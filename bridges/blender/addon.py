"""What Blender calls when the add-on is switched on and off. Neither starts the daemon."""

from typing import Any

from .host import bpy
from .ui import collection_exporter, configurations, export_operator, panel
from .ui.form import form

_CLASSES = (export_operator.ExportOperator, *configurations.CLASSES, *panel.CLASSES, *collection_exporter.CLASSES)


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.TOPBAR_MT_file_export.append(_draw_menu_item)


def unregister() -> None:
    bpy.types.TOPBAR_MT_file_export.remove(_draw_menu_item)
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
    form.close()


def _draw_menu_item(menu: Any, _context: Any) -> None:
    menu.layout.operator(export_operator.ExportOperator.bl_idname, text="PVRGeoPOD (.pod/.h/.cpp)")
