"""An export under a host's own progress bar."""

from typing import Callable, NamedTuple, Optional

from ..conversation import ExportResult, export
from ..scene_writer import SceneWriter


class ProgressBar(NamedTuple):
    begin: Callable[[], object]
    # Takes a percentage, and returns False once the user has cancelled.
    show: Callable[[float], bool]
    end: Callable[[], object]


def export_with_bar(
    client: str,
    output: str,
    read_scene: Callable[[SceneWriter], None],
    options_file: Optional[str],
    selection: bool,
    bar: Optional[ProgressBar],
) -> ExportResult:
    """As `export`. A host in batch mode has no bar."""
    if bar is None:
        return export(client, output, read_scene, options_file, selection)
    bar.begin()
    try:
        return export(client, output, read_scene, options_file, selection, lambda share, _stage: bar.show(100 * share))
    finally:
        bar.end()
