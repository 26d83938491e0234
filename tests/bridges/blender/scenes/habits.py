"""What Blender's users expect of an exporter. Each function works one habit, and returns what it saw."""

import os

import bpy
from build import armature, collection, cube, reset, setting
from clips import _character
from geopod.blender.ui.form import form
from geopod.common import dialogs


def _holder():
    bpy.ops.geopod.load_options()
    return bpy.context.window_manager.geopod


def _warnings():
    return [warning.message for warning in form.last_export.warnings]


def _error_of(operator, **arguments):
    try:
        operator(**arguments)
    except RuntimeError as error:
        return str(error)


def _reopen(name):
    bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath(name))
    bpy.ops.wm.open_mainfile(filepath=os.path.abspath(name))


def textured_character():
    _character()
    body = bpy.data.objects["Body"]
    for corner, loop in zip(body.data.uv_layers.new().data, body.data.loops):
        point = body.data.vertices[loop.vertex_index].co
        corner.uv = (point.x + point.y / 2, point.z / 2)
    os.makedirs("art", exist_ok=True)
    image = setting(bpy.data.images.new("skin", 4, 4), filepath_raw=os.path.abspath("art/skin.png"), file_format="PNG")
    image.save()
    tree = setting(bpy.data.materials.new("Skin"), use_nodes=True).node_tree
    node = setting(tree.nodes.new("ShaderNodeTexImage"), image=bpy.data.images.load(image.filepath_raw))
    tree.links.new(node.outputs["Color"], tree.nodes["Principled BSDF"].inputs["Base Color"])
    body.data.materials.append(bpy.data.materials["Skin"])


def character():
    textured_character()
    bpy.ops.export_scene.geopod(filepath="script/hero.pod", preset="cocos3d", clips="joined", textures="copy")
    seen = {"warnings": _warnings(), "current": dialogs.get_options()["eEngine"]}
    bpy.ops.export_scene.geopod(filepath="some/hero.pod", clips="SEPARATE", clip_names="Run;W*")
    seen["refused"] = [
        _error_of(bpy.ops.export_scene.geopod, filepath="bad.pod", **arguments)
        for arguments in ({"preset": "cocos"}, {"clips": "every"}, {"use_scene_settings": True})
    ]
    holder = _holder()
    holder.option_clips, holder.option_textures, holder.option_matrices = "1", "2", True
    holder.option_engine = "5"
    bpy.ops.export_scene.geopod(filepath="dialog/hero.pod")
    return seen


def remembered():
    cube("Box")
    _holder().option_engine = "5"
    _holder().option_clip_ranges = "Still=0-0"
    _reopen("kept.blend")
    dialogs.use_configuration("gles2")
    bpy.ops.export_scene.geopod(filepath="plain.pod")
    bpy.ops.export_scene.geopod(filepath="kept.pod", use_scene_settings=True)
    holder = _holder()
    seen = [[holder.option_bone_limit, holder.option_clip_ranges]]
    bpy.ops.geopod.use_earlier_options()
    return [*seen, [holder.option_bone_limit, holder.option_clip_ranges]]


def strangers_file(acting):
    """`acting` are the lines of options that would run a script and a command, and merge."""
    cube("Box")
    bpy.context.scene["geopod_settings"] = {"options": acting + "uiBoneLimit=21\n", "use_selection": "yes"}
    _reopen("stranger.blend")
    dialogs.set_options({"sClPostArgs": "mine"})
    bpy.ops.export_scene.geopod(filepath="stranger-script.pod", use_scene_settings=True)
    _holder()
    bpy.ops.export_scene.geopod(filepath="stranger-dialog.pod")
    seen = {"options": dialogs.get_options(), "warnings": _warnings(), "damaged": []}
    seen["kept"] = bpy.context.scene["geopod_settings"]["options"]
    for damaged in (7, [1, 2], {"options": 3}, {"options": "uiBoneLimit=many\n"}):
        bpy.context.scene["geopod_settings"] = damaged
        form.open(bpy.context.scene)
        seen["damaged"].append([form.values["uiBoneLimit"], form.refusal])
    return seen


def properties():
    box, bones = cube("Box"), armature("Rig")
    cube("Plain")
    box["health"], box["name"], box["tint"], box["target"] = 7, 'Tür "A"', (1.0, 0.5, 0.0), bones
    box["loot"] = {"gold": 2.5, "items": ["key", "map"], "odds": float("inf")}
    box.data["health"], box.data["solid"] = 1, 1
    bpy.types.Object.some_addon = bpy.props.IntProperty()
    box.some_addon = 3
    bones.pose.bones["Upper"]["socket"] = "hand"
    box.data.materials.append(bpy.data.materials.new("Wood"))
    bpy.data.materials["Wood"]["sound"] = "thud"
    bpy.context.scene["level"] = 3
    bpy.context.scene["geopod_settings"] = {"options": "cS=2\n"}
    bpy.ops.export_scene.geopod(filepath="no-properties.pod")
    with open("own.py", "w") as script, open("own.txt", "w") as options:
        script.write("def DefineNodeUserData(object):\n    return 'called' if object.name == 'Box' else None\n")
        options.write("bExportUserData=1\nsScriptFile=own.py\nbCustomProperties=1\n")
    bpy.ops.export_scene.geopod(filepath="both.pod", options_file="own.txt")
    bpy.ops.export_scene.geopod(filepath="properties.pod", use_custom_properties=True)
    return _warnings()


def collections(acting):
    if bpy.app.version < (4, 2):
        return None
    props = collection("Props", cube("Crate"), linked=True)
    props.children.link(collection("Small", cube("Cup")))
    cube("Floor")
    layer = bpy.context.view_layer
    layer.active_layer_collection = layer.layer_collection.children["Props"]
    bpy.ops.collection.exporter_add(name="GEOPOD_FH_pod")
    settings = setting(props.exporters[0].export_properties, engine="cocos3d")
    with open("acting.txt", "w") as file:
        file.write(acting)
    settings["options_file"] = os.path.abspath("acting.txt")
    bpy.context.scene["geopod_settings"] = {"options": acting + "fScale=2\n"}

    def export_to(path):
        exporter = bpy.data.collections["Props"].exporters[0]
        (exporter if hasattr(exporter, "filepath") else exporter.export_properties).filepath = path
        _reopen("collections.blend")
        return _error_of(bpy.ops.wm.collection_export_all)

    with open("main.cpp", "w") as file:
        file.write("int main() {}")
    errors = [export_to("//props.pod")]
    export_to("//main.cpp")
    # Blender only counts the failures of an export of all collections.
    errors.append(_error_of(bpy.ops.export_scene.geopod_collection, filepath="//main.cpp", collection="Props"))
    bpy.context.view_layer.layer_collection.children["Props"].exclude = True
    errors.append(_error_of(bpy.ops.export_scene.geopod_collection, filepath="none.pod", collection="Props"))
    known = bpy.ops.export_scene.geopod_collection.get_rna_type().properties
    menus = ("engine", "clips", "textures")
    choices = {name: [[item.identifier, item.name] for item in known[name].enum_items][1:] for name in menus}
    return {"errors": errors, "choices": choices}


def work_all(acting):
    seen = {}
    for habit, *arguments in ([character], [remembered], [strangers_file, acting], [properties], [collections, acting]):
        bpy.ops.wm.read_homefile(use_empty=True)
        reset()
        dialogs.use_configuration("default")
        seen[habit.__name__] = habit(*arguments)
    return seen
