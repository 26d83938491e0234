"""The chain of nodes through which a mesh reaches its shape."""

from __future__ import annotations

from typing import List, NamedTuple, Optional

from ..api.graph import identity_of, sources_of, upstream
from ..api.plugs import attribute_of, find_plug, name_of, type_of
from ..host import om

# Where the mesh enters a modelling node, a group node or a transformGeometry, and a shape.
_ENTRIES = ("inputPolymesh", "inputGeometry", "inMesh")
# These lead back to the mesh itself.
_NO_CAUSES = ("originalGeometry", "manipMatrix")


class Step(NamedTuple):
    node: om.MObject
    # None where the mesh is made: by a primitive, a cache, or Combine.
    entry: Optional[om.MPlug]

    @property
    def is_deformer(self) -> bool:
        """Older scenes have a tweak node, usually empty, in every deformed mesh."""
        return self.node.hasFn(om.MFn.kGeometryFilt) and not self.node.hasFn(om.MFn.kTweak)

    @property
    def is_edit(self) -> bool:
        """Whether it can change faces or normals, which deformers and group nodes cannot."""
        return not self.node.hasFn(om.MFn.kGeometryFilt) and not self.node.hasFn(om.MFn.kGroupParts)

    @property
    def label(self) -> str:
        return f'the {type_of(self.node)} "{name_of(self.node)}"'

    def controls(self, *ignored: str) -> List[om.MObject]:
        """The nodes that drive it, other than through the mesh that enters it and the `ignored` attributes."""
        if self.node.hasFn(om.MFn.kMesh):
            return sources_of(self.node, lambda attribute: attribute.startswith("pnts"))
        entry = None if self.entry is None else attribute_of(self.entry)
        skipped = (*_NO_CAUSES, *ignored)
        return sources_of(self.node, lambda attribute: attribute != entry and attribute.split("[")[0] not in skipped)


class History:
    def __init__(self, shape: om.MObject) -> None:
        # From the shape backwards. Side branches, such as a blend shape's targets, are no part of it.
        self.steps: List[Step] = []
        seen = {identity_of(shape)}
        entry = find_plug(shape, "inMesh")
        while entry is not None and entry.isDestination:
            output = entry.source()
            node = output.node()
            if identity_of(node) in seen:
                break
            seen.add(identity_of(node))
            entry = _entry_of(node, output)
            self.steps.append(Step(node, entry))
        nodes = [step.node for step in self.steps]
        # Where the chain ends short of a shape, as at Combine or a plug-in's node, skins may lie anywhere behind it.
        if nodes and not nodes[-1].hasFn(om.MFn.kMesh):
            nodes += upstream(sources_of(nodes[-1]))
        self.clusters = [node for node in nodes if node.hasFn(om.MFn.kSkinClusterFilter)]


def _entry_of(node: om.MObject, output: om.MPlug) -> Optional[om.MPlug]:
    inputs = find_plug(node, "input") if node.hasFn(om.MFn.kGeometryFilt) else None
    if inputs is not None:
        return inputs.elementByLogicalIndex(output.logicalIndex() if output.isElement else 0).child(0)
    return next((plug for plug in (find_plug(node, name) for name in _ENTRIES) if plug is not None), None)
