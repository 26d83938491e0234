"""Tags the MAXScript values that a callback may return. pymxs has made Python's own of numbers, text and booleans."""

from typing import Any, Dict, List, Optional

from ...common import GeopodError, user_value
from ..host.runtime import MaxClass, class_of, is_a, matrix_numbers, rgb, rt

UserValue = Optional[Dict[str, Any]]

_COMPONENTS = {"Point2": "xy", "Point3": "xyz", "Point4": "xyzw", "Quat": "xyzw", "EulerAngles": "xyz"}


def tag_value(value: Any, where: str) -> UserValue:
    def tag_wrapped(item: Any) -> UserValue:
        max_class = class_of(item)
        floats = _floats(item, max_class)
        if floats is not None:
            return {"type": "floats", "value": floats}
        if max_class.is_one_of("Name", "StringStream"):
            return {"type": "string", "value": rt.geopod_asText(item)}
        if max_class.is_one_of("Array", "ArrayParameter"):
            return None
        advice = "Return text, a number, a boolean, a point, a colour, a matrix, or an array of these."
        raise GeopodError("callback-failed", f"{where} returned a value of class {max_class.name}. {advice}")

    # OK is the value of a function that ends in a loop or a `format`.
    return None if is_a(value, "OkClass") else user_value(value, where, tag_wrapped)


def _floats(item: Any, max_class: MaxClass) -> Optional[List[float]]:
    if max_class.is_one_of("Color"):
        return rgb(item)
    if max_class.is_one_of("Matrix3"):
        return matrix_numbers(item)
    if max_class.is_one_of("Time"):
        return [item.frame]
    letters = next((letters for name, letters in _COMPONENTS.items() if max_class.is_one_of(name)), None)
    return [getattr(item, letter) for letter in letters] if letters else None
