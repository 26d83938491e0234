"""Bakes the benchmark's deforming scenes, and records where Blender itself has their vertices."""

import os

import bpy
import deforming
from build import animate, grid, modify, reset, rig
from harness import export

BAKE = {"bBakeDeformers": 1}


def _with_motion(name, outcome):
    motion = os.path.abspath(f"{name}.motion")
    deforming.save_motion(motion)
    return {**outcome, "motion": motion}


def export_all():
    outcomes = {}
    for name in ("flag", "shape_keys", "twist", "cloth", "forearm"):
        deforming.build(name, 0.5)
        outcomes[name] = _with_motion(name, export(name, BAKE))
    deforming.build("shape_keys", 0.5)
    bpy.ops.export_scene.gltf(filepath=os.path.abspath("keys.glb"))
    bpy.ops.export_scene.fbx(
        filepath=os.path.abspath("keys.fbx"),
        bake_anim_use_all_actions=False,
        bake_anim_use_nla_strips=False,
        bake_anim_simplify_factor=0,
        apply_scale_options="FBX_SCALE_ALL",
    )
    outcomes["files"] = _with_motion("files", {"folder": os.getcwd()})
    reset()
    animate(modify(grid("Growing"), "ARRAY"), "count", 5)
    rig()
    outcomes["growing"] = export("growing", BAKE)
    return outcomes
