"""Reads the scene as Blender's viewport evaluates it, and leaves it as it was."""

from typing import Any, Dict, List, Optional

from ..common import GeopodError, SceneWriter
from .animation.deformed import DeformedMeshes
from .animation.sampler import Sampler
from .animation.timeline import Timeline
from .nodes.bones import send_bone_shapes
from .nodes.cameras import camera_fields, light_fields
from .changes import Changes
from .meshes.geometry import Geometry
from .nodes.hierarchy import collect_nodes
from .nodes.node import Node
from .checks.probes import Probes
from .old_files import warn_of_lost_textures
from .shading.materials import Materials, background_of
from .user_data import UserData
from .user_state import keep_user_state
from .nodes.visibility import choose_objects

_MESHES_SHARE = 0.4


def read_scene(context: Any, use_selection: bool, writer: SceneWriter, collection: Optional[Any] = None) -> None:
    # This comes first: until then the view layer may lack what a script has just added.
    depsgraph = context.evaluated_depsgraph_get()
    candidates = _candidates(context.view_layer.objects, use_selection, collection)
    with Changes(depsgraph) as changes:
        keep_user_state(context, changes)
        warn_of_lost_textures(writer)
        user_data = UserData(writer)
        shown = [each for each in candidates if writer.plan.hidden or each.visible_get()]
        timeline = Timeline(context.scene, shown, writer, changes)
        writer.scene(**_scene_fields(context.scene, timeline), userData=user_data.of_scene(context.scene))
        chosen = choose_objects(context.view_layer, candidates, writer, changes)
        _read_objects(chosen, timeline, depsgraph, user_data, writer)


def _candidates(objects: Any, use_selection: bool, collection: Optional[Any]) -> List[Any]:
    if collection is not None:
        members = set(collection.all_objects)
        found = [each for each in objects if each in members]
        if not found:
            cure = "Tick it in the Outliner." if members else "Put some objects in it, or remove its exporter."
            raise GeopodError("empty-selection", f"The collection {collection.name} has nothing to export. {cure}")
        return found
    if use_selection and not objects.selected:
        raise GeopodError("empty-selection", "Nothing is selected. Select some objects, or export the whole scene.")
    return list(objects.selected if use_selection else objects)


def _read_objects(
    chosen: Dict[Any, bool], timeline: Timeline, depsgraph: Any, data: UserData, writer: SceneWriter
) -> None:
    motion = timeline.watch_first(depsgraph)
    nodes = collect_nodes(list(chosen), depsgraph, writer)
    moving = [node for node in nodes if motion.moves(node)]
    is_animated = bool(moving) and len(timeline.frames) > 1
    sampler = Sampler(nodes, depsgraph)

    materials = Materials(writer)
    geometry = Geometry(writer, materials, depsgraph)
    if writer.plan.geometry:
        geometry.send(nodes, _MESHES_SHARE if is_animated else 1.0)
    if writer.plan.bone_geometry:
        send_bone_shapes(nodes, writer)
    for material in materials.used:
        writer.material({**materials.read(material), "userData": data.of_material(material)})
    for node in nodes:
        node.fields.update(_contents(node, data, writer))
        if not node.pose_bone and chosen.get(node.instance.instancer if node.instance else node.source):
            node.fields["hidden"] = True

    deformed = DeformedMeshes(nodes, motion, geometry.positions, timeline.frame_count, depsgraph, writer)
    probes = Probes(nodes, motion, geometry.positions, timeline, depsgraph, writer)
    if is_animated:
        sampler.play(moving, timeline, writer, _MESHES_SHARE, [probes.see, deformed.see], deformed.sources)
    if motion.changing and moving and timeline.frame_count > len(timeline.frames):
        writer.left_out("animation")
    for node in nodes:
        writer.node(node.to_fields())
    probes.finish()


def _contents(node: Node, user_data: UserData, writer: SceneWriter) -> Dict[str, Any]:
    if not node.whole:
        return {}
    if node.pose_bone:
        return {"userData": user_data.of_bone(node.pose_bone)}
    # What geometry nodes make belongs to no object.
    is_object = node.instance is None or node.source != node.instance.instancer
    return {
        "camera": camera_fields(node, writer) if node.source.type == "CAMERA" else None,
        "light": light_fields(node, writer) if node.source.type == "LIGHT" else None,
        "userData": user_data.of_object(node.source) if is_object else None,
    }


def _scene_fields(scene: Any, timeline: Timeline) -> Dict[str, Any]:
    units = scene.unit_settings
    return {
        "upAxis": "z",
        "metresPerUnit": 1.0 if units.system == "NONE" else units.scale_length,
        **timeline.reel.scene_fields(),
        "fps": scene.render.fps / scene.render.fps_base,
        "linearColours": True,
        "background": background_of(scene.world) if scene.world else None,
    }
