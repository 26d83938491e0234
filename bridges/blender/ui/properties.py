"""Makes a Blender property of a row of the options table, and carries values between the two."""

from typing import Any, Callable, Dict

from ..host import bpy

Row = Dict[str, Any]

# From Blender 4.5 a path property must say that it understands `//`.
RELATIVE_PATHS = {"PATH_SUPPORTS_BLEND_RELATIVE"} if bpy.app.version >= (4, 5) else set()


def name_of(row: Row) -> str:
    return "option_" + row["name"].replace("-", "_")


def property_for(row: Row, on_change: Callable[[Row], None]) -> Any:
    reasons = " ".join(need["reason"] for need in row["needs"])
    common = {
        "name": row["label"],
        # Blender adds the last full stop.
        "description": f"{row['help']}\n{f'Greyed out when: {reasons}' if reasons else ''}".rstrip(".\n"),
        "options": set(),
        "update": lambda _self, _context: on_change(row),
    }
    limits = {key: row[key] for key in ("min", "max") if row.get(key) is not None}
    if row["kind"] == "switch":
        return bpy.props.BoolProperty(**common, default=row["default"])
    if row["kind"] == "choice":
        items = [(str(choice["value"]), choice["label"], "") for choice in row["choices"]]
        return bpy.props.EnumProperty(**common, items=items, default=str(row["default"]))
    if row["kind"] == "integer":
        return bpy.props.IntProperty(**common, **limits, default=row["default"])
    if row["kind"] == "number":
        return bpy.props.FloatProperty(**common, **limits, default=row["default"], precision=4)
    if row["kind"] == "path":
        common.update(subtype="DIR_PATH" if row["path"] == "folder" else "FILE_PATH", options=RELATIVE_PATHS)
    return bpy.props.StringProperty(**common, default=row["default"])


def show_value(holder: Any, row: Row, value: Any) -> None:
    setattr(holder, name_of(row), str(value) if row["kind"] == "choice" else value)


def shown_value(holder: Any, row: Row) -> Any:
    value = getattr(holder, name_of(row))
    if row["kind"] == "choice":
        return int(value)
    if row["kind"] == "number":
        # Blender holds 32 bits, which would turn 0.1 into 0.10000000149.
        return float(f"{value:.6g}")
    return bpy.path.abspath(value) if row["kind"] == "path" else value
