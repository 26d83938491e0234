"""Reads the text on the User Defined tab of Object Properties."""

import re
from typing import Any, Dict

from ..host.runtime import rt

_SWITCHES = {"true": True, "on": True, "false": False, "off": False}


def user_properties(node: Any) -> Dict[str, Any]:
    """Each line is `name = value`. A name alone is a flag."""
    lines = (line.partition("=") for line in str(rt.getUserPropBuffer(node) or "").splitlines() if line.strip())
    return {name.strip(): _typed(value.strip()) if equals else True for name, equals, value in lines}


def _typed(text: str) -> Any:
    # With a leading zero it is more likely a label, such as 007.
    if re.fullmatch(r"-?(0|[1-9][0-9]{0,17})", text):
        return int(text)
    if re.fullmatch(r"-?[0-9]+\.[0-9]*(e[-+]?[0-9]+)?", text):
        return float(text)
    return _SWITCHES.get(text.lower(), re.sub(r'^"(.*)"$', r"\1", text))
