"""What Maya does as it starts: it reads module files, and runs every `userSetup.py` on Python's path."""

import glob
import os
import re
import sys

# Importing these registers their commands.
from . import build, controls, edit_commands, mel_functions, plugins, scene_commands  # noqa: F401
from .session import session


def start():
    session.project = os.getcwd()
    build.new_scene()
    default = [os.path.join(os.environ["MAYA_APP_DIR"], "modules")] if "MAYA_APP_DIR" in os.environ else []
    for folder in [*filter(None, os.environ.get("MAYA_MODULE_PATH", "").split(os.pathsep)), *default]:
        for module_file in glob.glob(os.path.join(glob.escape(folder), "*.mod")):
            _add_module(module_file)
    session.is_starting = True
    scripts = [os.path.join(folder, "userSetup.py") for folder in sys.path]
    for script in filter(os.path.isfile, scripts):
        with open(script, encoding="utf-8") as file:
            exec(file.read(), vars(sys.modules["__main__"]))
    session.is_starting = False
    while session.interactive and session.deferred:
        session.deferred.pop(0)()


def stop():
    for name in list(plugins.loaded):
        plugins.unloadPlugin(name)


def _add_module(module_file):
    with open(module_file, encoding="utf-8") as file:
        (root,) = re.fullmatch(r"\+ \w+ \S+ (.+)\n", file.read()).groups()
    root = os.path.normpath(os.path.join(os.path.dirname(module_file), root))
    session.plugin_path.append(os.path.join(root, "plug-ins"))
    session.script_path.append(os.path.join(root, "scripts"))
    sys.path.append(os.path.join(root, "scripts"))
