"""Points, and matrices as a Matrix3's twelve numbers. A point is a row, so `product(a, b)` applies `a` first."""

from typing import List, Sequence

Vector = Sequence[float]
Matrix = Sequence[float]


def matrices_in(numbers: Sequence[float]) -> List[Matrix]:
    return [numbers[start : start + 12] for start in range(0, len(numbers), 12)]


def point_at(numbers: Sequence[float], index: int) -> Vector:
    return numbers[3 * index : 3 * index + 3]


def difference(a: Vector, b: Vector) -> Vector:
    return [a[0] - b[0], a[1] - b[1], a[2] - b[2]]


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def length(a: Vector) -> float:
    return dot(a, a) ** 0.5


def unit(a: Vector) -> Vector:
    size = length(a) or 1.0
    return [each / size for each in a]


def turned(vector: Vector, matrix: Matrix) -> Vector:
    return [dot(vector, matrix[axis:9:3]) for axis in range(3)]


def moved(point: Vector, matrix: Matrix) -> Vector:
    return [a + b for a, b in zip(turned(point, matrix), matrix[9:])]


def product(a: Matrix, b: Matrix) -> Matrix:
    return [*turned(a[0:3], b), *turned(a[3:6], b), *turned(a[6:9], b), *moved(a[9:], b)]


def determinant(matrix: Matrix) -> float:
    return dot(matrix[0:3], cross(matrix[3:6], matrix[6:9]))


def turned_normal(normal: Vector, matrix: Matrix) -> Vector:
    """By the inverse transpose. A matrix that has no inverse gives 0, 0, 0."""
    x, y, z = matrix[0:3], matrix[3:6], matrix[6:9]
    sign = determinant(matrix)
    return unit([each * sign for each in turned(normal, [*cross(y, z), *cross(z, x), *cross(x, y)])])
