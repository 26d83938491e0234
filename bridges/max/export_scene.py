"""One export from 3ds Max, with its progress bar and its report in the Listener."""

import os
from typing import Optional

from ..common import ExportResult, GeopodError
from ..common.hosts.host_export import ProgressBar, export_with_bar
from .read_scene import read_scene
from .host.runtime import client_name, rt


def export_scene(output: str, options_file: Optional[str], selected_only: bool) -> ExportResult:
    if selected_only:
        require_selection()
    result = export_with_bar(
        client_name(),
        _output_path(output),
        lambda writer: read_scene(writer, selected_only),
        _options_path(options_file) if options_file else None,
        selected_only,
        _progress_bar(),
    )
    for warning in result.shown:
        print(f"geopod warning: {warning.message}")
    print(f"geopod: wrote {result.output}: {result.summary}")
    return result


def require_selection() -> None:
    if rt.selection.count == 0:
        raise GeopodError("empty-selection", "Nothing is selected. Select what to export, or export the whole scene.")


def export_folder() -> str:
    return rt.getDir(rt.Name("export"))


def _output_path(path: str) -> str:
    return path and os.path.join(export_folder(), _expanded(path))


def _options_path(path: str) -> str:
    folders = [export_folder(), rt.maxFilePath, os.getcwd()]
    candidates = [os.path.join(folder, _expanded(path)) for folder in folders if folder]
    return next(filter(os.path.isfile, candidates), candidates[0])


def _expanded(path: str) -> str:
    """MAXScript's file names may start with `$export`, `$scenes` and the like."""
    return rt.symbolicPaths.expandFileName(path) if path.startswith("$") else path


def _progress_bar() -> Optional[ProgressBar]:
    if rt.maxOps.isInNonInteractiveMode():
        return None
    return ProgressBar(lambda: rt.progressStart("Exporting POD"), rt.progressUpdate, rt.progressEnd)
