from dataclasses import replace

from maya_standin import graph
from maya_standin.algebra import transformed
from maya_standin.api_support import Array, Counted, Owner, expect, refuse
from maya_standin.evaluate import output_surface, world_matrix
from maya_standin.session import session

from ._dag import MDagPath
from ._nodes import MFn, MObject
from ._values import MColor, MPoint, MSpace, MVector


class MFnMesh(Counted):
    """It keeps the geometry that it was made with. On mesh data it knows neither the world nor shaders."""

    def __init__(self, mesh):
        is_shape = isinstance(expect(mesh, MDagPath, MObject), MDagPath)
        self._path = mesh._nodes if is_shape else None
        self._data = output_surface(MObject(mesh._nodes[-1])._as("kMesh")) if is_shape else mesh._as("kMeshData")
        self._normals = None
        if not self._data.points:
            refuse()

    def _surface(self, space=MSpace.kObject):
        if space == MSpace.kWorld:
            matrix = world_matrix(self._path or refuse("Must have a DAG path to do world space transforms"))
            return replace(self._data, points=[transformed(point, matrix) for point in self._data.points])
        return self._data

    def _face_sizes(self):
        return Array(map(len, self._surface().faces))

    @property
    def numVertices(self):
        return len(self._surface().points)

    @property
    def numPolygons(self):
        return len(self._surface().faces)

    @property
    def numFaceVertices(self):
        return sum(self._face_sizes())

    def getPolygonVertices(self, face):
        return Array(self._surface().faces[face])

    def getTriangles(self):
        counts, corners = self.getTriangleOffsets()
        vertices = self.getVertices()[1]
        return counts, Array(vertices[corner] for corner in corners)

    def getFaceVertexNormal(self, face, vertex, space):
        surface = self._surface(space)
        self._normals = self._normals if space == MSpace.kObject and self._normals else surface.normals()
        normals, indices = self._normals
        return MVector(normals[indices[self._corner(face, surface.faces[face].index(vertex))]])

    def _corner(self, face, local):
        return sum(map(len, self._surface().faces[:face])) + local

    def getPolygonUV(self, face, local, name):
        uvs, faces = self._uv_set(name)
        return uvs[(faces[face] or refuse("The face has no UVs"))[local]]

    def getAssociatedUVSetTextures(self, name):
        """A texture with no uvChooser has the first set."""
        shape = (self._path or refuse())[-1]

        def uses_set(texture):
            place = texture.inputs.get("uvCoord")
            chooser = place and place.inputs.get("uvCoord")
            if not chooser:
                return name == self.getUVSetNames()[0]
            return any(node is shape and chooser.fed_from[plug] == name for plug, node in chooser.inputs.items())

        return Owner(MObject(node) for node in session.nodes if "kTexture2d" in node.kinds and uses_set(node))

    def getPoints(self, space):
        return Owner(map(MPoint, self._surface(space).points))

    def getVertices(self):
        return self._face_sizes(), Array(vertex for face in self._surface().faces for vertex in face)

    def getTriangleOffsets(self):
        faces = list(self._surface().triangles())
        return Array(map(len, faces)), Array(corner for face in faces for triangle in face for corner in triangle)

    def getNormals(self, space):
        return Owner(map(MVector, self._surface(space).normals()[0]))

    def getNormalIds(self):
        return self._face_sizes(), Array(self._surface().normals()[1])

    def getVertexNormals(self, angleWeighted, space):
        return Owner(map(MVector, self._surface(space).vertex_normals()))

    def getUVSetNames(self):
        return tuple(self._surface().listed_uv_sets or self._surface().uv_sets)

    def _uv_set(self, name):
        uvs, faces = self._surface().uv_sets.get(name) or refuse("Object does not exist")
        return uvs, [ids or [] for ids in faces or [None] * self.numPolygons]

    def numUVs(self, name):
        return len(self._uv_set(name)[0])

    def getUVs(self, name):
        return tuple(Array(uv[part] for uv in self._uv_set(name)[0]) for part in (0, 1))

    def getAssignedUVs(self, name):
        faces = self._uv_set(name)[1]
        return Array(map(len, faces)), Array(index for ids in faces for index in ids)

    def getColorSetNames(self):
        return tuple(self._surface().colour_sets)

    def currentColorSetName(self):
        return self._surface().current_colour_set

    def numColors(self, name):
        return sum(colour is not None for colour in self._surface().colour_sets[name])

    def getFaceVertexColors(self, name, unset=None):
        """Only a vertex with no colour on any face gets the default. Other unpainted corners are black."""
        unset = (-1, -1, -1, -1) if unset is None else (expect(unset, MColor).r, unset.g, unset.b, unset.a)
        corners = list(zip(self.getVertices()[1], self._surface().colour_sets[name]))
        painted = {vertex for vertex, colour in corners if colour}
        return Owner(MColor(colour or ((0, 0, 0) if vertex in painted else unset)) for vertex, colour in corners)

    def getColorIndex(self, face, local, name):
        corner = self._corner(face, local)
        return corner if self._surface().colour_sets[name][corner] else -1

    def _shading(self, instance):
        shape = (self._path or refuse())[-1]
        faces = shape.shading.get(instance) or [graph.find("initialShadingGroup")[0]] * self.numPolygons
        return [group for group in dict.fromkeys(faces) if group], faces

    def getConnectedShaders(self, instance):
        groups, faces = self._shading(instance)
        return Owner(map(MObject, groups)), Array(groups.index(group) if group else -1 for group in faces)

    def getConnectedSetsAndMembers(self, instance, renderableSetsOnly):
        groups, faces = self._shading(instance)
        members = ([face for face, each in enumerate(faces) if each is group] for group in groups)
        components = (MObject(None if len(each) == len(faces) else each, "kMeshPolygonComponent") for each in members)
        return Owner(map(MObject, groups)), Owner(components)


class MFnSingleIndexedComponent(Counted):
    def __init__(self, component=None):
        self._elements = component and expect(component, MObject)._as("kMeshPolygonComponent")

    def create(self, code):
        self._elements = [] if code == MFn.kMeshVertComponent else refuse()
        return MObject(self._elements, "kMeshVertComponent")

    def setCompleteData(self, count):
        self._elements[:] = range(count)

    def getElements(self):
        return Array(self._elements)
