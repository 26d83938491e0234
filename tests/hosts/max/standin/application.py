"""One run of 3ds Max: its state, its globals, and its start-up from a plug-in package."""

import math
import os
from collections import namedtuple
from itertools import count
from xml.etree import ElementTree

from maxscript.algebra import Color
from maxscript.machine import Machine
from maxscript.scopes import SystemVariable, Variable
from maxscript.values import Array, Name, Struct, Time

from . import dotnet, interface, library, maps, materials, menus, objects, python_values, rollouts, skin  # noqa: F401
from .registry import CLASSES, FUNCTIONS, SINCE, session

Macro = namedtuple("Macro", "settings handlers")


class Application:
    def __init__(self, year, is_batch, folder):
        vars(session)["current"] = self
        self.year, self.is_batch = year, is_batch
        self.folders = {"export": folder, "scene": os.path.join(folder, "scenes")}
        self.machine = Machine(self)
        self.macros, self.callbacks, self.notification = {}, [], None
        self.menu_titles = ("&File", "&Export")
        # What the user was shown, and what the user will answer.
        self.shown, self.answers, self.progress = [], [], []
        self.cancels_at_percent = self.free_disk_bytes = math.inf
        self.fails_edit_normals = self.has_stuck_library = self.has_python_2 = False
        self.host_calls, self.undo_steps, self.live_meshes, self.python_traceback = 0, 0, set(), ""
        self.snapshots = self.panel_visits = self.scratch_files = 0
        # What .NET calls a TriObject's mesh, or None where .NET fails.
        self.dotnet_mesh = "Mesh_" if year < 2024 else "Mesh__TriObject"
        self.scene_files, self.arguments = {}, {}
        self.units = Struct("Units", SystemType=Name("inches"), SystemScale=1.0)
        self.panel, self.shows_end_result = Name("create"), True
        self.reset()
        self._define_globals()

    def reset(self):
        self.nodes, self.selection, self.scene_materials, self.hidden_categories = [], [], [], []
        self.edited, self.sub_object_level, self.is_changed = None, 0, False
        self.range, self.slider, self.frame_rate = CLASSES["interval"](0, 10), 3, 30
        self.aspect, self.xref_scenes, self.scene_path = 4 / 3, 0, ""
        # Pairs of a name and a frame.
        self.time_tags = []
        self.next_node_handle = count(7, 2).__next__

    def frame(self):
        time = self.machine.contexts["time"]
        return self.slider if time is None else time.mx_frame if isinstance(time, Time) else time

    def note_undo(self):
        self.undo_steps += self.machine.contexts["undo"]

    def note_change(self):
        self.note_undo()
        self.is_changed = True

    def show(self, what):
        assert not self.is_batch, f"3dsmaxbatch has nowhere to show {what}"
        self.shown.append(what)

    def delete_node(self, node):
        self.note_change()
        self.nodes.remove(node)
        if node in self.selection:
            self.selection.remove(node)
            self.show_top_of_stack()

    def show_top_of_stack(self):
        is_shown = self.panel == Name("modify") and len(self.selection) == 1 and self.selection[0].stack
        self.edit(self.selection[0].stack[-1] if is_shown else None)

    def edit(self, modifier):
        previous, self.edited, self.sub_object_level = self.edited, modifier, 0
        if hasattr(modifier, "on_open"):
            self.panel_visits += modifier is not previous
            modifier.on_open(self.selection[0])

    def define_macro(self, name, settings, handlers):
        self.macros[name, settings["category"]] = Macro(settings, handlers)

    def make_control(self, *definition):
        return rollouts.Control(*definition)

    def make_rollout(self, name, title, _settings, controls, handlers):
        return rollouts.Rollout(name, title, controls, handlers)

    def notify(self, event, parameter=None):
        self.notification = parameter
        for _, script, _ in [callback for callback in self.callbacks if callback[0] == Name(event)]:
            self.machine.execute(script) if isinstance(script, str) else script()

    def load_package(self, folder):
        self._run_part(folder, "macroscripts parts")
        self._run_part(folder, "pre-start-up scripts parts")
        self.load_menus()
        self._run_part(folder, "post-start-up scripts parts")

    def load_menus(self):
        self.menu_bar = menus.build_menu_bar(self.year, *self.menu_titles)
        self.notify(*(("cuiRegisterMenus", menus.modern_manager()) if self.year >= 2025 else ("postLoadingMenus",)))

    def _run_part(self, folder, description):
        package = ElementTree.parse(os.path.join(folder, "PackageContents.xml")).getroot()
        for part in package.iterfind(f"Components[@Description='{description}']"):
            needs = part.find("RuntimeRequirements").attrib
            if int(needs["SeriesMin"]) <= self.year <= int(needs["SeriesMax"]):
                for entry in part.iterfind("ComponentEntry"):
                    self.machine.file_in(os.path.normpath(os.path.join(folder, entry.get("ModuleName"))))

    def _define_globals(self):
        values = {"units": self.units, "backgroundcolor": Color(0, 51, 102), "ambientcolor": Color(51, 51, 51)}
        for name, value in {**CLASSES, **FUNCTIONS}.items():
            owner, _, member = name.partition(".")
            if self.year >= SINCE.get(name, 0):
                values[owner] = values.get(owner, Struct(owner)) if member else value
                if member:
                    values[owner].props[member] = value
        values["maxops"].props["mxscmdlineargs"] = _Arguments()
        if self.year >= 2024:
            values["colorpipelinemgr"] = Struct("Interface", Mode=Name("OCIO_Default"))
        else:
            values["idisplaygamma"] = Struct("Interface", colorCorrectionMode=Name("gamma"))
        if self.year >= 2025:
            values["menuman"] = None
        self.machine.globals.update({name: Variable(value, True) for name, value in values.items()})
        self.machine.globals.update(
            objects=SystemVariable(lambda: Array(self.nodes)),
            selection=SystemVariable(lambda: Array(self.selection)),
            scenematerials=SystemVariable(lambda: Array(self.scene_materials)),
            framerate=SystemVariable(lambda: self.frame_rate),
            maxfilepath=SystemVariable(lambda: self.scene_path and os.path.join(os.path.dirname(self.scene_path), "")),
            maxfilename=SystemVariable(lambda: os.path.basename(self.scene_path)),
            animationrange=SystemVariable(lambda: self.range, lambda value: setattr(self, "range", value)),
            subobjectlevel=SystemVariable(
                lambda: self.sub_object_level if self.edited else None,
                lambda value: setattr(self, "sub_object_level", value),
            ),
        )


class _Arguments(Struct):
    def __init__(self):
        super().__init__("Dictionary")

    def at(self, name):
        return session.arguments.get(str(name))
