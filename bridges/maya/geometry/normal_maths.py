"""Normals under Maya's matrices, which are 16 numbers that act on row vectors."""

import math
from typing import List, Sequence

Numbers = Sequence[float]


def normal_after(normal: Numbers, matrix: Numbers) -> List[float]:
    """By the inverse transpose. Zero where the matrix flattens everything."""
    x, y, z = matrix[0:3], matrix[4:7], matrix[8:11]
    columns = zip(_cross(y, z), _cross(z, x), _cross(x, y))
    return _unit([_dot(normal, column) for column in columns], _handedness(matrix))


def normal_before(normal: Numbers, matrix: Numbers) -> List[float]:
    """The normal that faces had before the matrix moved their points. Their winding stays, so a mirror turns it."""
    return _unit([_dot(normal, matrix[row : row + 3]) for row in (0, 4, 8)], _handedness(matrix))


def _handedness(matrix: Numbers) -> int:
    determinant = _dot(matrix[0:3], _cross(matrix[4:7], matrix[8:11]))
    return (determinant > 0) - (determinant < 0)


def _unit(vector: Numbers, sign: int) -> List[float]:
    length = math.sqrt(_dot(vector, vector)) or 1.0
    return [sign * part / length for part in vector]


def _dot(a: Numbers, b: Numbers) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Numbers, b: Numbers) -> List[float]:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
