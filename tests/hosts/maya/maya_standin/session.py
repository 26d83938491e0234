"""The state of the running Maya."""

import os
from collections import Counter

CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0, "in": 2.54, "ft": 30.48}


class Session:
    def __init__(self):
        self.interactive = os.environ.get("STAND_IN_INTERACTIVE") == "1"
        self.version = 2022
        # An interactive Maya runs these when it is first idle, which is after its start-up.
        self.is_starting, self.deferred = False, []
        self.project = ""
        self.script_path, self.plugin_path = [], []
        self.records_undo = True
        # What the Script Editor shows, as (level, text).
        self.messages = []
        # How often each function of the API and each command was called.
        self.calls = Counter()
        # What the progress bar showed, and after how many steps the user presses Esc.
        self.progress, self.escape_after, self.computing = [], None, False
        self.clear_scene()

    def clear_scene(self):
        self.nodes, self.roots, self.selection, self.undo_queue = [], [], [], []
        self.unit, self.up_axis, self.fps = "cm", "y", 24.0
        self.time, self.start, self.end = 1.0, 1.0, 1.0
        self.scene_name, self.modified = "", False
        self.manages_colour = True

    def say(self, level, text):
        self.messages.append((level, text))

    def did(self, action):
        self.modified = True
        if self.records_undo:
            self.undo_queue.append(action)


session = Session()
