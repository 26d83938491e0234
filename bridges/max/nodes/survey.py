"""What each node of the scene is."""

from typing import Any, Dict, NamedTuple, Optional

from ..host.runtime import is_one_of, node_handle, optional, rt

_BONE_CLASSES = ("BoneGeometry", "Biped_Object", "CATBone", "CATParent", "HubObject")


class Node(NamedTuple):
    host: Any
    handle: int
    name: str
    parent: Optional[int]
    # mesh, bone, camera, light, spline (with no surface), unconvertible or plain.
    kind: str
    is_hidden: bool
    target: Optional[int]


def survey() -> Dict[int, Node]:
    """By handle, since names may repeat."""
    nodes = [_describe(host) for host in rt.objects]
    return {node.handle: node for node in nodes}


def _describe(host: Any) -> Node:
    kind = _kind_of(host)
    is_aimed = kind in ("camera", "light")
    # isHiddenInVpt adds parent layers, but also Hide by Category, which artists use to unclutter the view of lights.
    is_hidden = host.isHidden or (not is_aimed and host.isHiddenInVpt)
    target = _handle_or_none(host.target) if is_aimed else None
    return Node(host, node_handle(host), host.name, _handle_or_none(host.parent), kind, bool(is_hidden), target)


def _handle_or_none(host: Any) -> Optional[int]:
    return None if host is None else node_handle(host)


def _kind_of(host: Any) -> str:
    family = rt.superClassOf(host)
    if is_one_of(family, "GeometryClass"):
        return _geometry_kind(host)
    if is_one_of(family, "shape"):
        return "mesh" if optional(host.baseObject, "render_renderable", False) else "spline"
    return next((kind for kind in ("camera", "light") if is_one_of(family, kind)), "plain")


def _geometry_kind(host: Any) -> str:
    base = rt.classOf(host.baseObject)
    if is_one_of(base, *_BONE_CLASSES):
        return "bone"
    if is_one_of(base, "Targetobject"):
        return "plain"
    return "mesh" if rt.canConvertTo(host, rt.TriMeshGeometry) else "unconvertible"
