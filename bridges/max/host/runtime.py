"""MAXScript as Python sees it. An error there arrives here as `RuntimeError`."""

import importlib
from functools import lru_cache
from typing import Any, Dict, Iterable, List, Optional

# pymxs exists only inside 3ds Max, and makes up its names as it runs.
pymxs: Any = importlib.import_module("pymxs")
rt: Any = pymxs.runtime

# What reading a plug-in's object can raise: a MAXScript error, a missing property, or a value of another type.
HOST_ERRORS = (RuntimeError, AttributeError, TypeError, ValueError, IndexError, ArithmeticError)


def client_name() -> str:
    # Release 23 is 3ds Max 2021.
    return f"3ds Max {1998 + list(rt.maxVersion())[0] // 1000}"


class MaxClass:
    """A class that remembers what it was compared with, since each comparison is a call into 3ds Max."""

    def __init__(self, host: Any, name: str) -> None:
        self.name = name
        self._host = host
        self._is: Dict[str, bool] = {}

    def is_one_of(self, *names: str) -> bool:
        """Compares classes, as printed names may be translated. A class that this version lacks matches nothing."""
        for name in names:
            if name not in self._is:
                self._is[name] = self._host == _class_named(name)
        return any(self._is[name] for name in names)


_classes: Dict[str, MaxClass] = {}


def class_of(value: Any) -> MaxClass:
    return _known(rt.classOf(value))


def family_of(value: Any) -> MaxClass:
    return _known(rt.superClassOf(value))


def _known(host: Any) -> MaxClass:
    name = str(host)
    return _classes.setdefault(name, MaxClass(host, name))


@lru_cache(maxsize=None)
def _class_named(name: str) -> Any:
    return getattr(rt, name, None)


def forget_classes() -> None:
    """A plug-in may have been loaded since."""
    _class_named.cache_clear()
    _classes.clear()


def optional(value: Any, name: str, default: Any = None) -> Any:
    """Asks first, since pymxs logs the errors that it passes on, and a batch's log should be clean."""
    return getattr(value, name) if rt.isProperty(value, rt.Name(name)) else default


def is_a(value: Any, *class_names: str) -> bool:
    return class_of(value).is_one_of(*class_names)


def is_animated(value: Any) -> Optional[bool]:
    """Whether it, or any part of it, has keys or a driving controller. `None` when it does not say."""
    return optional(value, "isAnimated")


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


def listed(names: List[str]) -> str:
    return ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")
