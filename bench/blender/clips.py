"""
Builds a character with 76 actions, and one with a single action of their total length. Saves each as FBX and GLB, or
times their exports and prints a line of JSON.

    blender -b --factory-startup --python-exit-code 1 --python bench/blender/clips.py -- save|time DIR
"""

import json
import math
import os
import statistics
import sys
import time
from typing import Any, List

import bpy  # pyright: ignore[reportMissingImports]

_HERE = os.path.dirname(os.path.abspath(__file__))
sys.path[:0] = [_HERE, os.path.join(_HERE, "..", "..")]

from scenes import skinned_tube  # noqa: E402

from bridges.blender.addon import register  # noqa: E402

_BONES, _CLIPS, _FRAMES = 40, 76, 30
_RUNS = 3


def build(clips: int) -> None:
    """Every bone turns throughout, and the first also moves. Each action is stashed, as exporters want it."""
    bpy.data.batch_remove([*bpy.data.objects, *bpy.data.meshes, *bpy.data.actions])
    rig = skinned_tube(_BONES, 50, 99)
    length = _CLIPS * _FRAMES // clips
    for clip in range(clips):
        for frame in (*range(1, length, 10), length):
            _key_pose(rig, frame, clip * length + frame)
        animation = rig.animation_data
        animation.action.name = f"Clip {clip:02}"
        track = animation.nla_tracks.new()
        track.strips.new(animation.action.name, 1, animation.action)
        track.mute, animation.action = True, None


def _key_pose(rig: Any, frame: int, phase: int) -> None:
    for index, bone in enumerate(rig.pose.bones):
        bone.rotation_quaternion = (1, 0.05 * math.sin(phase * (index + 1)), 0.05 * math.cos(phase + index), 0)
        bone.keyframe_insert("rotation_quaternion", frame=frame)
    rig.pose.bones[0].location = (math.sin(phase), 0, 0)
    rig.pose.bones[0].keyframe_insert("location", frame=frame)


def seconds_to_export(stem: str) -> float:
    with open(f"{stem}.txt", "w") as file:
        file.write("eClips=1\n")
    times: List[float] = []
    # The first run starts the daemon.
    for _ in range(_RUNS + 1):
        start = time.perf_counter()
        bpy.ops.export_scene.geopod(filepath=f"{stem}.pod", options_file=f"{stem}.txt")
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])


def main() -> None:
    task, folder = sys.argv[-2:]
    register()
    seconds: List[float] = []
    for clips in (_CLIPS, 1):
        build(clips)
        stem = os.path.abspath(os.path.join(folder, f"clips-{clips}"))
        if task == "time":
            seconds.append(seconds_to_export(stem))
            continue
        bpy.ops.export_scene.fbx(filepath=f"{stem}.fbx", add_leaf_bones=False, bake_anim_use_nla_strips=False)
        bpy.ops.export_scene.gltf(filepath=f"{stem}.glb", export_frame_range=False)
    print("\n" + json.dumps({"seconds": seconds}), flush=True)


if __name__ == "__main__":
    main()
