"""
Saves a scene with Blender's own exporters, each at its defaults, as the benchmark's input files.

    blender -b --factory-startup --python-exit-code 1 --python bench/blender/save.py -- torus|level|props DIR
"""

import os
import sys
from typing import Sequence

import bpy  # pyright: ignore[reportMissingImports]

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))

from scenes import SCENES, clear, level  # noqa: E402

_PROPS = 60


def save(stem: str, formats: Sequence[str]) -> None:
    stem = os.path.abspath(stem)
    if "obj" in formats:
        bpy.ops.wm.obj_export(filepath=f"{stem}.obj")
    if "fbx" in formats:
        bpy.ops.export_scene.fbx(filepath=f"{stem}.fbx", bake_anim=False)
    if "glb" in formats:
        bpy.ops.export_scene.gltf(filepath=f"{stem}.glb")


def save_props() -> None:
    """Small files of 1 to 20 rocks, in each format by turns."""
    for index in range(_PROPS):
        clear()
        level(1 + index % 20)
        save(f"prop-{index:02}", [("fbx", "glb", "obj")[index % 3]])


def main() -> None:
    name, folder = sys.argv[-2:]
    os.makedirs(folder, exist_ok=True)
    os.chdir(folder)
    if name == "props":
        save_props()
        return
    clear()
    SCENES[name]()
    save(name, ("obj", "fbx", "glb") if name == "torus" else ("fbx", "glb"))


if __name__ == "__main__":
    main()
