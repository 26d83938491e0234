"""The current options, as Blender properties. The daemon keeps them, so each change goes to it at once."""

from typing import Any, Dict, List, Optional

from ...common import ExportResult, GeopodError, dialogs
from ..host import bpy
from .properties import Row, name_of, property_for, show_value, shown_value
from .scene_settings import keep_settings, settings_of

Section = Dict[str, Any]


class Form:
    def __init__(self) -> None:
        self.rows: Dict[str, Row] = {}
        self.sections: List[Section] = []
        self.values: Dict[str, Any] = {}
        self.configurations: List[Dict[str, Any]] = []
        self.refusal = ""
        """Why the last change, or the scene's settings, were not taken."""
        self.displaced = ""
        """The options that the scene's own took the place of."""
        self.last_export: Optional[ExportResult] = None
        self._group: Any = None
        self._is_filling = False

    @property
    def holder(self) -> Any:
        """Has a property for each row."""
        return bpy.context.window_manager.geopod

    @property
    def is_loaded(self) -> bool:
        """Opening a file gives Blender a new, empty holder."""
        return self._group is not None and self.holder.is_filled

    @property
    def current(self) -> Optional[Dict[str, Any]]:
        return next((each for each in self.configurations if each["current"]), None)

    def open(self, scene: Any) -> None:
        """Shows the settings that the scene keeps, or else the current options. Raises `GeopodError`."""
        settings, own, problems = settings_of(scene), dialogs.get_scene_options(), []
        if settings and settings.options != own:
            try:
                problems = [warning.message for warning in dialogs.use_scene_options(settings.options)]
            except GeopodError as error:
                problems = [f"{error} The current options are shown instead."]
        self._load()
        self.displaced = own if settings and dialogs.get_scene_options() != own else ""
        self.refusal = " ".join(problems[:3])

    def take_change(self, scene: Any) -> None:
        """Call when the user has changed the current options. Raises `GeopodError`."""
        self._load()
        keep_settings(scene, dialogs.get_scene_options())
        self.displaced = ""

    def close(self) -> None:
        if self._group is not None:
            del bpy.types.WindowManager.geopod
            bpy.utils.unregister_class(self._group)
            self._group = None

    def switch_of(self, section: Section) -> str:
        """The property that says whether the section is open."""
        return f"section_{self.sections.index(section)}"

    def _load(self) -> None:
        if self._group is None:
            self._build(dialogs.option_form())
        before = self.values if self.is_loaded else {}
        self.values = dialogs.get_options()
        self.configurations = dialogs.list_configurations()
        self.refusal = ""
        self._fill()
        for section in self.sections:
            if any(self.values[key] and not before.get(key) for key in section["opensWith"]):
                setattr(self.holder, self.switch_of(section), True)

    def _build(self, table: Dict[str, Any]) -> None:
        self.rows = {row["key"]: row for row in table["rows"]}
        self.sections = table["sections"]
        properties = {
            "is_filled": bpy.props.BoolProperty(),
            "tab": bpy.props.EnumProperty(name="Tab", items=[(tab, tab, "") for tab in table["tabs"]]),
            "view_result": bpy.props.BoolProperty(name="View in the browser", description="Show the POD afterwards"),
            **{name_of(row): property_for(row, self._send) for row in self.rows.values()},
        }
        # As in Blender's own exporters, the dialog starts short: only the first section of a tab is open.
        for above, section in zip(self.sections, self.sections[1:]):
            is_first = section["tab"] != above.get("tab")
            properties[self.switch_of(section)] = bpy.props.BoolProperty(name=section["title"], default=is_first)
        self._group = type("GeopodOptions", (bpy.types.PropertyGroup,), {"__annotations__": properties})
        bpy.utils.register_class(self._group)
        bpy.types.WindowManager.geopod = bpy.props.PointerProperty(type=self._group)

    def _fill(self) -> None:
        self._is_filling = True
        try:
            for key, row in self.rows.items():
                show_value(self.holder, row, self.values[key])
            self.holder.is_filled = True
        finally:
            self._is_filling = False

    def _send(self, row: Row) -> None:
        if self._is_filling:
            return
        try:
            dialogs.choose_options({row["key"]: shown_value(self.holder, row)})
            self.take_change(bpy.context.scene)
        except GeopodError as error:
            self.refusal = str(error)
            self._fill()


form = Form()
