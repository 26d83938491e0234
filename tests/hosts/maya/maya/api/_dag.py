import math

from maya_standin import graph
from maya_standin.api_support import Counted, expect
from maya_standin.evaluate import world_matrix
from maya_standin.session import session

from ._nodes import MFnDependencyNode, MObject
from ._values import MMatrix, MSpace, MVector


class MDagPath(Counted):
    def __init__(self, nodes):
        self._nodes = nodes

    @staticmethod
    def getAPathTo(node):
        return MDagPath(expect(node, MObject)._as("kDagNode").paths()[0])

    def node(self):
        return MObject(self._nodes[-1])

    def transform(self):
        return MObject(next(node for node in reversed(self._nodes) if "kTransform" in node.kinds))

    def fullPathName(self):
        return graph.full_name(self._nodes)

    def partialPathName(self):
        return graph.partial_name(self._nodes)

    def inclusiveMatrix(self):
        return MMatrix(world_matrix(self._nodes))

    def isInstanced(self):
        return len(self._nodes[-1].paths()) > 1

    def instanceNumber(self):
        return self._nodes[-1].paths().index(self._nodes)

    def isVisible(self):
        def is_overridden(node):
            return node.get("overrideEnabled") and not node.get("overrideVisibility")

        return all(node.get("visibility") >= 1 and not is_overridden(node) for node in self._nodes)


class MItDag(Counted):
    def __init__(self):
        # The world comes first.
        self._left = [(), *graph.all_paths()][::-1]

    def isDone(self):
        return not self._left

    def getPath(self):
        return MDagPath(self._left[-1])

    def next(self):
        self._left.pop()


class MFnDagNode(MFnDependencyNode):
    def __init__(self, path):
        self._path = path._nodes if isinstance(expect(path, MDagPath, MObject), MDagPath) else None
        self._node = self._path[-1] if self._path else path._as("kDagNode")

    def parentCount(self):
        return len(list(filter(None, self._node.parents)))

    def parent(self, index):
        return MObject(list(filter(None, self._node.parents))[index])

    @property
    def isIntermediateObject(self):
        return self._node.get("intermediateObject")


class MFnCamera(MFnDagNode):
    def __init__(self, path):
        super().__init__(path)
        MObject(self._node)._as("kCamera")

    @property
    def nearClippingPlane(self):
        return self._node.get("nearClipPlane")

    @property
    def farClippingPlane(self):
        return self._node.get("farClipPlane")

    def isOrtho(self):
        return self._node.get("orthographic")

    def viewDirection(self, space):
        return MVector(-part for part in (world_matrix(self._path)[8:11] if space == MSpace.kWorld else (0, 0, 1)))

    def horizontalFieldOfView(self):
        return self._angle(self._node.get("horizontalFilmAperture"))

    def verticalFieldOfView(self):
        return self._angle(self._node.get("verticalFilmAperture"))

    def getPortFieldOfView(self, width, height):
        """A view's, which shows more than a render by its overscan."""
        aspect = expect(width, int) / expect(height, int)
        inches = self._fitted_height(aspect) * self._node.get("overscan")
        return self._angle(inches * aspect), self._angle(inches)

    def getRenderingFrustum(self, aspect):
        """At the near plane."""
        top = math.tan(self._angle(self._fitted_height(expect(aspect, float))) / 2) * self._node.get("nearClipPlane")
        return -top * aspect, top * aspect, -top, top

    def _fitted_height(self, aspect):
        heights = self._node.get("horizontalFilmAperture") / aspect, self._node.get("verticalFilmAperture")
        # Fill, horizontal, vertical and overscan.
        return (min(heights), *heights, max(heights))[self._node.get("filmFit")] * self._node.get("cameraScale")

    def _angle(self, inches):
        return 2 * math.atan(inches * 25.4 / 2 / self._node.get("focalLength"))


class MSelectionList(Counted):
    def __init__(self):
        self._names = []

    def length(self):
        return len(self._names)

    def getDependNode(self, index):
        return MObject(graph.find(self._names[index].partition(".")[0])[-1])

    def getDagPath(self, index):
        name, _, component = self._names[index].partition(".")
        path = graph.find(name)
        if "kDagNode" not in path[-1].kinds:
            raise TypeError("item is not a DAG path")
        return MDagPath((*path, path[-1].shape) if component and "kTransform" in path[-1].kinds else path)


class MGlobal(Counted):
    kInteractive, kBatch = 0, 1

    @staticmethod
    def mayaState():
        return MGlobal.kInteractive if session.interactive else MGlobal.kBatch

    @staticmethod
    def isZAxisUp():
        return session.up_axis == "z"

    @staticmethod
    def getActiveSelectionList():
        selection = MSelectionList()
        selection._names = list(session.selection)
        return selection

    @staticmethod
    def setActiveSelectionList(selection):
        session.selection = list(expect(selection, MSelectionList)._names)

    @staticmethod
    def displayInfo(text):
        session.say("info", expect(text, str))

    @staticmethod
    def displayWarning(text):
        session.say("warning", expect(text, str))

    @staticmethod
    def displayError(text):
        session.say("error", expect(text, str))
