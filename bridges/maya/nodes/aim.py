"""Finds what a camera or light is aimed at."""

from __future__ import annotations

import math
from typing import Optional

from ..api.plugs import find_plug, source_of
from ..host import om
from .dag import Node


def target_of(node: Node) -> Optional[str]:
    """The key of the aim of a "Camera and Aim", or of an aim constraint's target, if -Z points at its origin."""
    constraint = source_of(find_plug(node.path.node(), "rotate"))
    if constraint is None or not constraint.hasFn(om.MFn.kAimConstraint):
        return None
    targets = find_plug(constraint, "target")
    indices = [] if targets is None else targets.getExistingArrayAttributeIndices()
    target = source_of(targets.elementByLogicalIndex(indices[0])) if targets is not None and len(indices) == 1 else None
    if target is None or not target.hasFn(om.MFn.kTransform):
        return None
    path = om.MDagPath.getAPathTo(target)
    return path.fullPathName() if _looks_at(node.path, path) else None


def _looks_at(viewer: om.MDagPath, target: om.MDagPath) -> bool:
    own, other = list(viewer.inclusiveMatrix()), list(target.inclusiveMatrix())
    backwards = own[8:11]
    away = [own[index] - other[index] for index in (12, 13, 14)]
    lengths = math.sqrt(sum(part * part for part in backwards) * sum(part * part for part in away))
    return sum(a * b for a, b in zip(backwards, away)) > lengths * (1 - 1e-6)
