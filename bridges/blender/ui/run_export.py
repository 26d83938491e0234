"""What the export operators share: the export itself, under Blender's progress indicator and with its reports."""

from functools import partial
from typing import Any, Optional, Set

from ...common import ExportResult, GeopodError, export
from ..host import bpy
from ..read_scene import read_scene
from .form import form


def run_export(
    operator: Any, context: Any, use_selection: bool = False, collection: Optional[Any] = None, **sources: Any
) -> ExportResult:
    """`sources` say where the options come from, as `export` names them. Raises `GeopodError`."""
    manager = context.window_manager
    manager.progress_begin(0, 100)
    try:
        result = form.last_export = export(
            f"Blender {'.'.join(map(str, bpy.app.version))}",
            bpy.path.abspath(operator.filepath),
            partial(read_scene, context, use_selection, collection=collection),
            selection=use_selection or collection is not None,
            on_progress=lambda fraction, _stage: manager.progress_update(100 * fraction),
            **sources,
        )
    finally:
        manager.progress_end()
    for warning in result.shown:
        operator.report({"WARNING"}, warning.message)
    operator.report({"INFO"}, result.summary)
    return result


def fail(operator: Any, error: GeopodError) -> Set[str]:
    """Blender shows the report to a user, and raises it in a script."""
    operator.report({"ERROR"}, str(error))
    return {"CANCELLED"}
