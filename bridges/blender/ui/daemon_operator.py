"""The base of the buttons that ask something of the daemon."""

from typing import Any, Set

from ...common import GeopodError
from ..host import bpy
from .form import form


class DaemonOperator(bpy.types.Operator):
    bl_options = {"INTERNAL"}

    def act(self) -> None:
        """Does the work."""

    def refresh(self, scene: Any) -> None:
        """Afterwards the options are read again, and the scene keeps them."""
        form.take_change(scene)

    def execute(self, context: Any) -> Set[str]:
        try:
            self.act()
            self.refresh(context.scene)
        except GeopodError as error:
            self.report({"ERROR"}, str(error))
            return {"CANCELLED"}
        if context.area:
            context.area.tag_redraw()
        return {"FINISHED"}
