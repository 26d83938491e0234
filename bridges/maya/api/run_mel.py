"""Calls MEL procedures. Arguments go as literals, so no name or path can become code."""

from pathlib import Path
from typing import Any, Union

from ..host import mel

# Installing puts the MEL scripts beside the `geopod_maya` package.
SCRIPTS = Path(__file__).absolute().parents[3]

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"})


def call(procedure: str, *arguments: Union[str, int]) -> Any:
    return mel.eval(f"{procedure}({', '.join(map(literal, arguments))})")


def source(script: str) -> None:
    """Runs one of our own scripts."""
    mel.eval(f"source {literal((SCRIPTS / script).as_posix())}")


def literal(value: Union[str, int]) -> str:
    return f'"{value.translate(_ESCAPES)}"' if isinstance(value, str) else str(int(value))
