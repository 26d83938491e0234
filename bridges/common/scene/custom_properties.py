"""The properties that a user added to something in a host, as user data: one JSON object."""

import json
import math
from typing import Any, Dict, Optional

from ..scene_writer import SceneWriter
from ..user_value import UserValue


def properties_value(properties: Dict[str, Any], owner: str, writer: SceneWriter) -> Optional[UserValue]:
    """`None` when there are none. `owner` is the name that a warning gives."""

    def finite(value: Any, name: str) -> Any:
        if isinstance(value, dict):
            return {key: finite(item, name) for key, item in value.items()}
        if isinstance(value, (list, tuple)):
            return [finite(item, name) for item in value]
        if isinstance(value, float) and not math.isfinite(value):
            text = f'the custom property "{name}" holds {value}, which JSON cannot, so that is null. Give it a number.'
            writer.warn("user-data", text, owner)
            return None
        return value

    if not properties:
        return None
    values = {name: finite(value, name) for name, value in properties.items()}
    return {"type": "string", "value": json.dumps(values, ensure_ascii=False, sort_keys=True, separators=(",", ":"))}
