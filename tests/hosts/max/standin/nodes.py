"""Scene nodes. A vertex lies at position x offset x stretch x transform; children inherit only the last."""

from maxscript.algebra import IDENTITY, Matrix3, Point3, Quat, scaling, translation
from maxscript.values import Array, MaxError, Struct

from .controllers import Controller, Keys, controller_tree
from .registry import CLASSES, Animatable, builtin, session
from .trimesh import lend


def _at(value, frame):
    return value(frame) if callable(value) else value


class Node(Animatable):
    def __init__(self, base, name):
        super().__init__(
            base.class_name,
            name=name,
            material=None,
            target=None,
            boneEnable=False,
            objectOffsetPos=Point3(0, 0, 0),
            objectOffsetRot=Quat(0, 0, 0, 1),
            objectOffsetScale=Point3(1, 1, 1),
        )
        self.mx_baseobject, self.parent, self.layer = base, None, None
        self.handle = session.next_node_handle()
        # Each is a matrix, or a function of the frame.
        self.local, self.stretch = IDENTITY, IDENTITY
        # The axes along which the offset scales, which no property shows.
        self.scale_axes = IDENTITY
        self.constraint, self.is_node_hidden, self.notes = None, False, ""
        # A `local` that is a function has keys up to this frame, or else to the end of the timeline.
        self.keyed_to, self.hides_keys = None, False
        # Only a Biped's root has the mode.
        self.is_in_figure_mode = None
        # From the bottom up.
        self.stack = []
        session.nodes.append(self)

    def has(self, name):
        return super().has(name) or self.mx_baseobject.has(name)

    def get(self, name):
        return super().get(name) if super().has(name) else self.mx_baseobject.get(name)

    def set(self, name, value):
        return super().set(name, value) if super().has(name) else self.mx_baseobject.set(name, value)

    def world(self, frame):
        own = _at(self.local, frame)
        world = own * self.parent.world(frame) if self.parent else own
        return _look_at(world.rows[3], self.props["target"].world(frame).rows[3]) if self.props["target"] else world

    def offset(self):
        scale = self.scale_axes.inverse() * scaling(*self.props["objectoffsetscale"]) * self.scale_axes
        return scale * self.props["objectoffsetrot"].matrix() * translation(*self.props["objectoffsetpos"])

    def object_world(self, frame):
        return self.offset() * _at(self.stretch, frame) * self.world(frame)

    def object_mesh(self, frame):
        """After the modifiers, before the space warps."""
        mesh = _at(self.mx_baseobject.mesh, frame)
        if mesh is None:
            raise MaxError(f"Runtime error: Cannot get mesh from this object: {self.props['name']}")
        mesh = mesh.copy()
        for modifier in self._active():
            mesh = mesh if modifier.is_space_warp else modifier.modify(mesh, self, frame)
        return mesh

    def world_mesh(self, frame):
        """Only the vertices move: a mirrored node's faces keep their order."""
        mesh, matrix = self.object_mesh(frame), self.object_world(frame)
        mesh.vertices = [vertex * matrix for vertex in mesh.vertices]
        for modifier in self._active():
            mesh = modifier.modify(mesh, self, frame) if modifier.is_space_warp else mesh
        return mesh

    def _active(self):
        stack = self.stack
        if session.edited in stack and not session.shows_end_result:
            stack = stack[: stack.index(session.edited) + 1]
        return [each for each in stack if each.props["enabled"] and each.props["enabledinviews"]]

    def is_warped(self):
        return any(each.is_space_warp for each in self._active())

    def last_key(self):
        if isinstance(self.local, Keys):
            return max(self.local.matrices)
        return (self.keyed_to or session.range.props["end"].mx_frame) if callable(self.local) else None

    def move_pivot(self, shift):
        """As Affect Pivot Only does. `shift` is a matrix in the node's own space, without scale."""
        old, place = self.local, self.props["objectoffsetpos"]
        assert shift.rows[:3] == IDENTITY.rows[:3], "only moves are modelled"
        if isinstance(old, Keys):
            old.matrices = {frame: shift * matrix for frame, matrix in old.matrices.items()}
        else:
            self.local = (lambda frame: shift * old(frame)) if callable(old) else shift * old
        self.props["objectoffsetpos"] = place - shift.rows[3]
        for child in (node for node in session.nodes if node.parent is self):
            child.local = lambda frame, own=child.local: _at(own, frame) * shift.inverse()

    def _place_pivot(self, point):
        self.move_pivot(translation(*(point * self.world(session.frame()).inverse())))

    def family(self):
        return CLASSES[self.class_name.lower()].superclass

    def _move(self, world):
        local = world * self.parent.world(session.frame()).inverse() if self.parent else world
        if session.machine.contexts["animate"]:
            self.local = self.local if isinstance(self.local, Keys) else Keys(self.local)
            self.local.matrices[session.frame()] = local
        else:
            self.local = local

    def _link(self, parent):
        self.local, self.parent = self.world(0) * parent.world(0).inverse(), parent

    def _replace_mesh(self, mesh):
        self.mx_baseobject.mesh = mesh.copy()

    def _is_hidden_by_a_layer(self):
        layer = self.layer
        while layer and not layer.props["ishidden"]:
            layer = layer.parent
        return layer is not None

    mx_transform = property(lambda self: self.world(session.frame()), _move)
    mx_parent = property(lambda self: self.parent, _link)
    mx_mesh = property(lambda self: self.object_mesh(session.frame()), _replace_mesh)
    # A space warp leaves the vertices in world space, so the matrix that takes them there is the identity.
    mx_objecttransform = property(lambda self: IDENTITY if self.is_warped() else self.object_world(session.frame()))
    mx_pivot = property(lambda self: self.world(session.frame()).rows[3], _place_pivot)
    mx_stretchtm = property(lambda self: _at(self.stretch, session.frame()))
    mx_inode = property(lambda self: Struct("INode", handle=self.handle))
    mx_modifiers = property(lambda self: Array(reversed(self.stack)))
    mx_isselected = property(lambda self: self in session.selection)
    mx_ishidden = property(lambda self: self.is_node_hidden or bool(self.layer and self.layer.props["ishidden"]))

    @property
    def mx_ishiddeninvpt(self):
        return self.is_node_hidden or self._is_hidden_by_a_layer() or str(self.family()) in session.hidden_categories

    @property
    def mx_controller(self):
        made = Controller("lookat") if self.props["target"] else controller_tree(callable(self.local), self.constraint)
        if self.is_in_figure_mode is not None:
            made = Controller("Vertical_Horizontal_Turn")
            made.mx_figuremode = self.is_in_figure_mode
        made.node = self
        return made


