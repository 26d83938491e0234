from maya_standin import api_support as _support
from maya_standin.session import session as _session

from . import OpenMaya as _om


class MAnimControl(_support.Counted):
    @staticmethod
    def minTime():
        return _om.MTime(_session.start, _om.MTime.uiUnit())

    @staticmethod
    def maxTime():
        return _om.MTime(_session.end, _om.MTime.uiUnit())

    @staticmethod
    def currentTime():
        return _om.MTime(_session.time, _om.MTime.uiUnit())

    @staticmethod
    def setCurrentTime(time):
        _session.time = _support.expect(time, _om.MTime).asUnits(_om.MTime.uiUnit())


class MFnSkinCluster(_om.MFnDependencyNode):
    def __init__(self, node):
        self._node = _support.expect(node, _om.MObject)._as("kSkinClusterFilter")

    def indexForOutputShape(self, shape):
        return 0 if _support.expect(shape, _om.MObject)._item is self._node.output_shape else _support.refuse()

    def influenceObjects(self):
        return _support.Owner(_om.MDagPath(node.paths()[0]) for node in self._node.influences.values())

    def indexForInfluenceObject(self, path):
        node = _support.expect(path, _om.MDagPath)._nodes[-1]
        return next(index for index, influence in self._node.influences.items() if influence is node)

    def getWeights(self, shape, components):
        self.indexForOutputShape(_support.expect(shape, _om.MDagPath).node())
        rows = [self._node.weights[vertex] for vertex in components._as("kMeshVertComponent")]
        columns = self._node.influences
        return _support.Array(float(row.get(index, 0)) for row in rows for index in columns), len(columns)
