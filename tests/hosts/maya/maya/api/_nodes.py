import struct

from maya_standin.api_support import Array, Counted, Owner, expect, refuse
from maya_standin.evaluate import output_surface
from maya_standin.node_types import CLASSIFICATIONS, TYPES

from ._values import MMatrix

_DATA_KINDS = ["kMeshData", "kMatrixData", "kMeshVertComponent", "kMeshPolygonComponent"]
_KINDS = sorted({kind for _, kind, _ in TYPES.values() if kind}) + _DATA_KINDS
MFn = type("MFn", (), {kind: code for code, kind in enumerate(_KINDS)})


class MObject(Counted):
    """A node, or data of some kind."""

    def __init__(self, item, kind=None):
        if isinstance(item, MObject):
            self._item, self._kinds = item._item, item._kinds
        else:
            self._item, self._kinds = item, set() if item is None else {kind} if kind else item.kinds

    def isNull(self):
        return self._item is None

    def hasFn(self, code):
        return _KINDS[code] in self._kinds

    def _as(self, kind):
        return self._item if kind in self._kinds else refuse()


class MObjectHandle(Counted):
    def __init__(self, node):
        self._node = expect(node, MObject)._item

    def hashCode(self):
        return id(self._node)


class MPlug(Counted):
    def __init__(self, node, attribute):
        self._node, self._attribute = node, attribute

    def _children(self):
        if self._attribute.endswith("]") and self._attribute.startswith(("input[", "target[")):
            first = "inputGeometry" if self._attribute.startswith("input") else "targetParentMatrix"
            return [f"{self._attribute}.{first}"]
        return self._node.components.get(self._attribute, [])

    @property
    def isCompound(self):
        return bool(self._children())

    @property
    def isDestination(self):
        return self._attribute in self._node.inputs

    @property
    def isElement(self):
        return self._attribute.endswith("]")

    def logicalIndex(self):
        return int(self._attribute.rpartition("[")[2][:-1]) if self.isElement else refuse("The plug is no element")

    def numConnectedElements(self):
        return sum(name.startswith(self._attribute + "[") for name in self._node.inputs)

    def partialName(self, useAlias=False, useLongNames=False):
        assert useLongNames, "The stand-in has no short names"
        return self._node.aliases.get(self._attribute, self._attribute) if useAlias else self._attribute

    def numChildren(self):
        return len(self._children() or refuse("The plug is not a compound"))

    def child(self, index):
        return MPlug(self._node, self._children()[index])

    def elementByLogicalIndex(self, index):
        return MPlug(self._node, f"{self._attribute}[{expect(index, int)}]")

    def getExistingArrayAttributeIndices(self):
        names = [name for name in (*self._node.values, *self._node.inputs) if name.startswith(self._attribute + "[")]
        return Array(sorted({int(name.split("[")[1].split("]")[0]) for name in names}))

    def source(self):
        return MPlug(self._node.inputs[self._attribute], self._node.fed_from[self._attribute])

    def node(self):
        return MObject(self._node)

    def asDouble(self):
        value = self._node.get(self._attribute)
        if not isinstance(value, (int, float)):
            refuse("Data is not a number")
        # Colours are single precision.
        return struct.unpack("f", struct.pack("f", value))[0] if self._attribute[-1] in "RGB" else float(value)

    def asInt(self):
        return int(expect(self._node.get(self._attribute), int))

    def asString(self):
        return expect(self._node.get(self._attribute), str)

    def asMObject(self):
        if self._attribute.endswith(".inputGeometry") and self.isDestination:
            return MObject(output_surface(self._node.inputs[self._attribute]), "kMeshData")
        return MObject(self._node.get(self._attribute) or refuse("The plug holds no data"), "kMatrixData")


class MFnDependencyNode(Counted):
    def __init__(self, node):
        self._node = expect(node, MObject)._item

    @property
    def typeName(self):
        return self._node.type

    def name(self):
        return self._node.name

    @staticmethod
    def classification(node_type):
        return CLASSIFICATIONS.get(node_type, "")

    def hasAttribute(self, attribute):
        return self._node.has(expect(attribute, str))

    def getConnections(self):
        """It fails where there is none, as in C++, which is the worse of the two things that Python's may do."""
        if not self._node.inputs and self._node.type == "transform":
            refuse("Unexpected Internal Failure")
        return Owner(MPlug(self._node, attribute) for attribute in self._node.inputs)

    def findPlug(self, attribute, wantNetworkedPlug):
        return MPlug(self._node, attribute) if self._node.has(attribute) else refuse("Cannot find the plug")


class MFnMatrixData(Counted):
    def __init__(self, data):
        self._numbers = expect(data, MObject)._as("kMatrixData")

    def matrix(self):
        return MMatrix(self._numbers)
