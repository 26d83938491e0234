"""Lets an export go on without one part that cannot be read."""

from contextlib import contextmanager
from typing import Iterator, Optional

from ...common import GeopodError, SceneWriter


@contextmanager
def degrading(
    writer: Optional[SceneWriter], name: str, part: str, outcome: str, code: str = "unsupported"
) -> Iterator[None]:
    """
    Turns a failure in the block into a warning about `name`. A cancel or a lost daemon still ends the export.
    With no `writer`, as in the self-test, the failure stands.
    """
    try:
        yield
    except (GeopodError, MemoryError):
        raise
    except Exception as error:
        if writer is None:
            raise
        cure = "Run geopodSelfTest, and report this with the file that it writes."
        writer.warn(code, f"{part} could not be read ({cause_of(error)}), so {outcome}. {cure}", name)


def cause_of(error: Exception) -> str:
    text = " ".join(str(error).split()).rstrip(".")
    return text if text and isinstance(error, RuntimeError) else f"{type(error).__name__}: {text}"
