"""What each node of the scene is."""

from typing import Any, Dict, NamedTuple, Optional, Tuple

from ..host.runtime import HOST_ERRORS, MaxClass, cause_of, class_of, family_of, node_handle, optional, rt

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
    # What has the properties of its camera or light: the node, or the object that an XRef stands for.
    source: Any
    base_class: MaxClass
    is_shape: bool = False
    # Why it is only a plain node.
    problem: str = ""

    @property
    def is_aimed(self) -> bool:
        return self.kind in ("camera", "light")


def survey() -> Dict[int, Node]:
    """By handle, since names may repeat."""
    nodes = [_describe(host) for host in rt.objects]
    return {node.handle: node for node in nodes}


def _describe(host: Any) -> Node:
    parent = _handle_or_none(host.parent)
    node = Node(host, node_handle(host), host.name, parent, "plain", False, None, host, class_of(host.baseObject))
    try:
        node = _classified(node)
    except HOST_ERRORS as error:
        cure = "Convert it to an editable object, or install its plug-in."
        node = node._replace(
            problem=f"3ds Max failed to read it ({cause_of(error)}), so only its transform is kept. {cure}"
        )
    # isHiddenInVpt adds parent layers, but also Hide by Category, which artists use to unclutter the view of lights.
    is_hidden = host.isHidden or (not node.is_aimed and host.isHiddenInVpt)
    return node._replace(is_hidden=bool(is_hidden), target=_handle_or_none(host.target) if node.is_aimed else None)


def _handle_or_none(host: Any) -> Optional[int]:
    return None if host is None else node_handle(host)


def _classified(node: Node) -> Node:
    source, base = node.host, node.base_class
    if base.is_one_of("XRefObject"):
        source = rt.geopod_xrefSource(node.host)
        if source is None:
            return node._replace(
                problem="its XRef is unresolved, so only its transform is kept. Find its file in XRef Objects."
            )
        base = class_of(source)
    kind, is_shape = _kind_of(node.host, source, base)
    return node._replace(kind=kind, source=source, is_shape=is_shape)


def _kind_of(host: Any, source: Any, base: MaxClass) -> Tuple[str, bool]:
    family = family_of(source)
    if family.is_one_of("GeometryClass"):
        return _geometry_kind(host, base), False
    if family.is_one_of("shape"):
        spline = host.baseObject if source is host else source
        return "mesh" if optional(spline, "render_renderable", False) else "spline", True
    return next((kind for kind in ("camera", "light") if family.is_one_of(kind)), "plain"), False


def _geometry_kind(host: Any, base: MaxClass) -> str:
    if base.is_one_of(*_BONE_CLASSES):
        return "bone"
    if base.is_one_of("Targetobject"):
        return "plain"
    return "mesh" if rt.canConvertTo(host, rt.TriMeshGeometry) else "unconvertible"
