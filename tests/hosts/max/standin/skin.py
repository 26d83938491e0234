"""Skin, as the source in the 3ds Max SDK works it out: from the object matrices of mesh and bones at the bind."""

from maxscript.values import Array, MaxError

from .modifiers import Modifier
from .registry import builtin, max_class, session
from .trimesh import nth


class Skin(Modifier):
    def __init__(self):
        super().__init__("Skin", ref_frame=0, enableDQ=False, gizmos=Array())
        # By id. The list that the user sees is sorted by name.
        self.bones = []
        # For each vertex: pairs of a bone id, from 1, and a weight.
        self.weights = []
        # By node: its transform, stretch and object matrix at the bind.
        self.binds = {}

    def bind(self, node, frame=0):
        stretch = node.stretch(frame) if callable(node.stretch) else node.stretch
        self.binds[node] = (node.world(frame), stretch, node.object_world(frame))

    def on_open(self, node):
        if node not in self.binds:
            self.bind(node)
            self.weights = [[] for _ in node.object_mesh(0).vertices]

    def modify(self, mesh, node, frame):
        if not self.weights:
            return mesh
        # Back Transform Vertices undoes what the mesh's own node has done since the bind.
        back = node.object_world(frame).inverse()
        moves = [self.binds[node][2] * self.binds[b][2].inverse() * b.object_world(frame) * back for b in self.bones]
        for index, (vertex, weights) in enumerate(zip(mesh.vertices, self.weights)):
            parts = [(vertex * moves[bone - 1]) * weight for bone, weight in weights if bone > 0]
            mesh.vertices[index] = sum(parts[1:], parts[0]) if parts else vertex
            if parts and self.props["enabledq"]:
                mesh.vertices[index] = self._unshrunk(vertex, mesh.vertices[index], node, frame, back)
        return mesh

    def _unshrunk(self, vertex, blended, node, frame, back):
        """Not dual quaternions, but like them it keeps a vertex at its distance from the last joint."""
        joint = self.bones[-1]
        radius = (vertex * self.binds[node][2] - self.binds[joint][0].rows[3]).length()
        centre = joint.world(frame).rows[3] * back
        return centre + (blended - centre).unit() * radius


def _open(skin):
    """Before 2022, skinOps works only on the modifier in the Modify panel."""
    if session.year < 2022 and session.edited is not skin:
        raise MaxError("Runtime error: Skin not selected in modifier stack")
    return skin


def _weight(skin, vertex, place):
    return nth(nth(_open(skin).weights, vertex), place)


def _bind(node, member):
    return next(each for each in node.stack if isinstance(each, Skin)).binds[member]


@builtin("skinOps.addBone")
def _add_bone(skin, bone, _update):
    _open(skin).bones.append(bone)
    skin.bind(bone)


@builtin("skinOps.ReplaceVertexWeights")
def _replace_weights(skin, vertex, bones, weights):
    _open(skin).weights[vertex - 1] = list(zip(bones, weights))


max_class("Skin", "modifier", Skin)
builtin("skinOps.GetNumberBones", lambda skin: len(_open(skin).bones))
builtin("skinOps.GetNumberVertices", lambda skin: len(_open(skin).weights))
builtin("skinOps.GetBoneNode", lambda skin, bone: nth(_open(skin).bones, bone))
builtin("skinOps.GetBoneName", lambda skin, bone, _form: nth(_open(skin).bones, bone).props["name"])
builtin("skinOps.GetVertexWeightCount", lambda skin, vertex: len(nth(_open(skin).weights, vertex)))
builtin("skinOps.GetVertexWeightBoneID", lambda skin, vertex, place: _weight(skin, vertex, place)[0])
builtin("skinOps.GetVertexWeight", lambda skin, vertex, place: float(_weight(skin, vertex, place)[1]))
builtin("skinUtils.GetMeshBindTM", lambda node: _bind(node, node)[0])
builtin("skinUtils.GetBoneBindTM", lambda node, bone: _bind(node, bone)[0])
builtin("skinUtils.GetBoneStretchTM", lambda node, bone: _bind(node, bone)[1])
