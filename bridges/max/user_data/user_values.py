"""Tags the MAXScript values that a callback may return. pymxs has made Python's own of numbers, text and booleans."""

from typing import Any, Dict, List, Optional

from ...common import GeopodError, user_value
from ..host.runtime import is_a, is_one_of, matrix_numbers, rgb, rt

UserValue = Optional[Dict[str, Any]]

_COMPONENTS = {"Point2": "xy", "Point3": "xyz", "Point4": "xyzw", "Quat": "xyzw", "EulerAngles": "xyz"}


def tag_value(value: Any, where: str) -> UserValue:
    def tag_wrapped(item: Any) -> UserValue:
        max_class = rt.classOf(item)
        floats = _floats(item, max_class)
        if floats is not None:
            return {"type": "floats", "value": floats}
        if is_one_of(max_class, "Name", "StringStream"):
            return {"type": "string", "value": rt.geopod_asText(item)}
        if is_one_of(max_class, "Array", "ArrayParameter"):
            return None
        advice = "Return text, a number, a boolean, a point, a colour, a matrix, or an array of these."
        raise GeopodError("callback-failed", f"{where} returned a value of class {max_class}. {advice}")

    # OK is the value of a function that ends in a loop or a `format`.
    return None if is_a(value, "OkClass") else user_value(value, where, tag_wrapped)


def _floats(item: Any, max_class: Any) -> Optional[List[float]]:
    if is_one_of(max_class, "Color"):
        return rgb(item)
    if is_one_of(max_class, "Matrix3"):
        return matrix_numbers(item)
    if is_one_of(max_class, "Time"):
        return [item.frame]
    letters = next((letters for name, letters in _COMPONENTS.items() if is_one_of(max_class, name)), None)
    return [getattr(item, letter) for letter in letters] if letters else None
