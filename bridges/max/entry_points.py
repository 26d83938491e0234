"""What MAXScript calls. The names are unusual ones, as MAXScript may change the case of a name that it knows."""

from typing import Any

from ..common import GeopodError
from .arguments import parse_arguments
from .export_scene import export_scene
from .menu.menu_export import MenuExport

_menu_export = MenuExport()


def pvrgeopod_export(*positional: Any, **keywords: Any) -> bool:
    """PVRGeoPOD_Export. Gives true, as `exportFile` does, or raises what MAXScript turns into an error."""
    try:
        export_scene(*parse_arguments(positional, keywords))
    except GeopodError as error:
        raise RuntimeError(f"PVRGeoPOD_Export: {error}") from None
    return True


def pvrgeopod_self_test() -> bool:
    """PVRGeoPOD_SelfTest. Prints its report, and gives whether all passed."""
    from .self_test.run import run_self_test

    return run_self_test()


def geopod_export_from_menu(selected_only: bool) -> None:
    _menu_export.run(selected_only)
