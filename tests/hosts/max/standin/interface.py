"""The selection, the command panel, the progress bar, message boxes and files."""

import os

from maxscript.values import Array, MaxError, Name, Time

from .registry import builtin, session
from .trimesh import nth


@builtin("select")
def select(nodes):
    session.note_undo()
    session.selection = list(nodes) if isinstance(nodes, Array) else [nodes]
    session.show_top_of_stack()


@builtin("setCommandPanelTaskMode")
def _set_panel(mode):
    session.panel = mode
    session.show_top_of_stack()


@builtin("modPanel.setCurrentObject")
def _edit(modifier, node=None):
    if session.panel != Name("modify") or len(session.selection) != 1 or modifier not in session.selection[0].stack:
        raise MaxError("Runtime error: the object is not in the Modify panel's stack")
    session.edit(modifier)


@builtin("progressStart")
def _start_progress(caption):
    session.show(f"progress: {caption}")
    session.progress = []


@builtin("progressUpdate")
def _update_progress(percent):
    session.progress.append(percent)
    return percent < session.cancels_at_percent


@builtin("progressEnd")
def _end_progress():
    session.progress.append("end")


@builtin("messageBox")
def _tell(text, title="", beep=True):
    session.show(f"message: {text}")


@builtin("queryBox")
def _ask(text, title="", beep=True):
    session.show(f"question: {text}")
    return session.answers.pop(0)


def _choose_path(caption="", types="", filename="", initialdir=""):
    session.show(f"file: {caption} {filename}".strip())
    return session.answers.pop(0)


@builtin("loadMaxFile")
def _load(path, usefileunits=False, quiet=False):
    session.reset()
    build = session.scene_files.get(os.path.basename(path))
    if build:
        build()
    return build is not None


for _name in ("getSaveFileName", "getOpenFileName", "getSavePath"):
    builtin(_name, _choose_path)
builtin("clearSelection", lambda: select(Array()))
builtin("getCurrentSelection", lambda: Array(session.selection))
builtin("getCommandPanelTaskMode", lambda: session.panel)
builtin("modPanel.getCurrentObject", lambda: session.edited)
builtin("getSaveRequired", lambda: session.is_changed)
builtin("setSaveRequired", lambda is_changed: setattr(session, "is_changed", is_changed))
builtin("resetMaxFile", lambda _no_prompt: session.reset())
builtin("maxVersion", lambda: Array([(session.year - 1998) * 1000, 64, 0, session.year - 1998, 0, 0, 1, session.year]))
builtin("maxOps.isInNonInteractiveMode", lambda: session.is_batch)
builtin("getRendImageAspect", lambda: session.aspect)
builtin("getDir", lambda name: session.folders[str(name).lower()])
builtin("symbolicPaths.expandFileName", lambda path: path.replace("$scenes", session.folders["scene"], 1))
builtin("xrefs.getXRefFileCount", lambda: session.xref_scenes)


def _tag(number):
    """Ids are not places in the list."""
    return nth(session.time_tags, number - 40)


builtin("FrameTagManager.GetTagCount", lambda: len(session.time_tags))
builtin("FrameTagManager.GetTagID", lambda place: nth(session.time_tags, place) and place + 40)
builtin("FrameTagManager.GetNameByID", lambda number: _tag(number)[0])
builtin("FrameTagManager.GetTimeByID", lambda number: Time(_tag(number)[1]))
builtin("FrameTagManager.CreateNewTag", lambda name, frame: session.time_tags.append((name, frame)))
