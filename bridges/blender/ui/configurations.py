# pyright: reportInvalidTypeForm=false
"""The saved configurations, which all hosts and the command line share."""

from typing import Any, Set

from ...common import dialogs
from ..host import bpy
from .daemon_operator import DaemonOperator
from .form import form
from .properties import RELATIVE_PATHS


def _own_name() -> str:
    """The name of the configuration in use, unless that is a preset, which cannot be changed."""
    return form.current["name"] if form.current and not form.current["preset"] else ""


class UseConfiguration(DaemonOperator):
    bl_idname = "geopod.use_configuration"
    bl_label = "Use Configuration"

    name: bpy.props.StringProperty()

    @classmethod
    def description(cls, _context: Any, properties: Any) -> str:
        described = (each.get("description") for each in form.configurations if each["name"] == properties.name)
        return (next(described, None) or "Make these the current options").rstrip(".")

    def act(self) -> None:
        dialogs.use_configuration(self.name)


class UseEarlierOptions(DaemonOperator):
    """Go back to the options that were current before this scene's own were shown"""

    bl_idname = "geopod.use_earlier_options"
    bl_label = "Use My Earlier Options"

    def act(self) -> None:
        if form.displaced:
            dialogs.use_scene_options(form.displaced)


class _AsksForName:
    name: bpy.props.StringProperty(name="Name")

    def invoke(self, context: Any, _event: Any) -> Set[str]:
        self.name = _own_name() or self.name
        return context.window_manager.invoke_props_dialog(self)


class _NeedsOwnConfiguration:
    @classmethod
    def poll(cls, _context: Any) -> bool:
        return bool(_own_name())


class SaveConfiguration(_AsksForName, DaemonOperator):
    """Save the current options under a name"""

    bl_idname = "geopod.save_configuration"
    bl_label = "Save Configuration As"

    def act(self) -> None:
        dialogs.save_configuration(self.name)
        dialogs.use_configuration(self.name)


class RenameConfiguration(_AsksForName, _NeedsOwnConfiguration, DaemonOperator):
    """Rename the saved configuration that is in use"""

    bl_idname = "geopod.rename_configuration"
    bl_label = "Rename Configuration"

    def act(self) -> None:
        dialogs.rename_configuration(_own_name(), self.name)


class DeleteConfiguration(_NeedsOwnConfiguration, DaemonOperator):
    """Delete the saved configuration that is in use. The current options stay"""

    bl_idname = "geopod.delete_configuration"
    bl_label = "Delete Configuration"

    def invoke(self, context: Any, event: Any) -> Set[str]:
        return context.window_manager.invoke_confirm(self, event)

    def act(self) -> None:
        dialogs.delete_configuration(_own_name())


class _AsksForFile:
    filepath: bpy.props.StringProperty(subtype="FILE_PATH", options=RELATIVE_PATHS)
    filter_glob: bpy.props.StringProperty(default="*.txt;*.cfg;*.yaml;*.yml;*.pod", options={"HIDDEN"})

    def invoke(self, context: Any, _event: Any) -> Set[str]:
        self.filepath = self.filepath or "options.txt"
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}


class ImportOptions(_AsksForFile, DaemonOperator):
    """Read the current options from an options file or a POD"""

    bl_idname = "geopod.import_options"
    bl_label = "Import Options"

    def act(self) -> None:
        for warning in dialogs.import_options(bpy.path.abspath(self.filepath)):
            self.report({"WARNING"}, warning.message)


class ExportOptions(_AsksForFile, DaemonOperator):
    """Write the current options to a .txt, .cfg or .yaml file"""

    bl_idname = "geopod.export_options"
    bl_label = "Export Options"

    check_existing: bpy.props.BoolProperty(default=True, options={"HIDDEN"})

    def act(self) -> None:
        dialogs.export_options(bpy.path.abspath(self.filepath))


class ConfigurationMenu(bpy.types.Menu):
    bl_idname = "GEOPOD_MT_configurations"
    bl_label = "Configurations"

    def draw(self, _context: Any) -> None:
        for each in form.configurations:
            icon = "CHECKMARK" if each["current"] else "PRESET" if each["preset"] else "BLANK1"
            button = self.layout.operator(UseConfiguration.bl_idname, text=each["name"], icon=icon, translate=False)
            button.name = each["name"]


def draw_configurations(layout: Any) -> None:
    layout = layout.column(align=True)
    layout.label(text="Configuration")
    row = layout.row(align=True)
    row.operator_context = "INVOKE_DEFAULT"
    row.menu(ConfigurationMenu.bl_idname, text=form.current["name"] if form.current else "(not saved)")
    for operator, icon in ((SaveConfiguration, "ADD"), (RenameConfiguration, "SORTALPHA"), (DeleteConfiguration, "X")):
        row.operator(operator.bl_idname, text="", icon=icon)


CLASSES = (
    UseConfiguration,
    UseEarlierOptions,
    SaveConfiguration,
    RenameConfiguration,
    DeleteConfiguration,
    ImportOptions,
    ExportOptions,
    ConfigurationMenu,
)
