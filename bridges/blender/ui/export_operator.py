# pyright: reportInvalidTypeForm=false
"""`bpy.ops.export_scene.geopod`, and its file browser."""

import os
from typing import Any, Dict, Set

from ...common import GeopodError, dialogs
from ..host import bpy
from .form import form
from .layout import draw_options, draw_text
from .properties import RELATIVE_PATHS
from .run_export import fail, run_export
from .scene_settings import keep_settings, settings_of

# In the order of `eExpFormat`.
_EXTENSIONS = (".pod", ".h", ".cpp")
# The arguments that each set one option, with its key.
_CHOICES = {
    "clips": "eClips",
    "clip_names": "sClipNames",
    "textures": "eTextures",
    "use_custom_properties": "bCustomProperties",
}
_FOR_ONE_CALL = {"SKIP_SAVE"}


class ExportOperator(bpy.types.Operator):
    """Export the scene for PowerVR, as a POD or as C++ that holds one"""

    bl_idname = "export_scene.geopod"
    bl_label = "Export POD"

    filepath: bpy.props.StringProperty(name="File", subtype="FILE_PATH", options=RELATIVE_PATHS)
    options_file: bpy.props.StringProperty(
        name="Options file",
        description="Export with this file's options in place of the current ones",
        subtype="FILE_PATH",
        options={*_FOR_ONE_CALL, *RELATIVE_PATHS},
    )
    use_selection: bpy.props.BoolProperty(name="Selected objects only")
    preset: bpy.props.StringProperty(
        name="Preset",
        description="Start from this preset or saved configuration, such as cocos3d",
        options=_FOR_ONE_CALL,
    )
    use_scene_settings: bpy.props.BoolProperty(
        name="Use the scene's settings",
        description="Export with the options that the dialog last kept in this scene",
        options=_FOR_ONE_CALL,
    )
    clips: bpy.props.StringProperty(name="Clips", description="current, joined or separate", options=_FOR_ONE_CALL)
    clip_names: bpy.props.StringProperty(name="Clip names", description="Such as Idle;Run*", options=_FOR_ONE_CALL)
    textures: bpy.props.StringProperty(name="Textures", description="embedded, none or copy", options=_FOR_ONE_CALL)
    use_custom_properties: bpy.props.BoolProperty(
        name="Export custom properties", description="Store them as user data, in JSON", options=_FOR_ONE_CALL
    )
    filter_glob: bpy.props.StringProperty(default="*.pod;*.h;*.cpp", options={"HIDDEN"})
    check_existing: bpy.props.BoolProperty(default=True, options={"HIDDEN"})

    def invoke(self, context: Any, _event: Any) -> Set[str]:
        if not self._has_own_options():
            try:
                form.open(context.scene)
            except GeopodError as error:
                return fail(self, error)
            settings = settings_of(context.scene)
            if settings and not self.properties.is_property_set("use_selection", ghost=False):
                self.use_selection = settings.use_selection
        self._format = form.values.get("eExpFormat", 0)
        if not self.filepath:
            self.filepath = os.path.splitext(bpy.data.filepath or "untitled")[0] + _EXTENSIONS[self._format]
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def draw(self, context: Any) -> None:
        if form.is_loaded and not self._has_own_options():
            draw_options(self.layout, context, self)
            return
        self.layout.use_property_split = False
        self.layout.prop(self, "use_selection")
        source = self.options_file or self.preset or "the script that opened this dialog"
        draw_text(self.layout, context, f"The options are those of {source}", "INFO")

    def check(self, _context: Any) -> bool:
        """Adds a missing extension, and follows a change of the format. Blender calls this as the user types."""
        wanted = form.values.get("eExpFormat", 0)
        stem, extension = os.path.splitext(self.filepath)
        is_known = extension.lower() in _EXTENSIONS
        if not os.path.basename(self.filepath) or (is_known and wanted == getattr(self, "_format", wanted)):
            return False
        self._format = wanted
        self.filepath = (stem if is_known else self.filepath) + _EXTENSIONS[wanted]
        return True

    def execute(self, context: Any) -> Set[str]:
        is_from_dialog = self.options.is_invoke and form.is_loaded and not self._has_own_options()
        try:
            if is_from_dialog:
                keep_settings(context.scene, dialogs.get_scene_options(), self.use_selection)
            result = run_export(self, context, self.use_selection, **self._sources(context.scene))
            if is_from_dialog and form.holder.view_result:
                dialogs.open_page(result.id)
        except GeopodError as error:
            return fail(self, error)
        return {"FINISHED"}

    def _has_own_options(self) -> bool:
        return bool(self.options_file or self.preset or self.use_scene_settings or self._choices())

    def _choices(self) -> Dict[str, Any]:
        return {key: getattr(self, name) for name, key in _CHOICES.items() if self.properties.is_property_set(name)}

    def _sources(self, scene: Any) -> Dict[str, Any]:
        settings = settings_of(scene) if self.use_scene_settings else None
        if self.use_scene_settings and not settings:
            cure = "Export it once from File > Export and save the .blend, or leave out use_scene_settings."
            raise GeopodError("bad-option", f"The scene {scene.name} keeps no export settings. {cure}")
        return {
            "options_file": bpy.path.abspath(self.options_file),
            "configuration": self.preset,
            "scene_options": settings.options if settings else None,
            "choices": self._choices(),
        }
