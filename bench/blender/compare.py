"""
Times our operator and Blender's glTF exporter, each with its defaults, and prints one line of JSON for each scene.

    blender -b --factory-startup --python-exit-code 1 --python bench/blender/compare.py -- --out-dir DIR
"""

import argparse
import json
import os
import statistics
import sys
import time
from typing import Any, Callable, Dict, List

import bpy  # pyright: ignore[reportMissingImports]

_HERE = os.path.dirname(os.path.abspath(__file__))
sys.path[:0] = [_HERE, os.path.join(_HERE, "..", "..")]

from scenes import SCENES, clear  # noqa: E402

from bridges.blender.addon import register  # noqa: E402


def main() -> None:
    parser = argparse.ArgumentParser(prog="compare.py")
    parser.add_argument("--out-dir", required=True)
    parser.add_argument("--scene", action="append", choices=list(SCENES), help="may be repeated; the default is all")
    parser.add_argument("--runs", type=int, default=3, help="the median is reported")
    arguments = parser.parse_args(sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else [])
    os.makedirs(arguments.out_dir, exist_ok=True)
    os.chdir(arguments.out_dir)
    register()
    for export in _exporters("warm-up").values():
        # Starts the daemon, and lets both import their modules.
        export()
    for name in arguments.scene or SCENES:
        clear()
        SCENES[name]()
        bpy.context.view_layer.update()
        figures = _compare(_exporters(name), arguments.runs)
        print("\n" + json.dumps({"scene": name, "blender": bpy.app.version_string, **figures}), flush=True)


def _exporters(stem: str) -> Dict[str, Callable[[], Any]]:
    stem = os.path.abspath(stem)
    return {
        "geopod": lambda: bpy.ops.export_scene.geopod(filepath=f"{stem}.pod"),
        "gltf": lambda: bpy.ops.export_scene.gltf(filepath=f"{stem}.glb", export_format="GLB"),
    }


def _compare(exporters: Dict[str, Callable[[], Any]], runs: int) -> Dict[str, Any]:
    """The two take turns. CPU time is Blender's alone, so ours leaves out the daemon's."""
    walls: Dict[str, List[float]] = {name: [] for name in exporters}
    cpus: Dict[str, List[float]] = {name: [] for name in exporters}
    for _ in range(runs):
        for name, export in exporters.items():
            wall, cpu = time.perf_counter(), time.process_time()
            export()
            walls[name].append(time.perf_counter() - wall)
            cpus[name].append(time.process_time() - cpu)
    median = statistics.median
    times = {name: {"seconds": median(walls[name]), "blenderCpuSeconds": median(cpus[name])} for name in exporters}
    return {**times, "ratio": median(walls["geopod"]) / median(walls["gltf"])}


if __name__ == "__main__":
    main()
