"""Scenes with several actions. Each function builds one, and returns the cases to export from it."""

import os
import sys
from unittest import mock

import bpy
import harness
from build import animate, armature, constrain, cube, keys, limb, modify, reset, select, setting, shape_key, thing

JOINED, SEPARATE = {"eClips": 1}, {"eClips": 2}


def _finish(owner, name, keep):
    """Names the active action and keeps it: `active`, `stashed`, `pushed` down or with a `fake` user."""
    animation = owner.animation_data
    action = setting(animation.action, name=name, use_fake_user=keep == "fake")
    if keep in ("stashed", "pushed"):
        track = setting(animation.nla_tracks.new(), mute=keep == "stashed")
        track.strips.new(name, int(action.frame_range[0]), action)
    if keep != "active":
        animation.action = None
    return action


def _to_rest(rig):
    for bone in rig.pose.bones:
        bone.matrix_basis.identity()


def _character(keep=("stashed", "fake", "active")):
    """Each action has its own range and channels, and none starts in the rest pose."""
    rig = armature("Rig", bend=0)
    modify(limb("Body", parent=rig), "ARMATURE", object=rig)
    lower, upper = rig.pose.bones
    keys(upper, "rotation_quaternion", {3: (0.9, 0.4, 0, 0.1), 8: (0.7, 0.1, 0.7, 0)})
    keys(lower, "location", {3: (0, 0.5, 0), 8: (1, 0, 0)})
    _finish(rig, "Jump", keep[0])
    _to_rest(rig)
    keys(lower, "rotation_quaternion", {10: (0.8, 0, 0, 0.6), 13: (0.8, 0.6, 0, 0)})
    _finish(rig, "Run", keep[1])
    _to_rest(rig)
    keys(upper, "scale", {1: (1.5, 1.5, 1.5), 9: (0.5, 0.5, 0.5)})
    _finish(rig, "Walk", keep[2])
    return rig


def _strip_state(strip):
    plain = [each.identifier for each in strip.bl_rna.properties if each.type not in ("POINTER", "COLLECTION")]
    inner = [_strip_state(each) for each in strip.strips]
    return [strip.action and strip.action.name, {name: getattr(strip, name) for name in plain}, inner]


def _animation_state():
    def of_owner(owner):
        data = owner.animation_data
        return data and [
            data.action and data.action.name,
            getattr(getattr(data, "action_slot", None), "identifier", None),
            [data.use_nla, data.use_tweak_mode, data.action_influence, data.action_blend_type],
            [
                [track.name, track.mute, track.is_solo, list(map(_strip_state, track.strips))]
                for track in data.nla_tracks
            ],
        ]

    return {
        "owners": {owner.name: of_owner(owner) for owner in (*bpy.data.objects, *bpy.data.shape_keys)},
        "actions": {action.name: [action.users, action.use_fake_user] for action in bpy.data.actions},
    }


def _export(name, options=None, **arguments):
    before = _animation_state()
    outcome = harness.export(name, options, **arguments)
    outcome["before"].update(before)
    outcome["after"].update(_animation_state())
    return outcome


def _surfaces(rig):
    """Blender's own evaluation of the first, a middle and the last frame of each action, played from rest."""
    surfaces = {}
    for action in bpy.data.actions:
        rig.animation_data.action = action
        if hasattr(action, "slots"):
            rig.animation_data.action_slot = action.slots[0]
        _to_rest(rig)
        first, last = map(int, action.frame_range)
        surfaces[action.name] = {}
        for frame in (first, first + 2, last):
            bpy.context.scene.frame_set(frame)
            path = surfaces[action.name][frame - first] = os.path.abspath(f"{action.name}-{frame}.obj")
            harness.write_surface(path)
    rig.animation_data.action = None
    _to_rest(rig)
    harness.write_surface("rest.obj")
    return {"surfaces": surfaces, "rest": os.path.abspath("rest.obj")}


def three_actions():
    rig = _character()
    bpy.context.scene.frame_set(5)
    rig.pose.bones["Lower"].location.x = 0.25
    cases = {
        "current": _export("current"),
        "joined": _export("joined", JOINED),
        "separate": _export("separate", SEPARATE),
        "named": _export("named", {"sClipNames": "Run"}),
        "misnamed": _export("misnamed", {**JOINED, "sClipNames": "Fly"}),
        "failing": _export("failing", JOINED, script="def DefineNodeUserData(object):\n    return 1 / 0\n"),
    }
    return {**cases, "expected": _surfaces(rig)}


def through_files():
    _to_rest(_character(("stashed", "stashed", "stashed")))
    bpy.ops.export_scene.fbx(filepath=os.path.abspath("rig.fbx"), add_leaf_bones=False, bake_anim_simplify_factor=0)
    # Debian's Blender 3.4 has a newer numpy than its glTF exporter was written for.
    numpy = __import__("numpy")
    vars(numpy).setdefault("bool", bool)
    bpy.ops.export_scene.gltf(filepath=os.path.abspath("rig.glb"))
    return {"files": {"fbx": os.path.abspath("rig.fbx"), "glb": os.path.abspath("rig.glb")}}


