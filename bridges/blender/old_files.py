"""What Blender itself lost when it opened a file from before version 2.8."""

from ..common import SceneWriter
from .host import bpy

_NAMES_SHOWN = 5


def warn_of_lost_textures(writer: SceneWriter) -> None:
    """Blender drops the old texture slots of each material. Their textures stay in the file, used by nothing."""
    if not writer.plan.materials or tuple(bpy.data.version) >= (2, 80):
        return
    images = [getattr(texture, "image", None) for texture in bpy.data.textures if not texture.users]
    trees = [material.node_tree for material in bpy.data.materials if material.node_tree] + list(bpy.data.node_groups)
    connected = {getattr(node, "image", None) for tree in trees for node in tree.nodes}
    lost = sorted({image.name for image in images if image and image not in connected})
    if lost:
        more = f" and {len(lost) - _NAMES_SHOWN} more" if len(lost) > _NAMES_SHOWN else ""
        writer.warn(
            "original",
            "This file is from before Blender 2.8, whose materials lose their textures when it is opened: "
            f"{', '.join(lost[:_NAMES_SHOWN])}{more}. Connect them again with Image Texture nodes.",
        )
