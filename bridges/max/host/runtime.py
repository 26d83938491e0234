"""MAXScript as Python sees it. An error there arrives here as `RuntimeError`."""

import importlib
from functools import lru_cache
from typing import Any, Iterable, List

# pymxs exists only inside 3ds Max, and makes up its names as it runs.
rt: Any = importlib.import_module("pymxs").runtime


def client_name() -> str:
    # Release 23 is 3ds Max 2021.
    return f"3ds Max {1998 + list(rt.maxVersion())[0] // 1000}"


def is_one_of(max_class: Any, *names: str) -> bool:
    """Compares classes, as their printed names may be translated. A class that this version lacks matches nothing."""
    return any(max_class == _class_named(name) for name in names)


@lru_cache(maxsize=None)
def _class_named(name: str) -> Any:
    return getattr(rt, name, None)


def forget_classes() -> None:
    """A plug-in may have been loaded since."""
    _class_named.cache_clear()


def optional(value: Any, name: str, default: Any = None) -> Any:
    """Asks first, since pymxs logs the errors that it passes on, and a batch's log should be clean."""
    return getattr(value, name) if rt.isProperty(value, rt.Name(name)) else default


def is_a(value: Any, *class_names: str) -> bool:
    return is_one_of(rt.classOf(value), *class_names)


def max_array(items: Iterable[Any]) -> Any:
    return rt.Array(*items)


def node_handle(node: Any) -> int:
    """Through `inode`, because a Teapot has a `handle` of its own."""
    return node.inode.handle


def rgb(colour: Any, factor: float = 1.0) -> List[float]:
    return [channel / 255 * factor for channel in (colour.r, colour.g, colour.b)]


def matrix_numbers(matrix: Any) -> List[float]:
    rows = (matrix.row1, matrix.row2, matrix.row3, matrix.row4)
    return [number for row in rows for number in (row.x, row.y, row.z)]


def cause_of(error: object) -> str:
    """A MAXScript error's text on one line, without its decoration."""
    words = str(error).replace("MAXScript exception raised.", "").split()
    return " ".join(word for word in words if word != "--")