def overlapping_strips():
    _character(("pushed", "pushed", "pushed"))
    door = animate(cube("Door"), "location", (3, 0, 0))
    _finish(door, "Open", "pushed")
    _finish(animate(door, "location", (0, 3, 0)), "Slide", "pushed")
    return {"strips": _export("strips"), "strips_joined": _export("strips_joined", JOINED)}


def tweaking():
    rig = _character(("pushed", "stashed", "active"))
    animation = setting(rig.animation_data, action_influence=0.5, action_blend_type="ADD")
    animation.nla_tracks.active = animation.nla_tracks[0]
    setting(animation.nla_tracks[0].strips[0], select=True)
    animation.use_tweak_mode = True
    return {"tweaking": _export("tweaking", JOINED)}


def rest_position():
    armature("Rig").data.pose_position = "REST"
    return {"rest": _export("rest"), "rest_joined": _export("rest_joined", JOINED)}


def keys_past_the_end():
    keys(cube("Long"), "location", {1: (0, 0, 0), 30: (9, 0, 0)})
    keys(cube("Loop"), "location", {1: (0, 0, 0), 5: (1, 0, 0), 10: (0, 0, 0)})
    return {"long": _export("long"), "long_joined": _export("long_joined", JOINED)}


def props():
    """Objects' own actions, of which one is known only by its fake user, and one is for a shape key."""
    door = keys(cube("Door", (5, 0, 0)), "rotation_euler", {1: (0, 0, 1), 4: (0, 0, 0)})
    _finish(door, "Close", "fake")
    _finish(keys(door, "rotation_euler", {1: (0, 0, 0), 6: (0, 0, 1)}), "Open", "active")
    face = cube("Face")
    shape_key(face, 0, 1, {1: 0.0, 3: 1.0})
    _finish(face.data.shape_keys, "Smile", "stashed")
    bpy.data.objects.remove(animate(cube("Deleted"), "location", (1, 0, 0)))
    select(door)
    return {"props": _export("props", JOINED), "props_selected": _export("props_selected", JOINED, use_selection=True)}


def homeless():
    _finish(animate(cube("First"), "location", (1, 0, 0)), "Spare", "fake")
    bpy.data.objects.remove(bpy.data.objects["First"])
    for name in ("Second", "Third"):
        animate(cube(name), "scale", (2, 2, 2))
    return {"homeless": _export("homeless", JOINED)}


def driven_by_another_rig():
    """Only the mesh is selected. Its rig has no action, and copies one that has."""
    control = _character()
    follower = armature("Follower", bend=0)
    for bone in follower.pose.bones:
        constrain(bone, "COPY_TRANSFORMS", target=control, subtarget=bone.name)
    body = limb("Copy", parent=follower)
    modify(body, "ARMATURE", object=follower)
    select(body)
    return {"driven": _export("driven", JOINED, use_selection=True)}


def cancelled():
    """The user stops the export in the second clip. One strip is trimmed, stretched and repeated."""
    rig = _character(("stashed", "pushed", "stashed"))
    strip = rig.animation_data.nla_tracks[0].strips[0]
    setting(strip, use_sync_length=True, action_frame_end=6, scale=1.5, repeat=2, blend_in=1)
    common = sys.modules["geopod.common"]
    progress = common.SceneWriter.progress

    def stop_in_run(writer, fraction, stage):
        if stage == "Reading the animation" and rig.animation_data.action.name == "Run":
            raise common.Cancelled()
        progress(writer, fraction, stage)

    with mock.patch.object(common.SceneWriter, "progress", stop_in_run):
        stopped = _export("cancelled", JOINED)
    return {"cancelled": stopped, "after_cancelling": _export("after_cancelling", JOINED)}


def slots():
    """One action that moves two objects, each by a slot of its own."""
    if not hasattr(bpy.types, "ActionSlot"):
        return {}
    hand, lid = thing("Hand"), thing("Lid")
    action = _finish(keys(hand, "location", {1: (0, 0, 0), 4: (3, 0, 0)}), "Reach", "fake")
    lid.animation_data_create().action = action
    lid.animation_data.action_slot = action.slots.new("OBJECT", "Lid")
    keys(lid, "location", {2: (0, 0, 0), 7: (0, 0, 5)})
    lid.animation_data.action = None
    _finish(keys(hand, "location", {1: (0, 0, 0), 2: (-1, 0, 0)}), "Wave", "active")
    return {"slots": _export("slots", JOINED)}


def export_all():
    cases = {}
    scenes = (three_actions, through_files, overlapping_strips, tweaking, rest_position, keys_past_the_end)
    for build in (*scenes, props, homeless, driven_by_another_rig, cancelled, slots):
        reset()
        cases.update(build())
    return cases
