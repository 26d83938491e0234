"""Chooses where and when the host's own evaluation is sampled, for the daemon to check the POD against."""

from array import array
from typing import List

from ..plan import Plan

# Uneven, so that a looping motion is not caught only where it passes through its rest pose.
_MOMENTS = (0.0, 0.19, 0.5, 0.71, 1.0)
_DEFORMING_VERTICES_IN_ALL = 400
_LEAST_DEFORMING_VERTICES = 24
_RIGID_VERTICES = 4
_GOLDEN_RATIO = 0.6180339887498949


def probe_frames(plan: Plan, frame_count: int) -> List[int]:
    """A few of `plan.frames(frame_count)`, in order, with the first and last. None, when the plan wants no probes."""
    if not plan.probes:
        return []
    frames = plan.frames(frame_count)
    return sorted({frames[round(moment * (len(frames) - 1))] for moment in _MOMENTS})


def probe_vertices(vertex_count: int, deforming: bool, deforming_meshes: int = 1) -> "array[int]":
    """Vertex indices in rising order. The scene's `deforming_meshes` share a few hundred; a rigid mesh gets four."""
    share = max(_LEAST_DEFORMING_VERTICES, _DEFORMING_VERTICES_IN_ALL // max(1, deforming_meshes))
    wanted = share if deforming else _RIGID_VERTICES
    if vertex_count <= wanted:
        return array("I", range(vertex_count))
    # One from each equal stretch of the list. A fixed step would walk down a single column of a grid.
    starts = [stretch * vertex_count // wanted for stretch in range(wanted + 1)]
    return array("I", [starts[i] + int(i * _GOLDEN_RATIO % 1 * (starts[i + 1] - starts[i])) for i in range(wanted)])
