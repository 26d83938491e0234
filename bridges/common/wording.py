"""
Marks the options and frames that a message names, so that the daemon can give them in the words that the user sees.

Each function returns text to put in a warning or a `GeopodError`. `protocol.md` describes the parts that they become.
"""

import json
import os
import re
from typing import Any, List, Optional, Tuple

# No name in a scene can guess this, so none can pass for a mark.
_MARK = f"\ufdd0{os.urandom(6).hex()}\ufdd1"
_SETTING = re.compile(r"\b([a-z]{1,2}[A-Z]\w*(?:\[\d\])?(?:\.\w+)?)(?:=([^\s,]+))?")


def option(key: str) -> str:
    """Stands where a noun would."""
    return _mark(text=key, option=key)


def cure(clause: str) -> str:
    """A whole clause that changes options, verb and all."""
    return _mark(text=clause, set=dict(_SETTING.findall(clause)))


def frame_named(frame: int) -> str:
    """`frame 41`, for a frame of the timeline that is sent. The user is shown the host's own number."""
    return _mark(text=f"frame {frame}", frame=frame)


def unmark(text: str) -> Tuple[str, Optional[List[Any]]]:
    """The plain text, and its parts if it has any marks."""
    if _MARK not in text:
        return text, None
    parts = [json.loads(piece) if index % 2 else piece for index, piece in enumerate(text.split(_MARK)) if piece]
    return "".join(part if isinstance(part, str) else part["text"] for part in parts), parts


def _mark(**part: Any) -> str:
    return f"{_MARK}{json.dumps(part)}{_MARK}"


BAKE_IT = f"{cure('Set bBakeDeformers=1')} to fit bones to the motion."