def _look_at(eye, target):
    """-Z points at the target, and Y is as near to the world's Z as it can be."""
    z = (eye - target).unit()
    x = Point3(0, 0, 1).cross(z).unit()
    return Matrix3(x, z.cross(x), z, eye)


class Layer(Animatable):
    def __init__(self, name):
        super().__init__("LayerProperties", name=name, isHidden=False)
        self.parent = None

    def mx_addnode(self, node):
        node.layer = self

    def mx_setparent(self, parent):
        self.parent = parent


@builtin("snapshotAsMesh")
def _snapshot(node, rendermesh=True):
    if str(node.family()) == "shape" and not rendermesh:
        return None
    session.snapshots += 1
    return lend(node.world_mesh(session.frame()))


@builtin("instance")
def _instance(node):
    session.note_change()
    twin = Node(node.mx_baseobject, node.props["name"])
    twin.local, twin.stack = node.local, list(node.stack)
    return twin


@builtin("getNodeByName")
def _by_name(name, exact=False, ignorecase=True, all=False):
    found = [node for node in session.nodes if node.props["name"] == name]
    return Array(found) if all else next(iter(found), None)


builtin("LayerManager.newLayerFromName", Layer)
builtin("canConvertTo", lambda node, _: node.mx_baseobject.mesh is not None)
builtin("areNodesInstances", lambda a, b: a.mx_baseobject is b.mx_baseobject and a.stack == b.stack)
builtin("getHandleByAnim", lambda value: value.anim_handle)
builtin("getUserPropBuffer", lambda node: node.notes)
builtin("maxOps.getNodeByHandle", lambda handle: next((n for n in session.nodes if n.handle == handle), None))
builtin("refs.dependentNodes", lambda modifier: Array(node for node in session.nodes if modifier in node.stack))
