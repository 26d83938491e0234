# pyright: reportInvalidTypeForm=false
"""POD among a collection's exporters, in Blender 4.2 and later.

Blender keeps this operator's properties in the .blend, which may be anyone's. So it is not the operator of the menu,
whose options file could name a command, and it writes nothing but a .pod.
"""

from typing import Any, Dict, Set

from ...common import GeopodError
from ..host import bpy
from .layout import draw_main_choice, draw_text
from .properties import RELATIVE_PATHS
from .run_export import fail, run_export
from .scene_settings import settings_of

_INHERITED = "dialog"
_KEYS = {"engine": "eEngine", "clips": "eClips", "textures": "eTextures"}


def _choice(name: str, description: str, **labels: str) -> Any:
    """These are needed before the daemon runs; a test holds them to its table. A .blend stores each by its place."""
    items = [(_INHERITED, "As in File > Export", "Use what File > Export shows for this scene")]
    items += [(value, label, "") for value, label in labels.items()]
    return bpy.props.EnumProperty(name=name, description=description, items=items)


class ExportCollection(bpy.types.Operator):
    """Export the objects of a collection as a POD"""

    bl_idname = "export_scene.geopod_collection"
    bl_label = "Export Collection as POD"
    bl_options = {"INTERNAL"}

    filepath: bpy.props.StringProperty(name="File", subtype="FILE_PATH", options=RELATIVE_PATHS)
    collection: bpy.props.StringProperty(name="Collection")
    engine: _choice(
        "Engine",
        "Export with this engine's preset",
        none="Not specified",
        sdk="PowerVR SDK, newest",
        sdk17="PowerVR SDK 17.1",
        sdk3="PowerVR SDK 3.x",
        webgl="PowerVR WebGL SDK",
        cocos3d="cocos3d",
        all="All of these",
    )
    clips: _choice(
        "Clips",
        "Which animations to export",
        current="Current only",
        joined="All, in one file",
        separate="All, one file each",
    )
    textures: _choice(
        "Textures",
        "Which images to put beside the POD",
        embedded="Write packed images",
        none="Write no images",
        copy="Copy all images",
    )

    def draw(self, context: Any) -> None:
        self.layout.use_property_split = False
        column = self.layout.column()
        for name in _KEYS:
            draw_main_choice(column, context, name.title(), self, name)
        draw_text(self.layout, context, "The other options are those of File > Export for this scene.", "INFO")

    def execute(self, context: Any) -> Set[str]:
        settings = settings_of(context.scene)
        try:
            options = settings.options if settings else None
            run_export(self, context, collection=self._checked(), scene_options=options, choices=self._choices())
        except GeopodError as error:
            return fail(self, error)
        return {"FINISHED"}

    def _checked(self) -> Any:
        collection = bpy.data.collections.get(self.collection)
        if collection is None:
            raise GeopodError("bad-input", f'There is no collection "{self.collection}".')
        if not self.filepath.lower().endswith(".pod"):
            cure = "Give its exporter a file name that ends in .pod."
            raise GeopodError("write-failed", f"The collection {collection.name} cannot write {self.filepath}. {cure}")
        return collection

    def _choices(self) -> Dict[str, str]:
        return {key: getattr(self, name) for name, key in _KEYS.items() if getattr(self, name) != _INHERITED}


CLASSES: Any = ()

if bpy.app.version >= (4, 2):

    class PodFileHandler(bpy.types.FileHandler):
        bl_idname = "GEOPOD_FH_pod"
        bl_label = "PVRGeoPOD (.pod)"
        bl_export_operator = ExportCollection.bl_idname
        bl_file_extensions = ".pod"

    CLASSES = (ExportCollection, PodFileHandler)
