"""The little of Autodesk.Max.dll that tells whether a mesh has explicit normals."""

from maxscript.values import MaxError, Struct

from .registry import builtin, session


def _node(handle):
    base = next(node for node in session.nodes if node.handle == handle).mx_baseobject
    specified = Struct("dotNetObject", NumNormals=len(base.mesh.explicit)) if base.mesh.explicit else None
    held = Struct("dotNetObject", **{session.dotnet_mesh: Struct("dotNetObject", SpecifiedNormals=specified)})
    return Struct("dotNetObject", ObjectRef=held)


@builtin("dotNetClass")
def _class(name):
    if session.dotnet_mesh is None:
        raise MaxError("Runtime error: dotNet runtime exception: Could not load file or assembly")
    core = Struct("dotNetObject", GetINodeByHandle=_node)
    known = Struct("dotNetClass", Instance=Struct("dotNetObject", COREInterface=core))
    return known if name == "Autodesk.Max.GlobalInterface" else None
