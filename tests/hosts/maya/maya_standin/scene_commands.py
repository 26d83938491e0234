"""Commands on the scene. Unlike the API they speak in the scene's unit and in degrees."""

import copy
import fnmatch
import math
import os
import re
import struct

from . import build, plugins
from .algebra import dot, minus, transformed
from .commands import command, mel_function
from .evaluate import world_matrix
from .graph import find, partial_name
from .node_types import ANGLES, LENGTHS, TYPES, lineage
from .session import CENTIMETRES, session

_SCENE_STATE = ("nodes", "roots", "unit", "up_axis", "fps", "time", "start", "end")
_saved_scenes = {}


def _node(name):
    return find(name)[-1]


def _attribute(plug):
    """The node, the attribute, and what a command's value is multiplied by to store it."""
    name, attribute = re.fullmatch(r"(.*?)\.((?:\w+\[\d+\]\.)*\w+(?:\[\d+\])?)", plug, re.DOTALL).groups()
    node = _node(name)
    if not node.has(attribute) and "kTransform" in node.kinds and node.children:
        node = node.children[0]
    if not node.has(attribute):
        raise ValueError(f"No object matches name: {plug}")
    whole = attribute.rstrip("XYZ")
    return node, attribute, CENTIMETRES[session.unit] if whole in LENGTHS else math.radians(1) if whole in ANGLES else 1


# The value of a message attribute, which has none.
MESSAGE = object()


@command(userDefined=0)
def listAttr(name, userDefined):
    """A compound comes before its parts. With nothing to list, it gives `None`."""
    node = _node(name)
    built_in = {attribute for each in lineage(node.type) for attribute in TYPES[each][2]}
    built_in |= {part for whole in built_in for part in node.components.get(whole, ())}
    return [each for each in (*node.components, *node.values) if each not in built_in] or None


@command(node=1, listParent=0)
def attributeQuery(attribute, node, listParent):
    return [whole for whole, parts in _node(node).components.items() if attribute in parts] or None


@command(multiIndices=0, type=0)
def getAttr(plug, multiIndices=False, type=False):
    node, attribute, factor = _attribute(plug)
    if type:
        value = node.get(attribute)
        return "message" if value is MESSAGE else {str: "string", tuple: "double3"}.get(value.__class__, "double")
    if node.values.get(attribute) is MESSAGE:
        raise RuntimeError("Message attributes have no data values.")
    if multiIndices:
        return sorted({int(re.findall(r"\d+", each)[0]) for each in node.values if attribute + "[" in each}) or None
    value = node.get(attribute)
    if attribute not in node.components:
        return value if factor == 1 else value / factor
    is_colour = node.components[attribute][0].endswith("R")
    return [struct.unpack("3f", struct.pack("3f", *value)) if is_colour else tuple(part / factor for part in value)]


@command(type=1)
def setAttr(plug, *values, type=None):
    node, attribute, factor = _attribute(plug)
    if isinstance(values[0], str) != (type == "string"):
        raise RuntimeError(f"setAttr: the type of {plug} is wrong.")
    node.set(attribute, tuple(value * factor for value in values) if len(values) > 1 else values[0] * factor)
    session.did("setAttr")


@command(time=1, value=1)
def setKeyframe(plug, time, value):
    node, attribute, factor = _attribute(plug)
    build.key(node, attribute, {time: value if attribute.rstrip("XYZ") in ANGLES else value * factor})


@command()
def connectAttr(source, target):
    build.connect(_node(source.partition(".")[0]), *_attribute(target)[:2], source.partition(".")[2])


@command(name=1, parent=1)
def createNode(node_type, name, parent=None):
    if node_type == "mesh":
        return build.mesh_shape(name, _node(parent), build.Surface([], [])).name
    return build.node(node_type, name, parent and _node(parent)).name


@command(name=1, height=1)
def polyCube(name, height=2):
    box = build.cube(name)
    box.shape.surface.points = [(x, y * height / 2, z) for x, y, z in box.shape.surface.points]
    return [box.name, "polyCube1"]


@command(query=0, startupCamera=0)
def camera(name, query, startupCamera):
    return _node(name).is_startup_camera


