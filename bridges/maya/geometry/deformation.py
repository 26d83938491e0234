"""Finds what deforms a mesh besides one linear skin. Probes are samples, and can miss a blink."""

from __future__ import annotations

from array import array
from operator import sub
from typing import Dict, List, Optional

from ..api.graph import Clock
from ..api.plugs import choice, find_plug, is_driven, name_of, number
from ..api.units import flatten
from ..host import om
from .history import History, Step
from .skin import Skin

# Of the mesh's size. A lattice that moves with its mesh leaves this much noise at most.
_NOISE = 1e-4


class Deformation:
    """The graph says what could change. Where that is cheap to settle, `sample` then sees whether it does."""

    def __init__(self, shape: om.MDagPath, history: History, skin: Optional[Skin], clock: Clock) -> None:
        self._shape = shape
        self._skin = skin
        self._clock = clock
        # Each of these lists holds a few words for each node.
        self._certain: List[str] = []
        self._doubted: List[str] = []
        self._possible: List[str] = []
        self._blend_shapes: List[_BlendShape] = []
        self._first_points: Optional[array[float]] = None
        self._skin_moves = bool(skin and clock.drives(Step(skin.node, None).controls("input")))
        if skin:
            self._judge_skin(skin.node)
        if clock.drives(Step(shape.node(), None).controls()):
            (self._certain if skin else self._doubted).append("the keys on its vertices")
        for place, step in enumerate(history.steps):
            if not skin or place != skin.place:
                self._judge(step, follows_skin=bool(skin and place < skin.place))

    @property
    def may_deform(self) -> bool:
        return bool(self._certain or self._doubted or self._possible or self._blend_shapes)

    def causes(self) -> List[str]:
        """What is known to deform it in the frames that were sampled."""
        return [*(each.label() for each in self._blend_shapes if each.changed), *self._certain]

    def suspects(self) -> List[str]:
        return self.causes() or [*self._doubted, *self._possible]

    def sample(self) -> None:
        for blend_shape in self._blend_shapes:
            blend_shape.sample()
        if self._doubted and self._has_changed():
            self._certain += self._doubted
            self._doubted = []

    def _judge_skin(self, cluster: om.MObject) -> None:
        if choice(cluster, "skinningMethod", 0):
            label = f'the dual quaternions of "{name_of(cluster)}"'
            (self._certain if self._skin_moves else self._possible).append(label)
        if number(cluster, "envelope", 1) != 1 or is_driven(cluster, "envelope"):
            self._possible.append(f'the envelope of "{name_of(cluster)}"')
        binds = find_plug(cluster, "bindPreMatrix")
        if binds is not None and binds.numConnectedElements():
            self._possible.append(f'the driven bindPreMatrix of "{name_of(cluster)}"')

    def _judge(self, step: Step, follows_skin: bool) -> None:
        if step.is_deformer and number(step.node, "envelope", 1) == 0 and not is_driven(step.node, "envelope"):
            return
        is_blend_shape = step.node.hasFn(om.MFn.kBlendShape)
        if is_blend_shape and self._clock.drives(step.controls()):
            self._blend_shapes.append(_BlendShape(step.node))
        controls = step.controls("weight", "envelope") if is_blend_shape else step.controls()
        # Other deformers work in world space, so a mesh also deforms by moving through them.
        is_field = step.is_deformer and not is_blend_shape
        is_moving = self._clock.drives([*controls, *([self._shape.transform()] if is_field else [])])
        if follows_skin and (is_moving or (is_field and self._skin_moves)):
            self._certain.append(step.label)
        elif is_moving:
            self._doubted.append(step.label)
        elif is_field or (follows_skin and (step.is_deformer or step.is_edit)):
            self._possible.append(step.label)

    def _has_changed(self) -> bool:
        """Whether the mesh that enters the skin, or else the shape, differs from the first frame's."""
        data = self._skin.undeformed() if self._skin else self._shape
        try:
            points = flatten(om.MFnMesh(data).getPoints(om.MSpace.kObject))
        except RuntimeError:
            # It has no vertices at this frame.
            return True
        first = self._first_points = self._first_points or points
        if len(points) != len(first):
            return True
        return points != first and max(map(abs, map(sub, points, first))) > _NOISE * _size_of(first)


def _size_of(points: array[float]) -> float:
    return max(max(points[axis::3]) - min(points[axis::3]) for axis in range(3))


class _BlendShape:
    """Animators key every target, so only a weight that really changes counts."""

    def __init__(self, node: om.MObject) -> None:
        self.changed: Dict[str, None] = {}
        self._node = node
        holder = om.MFnDependencyNode(node)
        weights = holder.findPlug("weight", False)
        elements = map(weights.elementByLogicalIndex, weights.getExistingArrayAttributeIndices())
        self._plugs = [plug for plug in (holder.findPlug("envelope", False), *elements) if plug.isDestination]
        self._first = [plug.asDouble() for plug in self._plugs]

    def sample(self) -> None:
        for plug, first in zip(self._plugs, self._first):
            if abs(plug.asDouble() - first) > _NOISE:
                self.changed[plug.partialName(useAlias=True, useLongNames=True)] = None

    def label(self) -> str:
        names = list(self.changed)
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        return f'the blend shape "{name_of(self._node)}" ({", ".join(names[:3])}{more})'
