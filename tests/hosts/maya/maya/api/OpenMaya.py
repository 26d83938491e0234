# ruff: noqa: F401
from ._dag import MDagPath, MFnCamera, MFnDagNode, MGlobal, MItDag, MSelectionList
from ._mesh import MFnMesh, MFnSingleIndexedComponent
from ._nodes import MFn, MFnDependencyNode, MFnMatrixData, MObject, MObjectHandle, MPlug
from ._values import MColor, MDistance, MMatrix, MPoint, MSpace, MTime, MVector
