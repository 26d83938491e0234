"""Mesh data, with the triangles and normals that Maya derives from it."""

from dataclasses import dataclass, field

from .algebra import cross, dot, minus, normalised, total


@dataclass
class Surface:
    points: list
    faces: list
    soft: bool = False
    # By name: the UVs, and for each face their indices, or None where it is unmapped.
    uv_sets: dict = field(default_factory=lambda: {"map1": ([], None)})
    # By name: a colour or None for each corner.
    colour_sets: dict = field(default_factory=dict)
    current_colour_set: str = ""
    # What `getUVSetNames` says, when a test wants it wrong.
    listed_uv_sets: list = None
    # By vertex: a normal that the artist has set.
    locked_normals: dict = field(default_factory=dict)

    def face_normal(self, face):
        corners = [self.points[vertex] for vertex in face]
        return total(map(cross, corners, corners[1:] + corners[:1]))

    def vertex_normals(self):
        around = [[] for _ in self.points]
        for face in self.faces:
            normal = normalised(self.face_normal(face))
            for vertex in face:
                around[vertex].append(normal)
        return [normalised(total(normals)) for normals in around]

    def normals(self):
        """The normals, and the index of each corner's."""
        normals, indices = self._derived_normals()
        places = {vertex: len(normals) + place for place, vertex in enumerate(self.locked_normals)}
        vertices = (vertex for face in self.faces for vertex in face)
        return [*normals, *self.locked_normals.values()], list(map(places.get, vertices, indices))

    def _derived_normals(self):
        if self.soft:
            return self.vertex_normals(), [vertex for face in self.faces for vertex in face]
        indices = [index for index, face in enumerate(self.faces) for _ in face]
        return [normalised(self.face_normal(face)) for face in self.faces], indices

    def triangles(self):
        """For each face, its triangles as corners of the whole mesh."""
        first = 0
        for face in self.faces:
            yield [[first + corner for corner in ear] for ear in self._ears(face)]
            first += len(face)

    def _ears(self, face):
        points, normal, left = [self.points[vertex] for vertex in face], self.face_normal(face), list(range(len(face)))

        def turns_left(a, b, c):
            return dot(cross(minus(points[b], points[a]), minus(points[c], points[a])), normal) >= 0

        def is_ear(a, b, c):
            others = (p for p in left if p not in (a, b, c))
            return turns_left(a, b, c) and not any(
                turns_left(a, b, p) and turns_left(b, c, p) and turns_left(c, a, p) for p in others
            )

        while len(left) > 2:
            candidates = [(left[i - 1], left[i], left[(i + 1) % len(left)]) for i in range(len(left))]
            ear = next((candidate for candidate in candidates if is_ear(*candidate)), candidates[0])
            left.remove(ear[1])
            yield ear