@command(toSelectedBones=0, edit=0, removeInfluence=1)
def skinCluster(*names, toSelectedBones=False, edit=False, removeInfluence=None):
    """Binds by distance. A removed influence leaves a gap in the logical indices."""
    if edit:
        cluster = _node(names[0])
        cluster.influences = {i: node for i, node in cluster.influences.items() if node is not _node(removeInfluence)}
        kept = [{i: weight for i, weight in row.items() if i in cluster.influences} for row in cluster.weights]
        cluster.weights = [{i: weight / sum(row.values()) for i, weight in row.items()} for row in kept]
        return None
    *joints, mesh = map(_node, names)

    def weigh(*point):
        place = transformed(point, world_matrix(mesh.paths()[0]))
        offsets = [minus(place, world_matrix(joint.paths()[0])[12:15]) for joint in joints]
        nearness = [1 / (1 + dot(offset, offset)) for offset in offsets]
        return [each / sum(nearness) for each in nearness]

    return [build.bind(mesh, joints, weigh).name]


@command(name=1, noRecurse=0)
def createDisplayLayer(members, name, noRecurse):
    return build.display_layer(name, map(_node, members)).name


@command(aimVector=3)
def aimConstraint(target, viewer, aimVector):
    assert tuple(aimVector) == (0, 0, -1)
    build.aim(_node(viewer), _node(target))


@command()
def nodeType(name):
    return _node(name).type


mel_function("attributeExists", lambda attribute, name: _node(name).has(attribute))


@command(clear=0, replace=0)
def select(*names, clear=False, replace=True):
    for name in names:
        find(name.partition(".")[0])
    session.selection = list(names)
    session.did("select")


@command(selection=0, type=1)
def ls(selection=False, type=None):
    types = [type] if isinstance(type, str) else type or []
    for unknown in set(types) - set(allNodeTypes()):
        session.say("warning", f"Unknown object type: {unknown}")
    nodes = (node for node in session.nodes if node.type in types)
    return list(session.selection) if selection else [partial_name((node.paths() or [(node,)])[0]) for node in nodes]


@command(query=0)
def currentTime(time=None, query=False):
    session.time = session.time if query else float(time)
    return session.time


@command(minTime=1, maxTime=1)
def playbackOptions(minTime, maxTime):
    session.start, session.end = float(minTime), float(maxTime)


@command(linear=1, angle=1, time=1)
def currentUnit(linear, angle="degree", time=None):
    assert angle == "degree"
    session.unit, session.fps = linear, {None: session.fps, "film": 24.0}[time]


@command(query=0, state=1, stateWithoutFlush=1, undoName=0)
def undoInfo(query=False, state=None, stateWithoutFlush=None, undoName=False):
    if query:
        return "".join(session.undo_queue[-1:]) if undoName else session.records_undo
    session.records_undo = stateWithoutFlush if state is None else state
    session.undo_queue = session.undo_queue if state is None else []
    return None


@command(version=0, batch=0, cutIdentifier=0, uiLanguage=0)
def about(version=False, batch=False, cutIdentifier=False, uiLanguage=False):
    return not session.interactive if batch else str(session.version) if version else "stand-in"


@command()
def allNodeTypes():
    """A plug-in's types count only once a scene has loaded it."""
    absent = {"aiStandardSurface", "StingrayPBS", "gameFbxExporter", *["openPBRSurface"] * (session.version < 2025)}
    return sorted(set(TYPES) - absent | {node.type for node in session.nodes})


@command(query=0, cmEnabled=0)
def colorManagementPrefs(query, cmEnabled):
    return session.manages_colour


@command(query=0, timeChange=0, time=1)
def keyframe(curves, query, timeChange, time):
    return [float(key) for name in curves for key in _node(name).keys if time[0] <= key <= time[1]] or None


@command(query=0, rootDirectory=0)
def workspace(query, rootDirectory):
    return session.project + "/"


@command(folder=1, filespec=1)
def getFileList(folder, filespec):
    return sorted(fnmatch.filter(os.listdir(folder), filespec))


def save_scene(path):
    """The file only marks the place. The scene stays in memory."""
    open(path, "w").close()
    _saved_scenes[path] = copy.deepcopy({name: getattr(session, name) for name in _SCENE_STATE})
    session.scene_name, session.modified = path, False


@command(query=0, modified=0, sceneName=0, force=0, newFile=0, open=0, exportAll=0, exportSelected=0, type=1, options=1)
def file(path=None, query=False, force=False, type=None, options="", **action):
    if query:
        return session.modified if "modified" in action else session.scene_name
    if "exportAll" in action or "exportSelected" in action:
        return plugins.write_file(path, type, options, "exportSelected" in action)
    if session.modified and not force:
        raise RuntimeError("Unsaved changes.")
    if "open" in action and path not in _saved_scenes:
        raise RuntimeError(f"Error reading file: {path}")
    build.new_scene()
    if "open" in action:
        vars(session).update(copy.deepcopy(_saved_scenes[path]), scene_name=path)
    return path
