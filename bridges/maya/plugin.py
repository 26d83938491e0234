"""The command and the file type. Both need API 1, so only plain strings pass from here to the rest."""

from __future__ import annotations

import re
from contextlib import contextmanager
from typing import Iterator, List
from urllib.parse import unquote

from ..common import ExportResult, GeopodError, dialogs
from . import options_box
from .export_scene import export_scene
from .host import REFUSALS, mpx, om, om1

COMMAND = "PVRGeoPOD_Export"
FILE_TYPE = "PVRGeoPOD"

_USAGE = f'Use {COMMAND}(file), {COMMAND}(file, optionsFile) or {COMMAND}(file, optionsFile, "selected").'


class ExportCommand(mpx.MPxCommand):
    def __init__(self) -> None:
        mpx.MPxCommand.__init__(self)

    def doIt(self, arguments: om1.MArgList) -> None:
        with _as_maya_error():
            output, options_file, scope = _read_arguments(arguments)
            self.setResult(_export(output, options_file, scope != "").output)


class Translator(mpx.MPxFileTranslator):
    def __init__(self) -> None:
        mpx.MPxFileTranslator.__init__(self)

    def haveWriteMethod(self) -> bool:
        return True

    def haveReadMethod(self) -> bool:
        return False

    def defaultExtension(self) -> str:
        return "pod"

    def filter(self) -> str:
        return "*.pod"

    def identifyFile(self, _file: om1.MFileObject, _start: str, _size: int) -> int:
        return mpx.MPxFileTranslator.kNotMyFileType

    def writer(self, file: om1.MFileObject, text: str, mode: int) -> None:
        # Maya adds the default extension to any other that the user typed.
        output = re.sub(r"(\.h|\.cpp)\.pod$", r"\1", file.resolvedFullName(), flags=re.IGNORECASE)
        settings = {name: value for name, _, value in (each.partition("=") for each in (text or "").split(";"))}
        selection = mode == mpx.MPxFileTranslator.kExportActiveAccessMode
        with _as_maya_error():
            result = _export(output, unquote(settings.get("optionsFile", "")), selection)
        if settings.get("openPage") == "1" and om.MGlobal.mayaState() == om.MGlobal.kInteractive:
            try:
                dialogs.open_page(result.id)
            except GeopodError as error:
                om.MGlobal.displayWarning(f"PVRGeoPOD: {error}")


def _new_command() -> object:
    return mpx.asMPxPtr(ExportCommand())


def _new_translator() -> object:
    return mpx.asMPxPtr(Translator())


def register(plugin: mpx.MFnPlugin) -> None:
    plugin.registerCommand(COMMAND, _new_command)
    plugin.registerFileTranslator(FILE_TYPE, None, _new_translator, "geopodOptions", "openPage=0")


def deregister(plugin: mpx.MFnPlugin) -> None:
    plugin.deregisterFileTranslator(FILE_TYPE)
    plugin.deregisterCommand(COMMAND)


def _read_arguments(arguments: om1.MArgList) -> List[str]:
    count = arguments.length()
    if not 1 <= count <= 3:
        raise GeopodError("bad-option", f"{COMMAND} takes 1 to 3 arguments, not {count}. {_USAGE}")
    try:
        words = [arguments.asString(index) if index < count else "" for index in range(3)]
    except REFUSALS:
        raise GeopodError("bad-option", f"Each argument of {COMMAND} is one string. {_USAGE}") from None
    if words[2].lower() not in ("", "selected"):
        raise GeopodError("bad-option", f'The third argument of {COMMAND} is "{words[2]}", not "selected". {_USAGE}')
    return words


def _export(output: str, options_file: str, selection: bool) -> ExportResult:
    result = export_scene(output, options_file, selection)
    options_box.remember(result)
    for warning in result.shown:
        om.MGlobal.displayWarning(f"PVRGeoPOD: {warning.message} [{warning.code}]")
    # The command line shows only the last message, so this one must speak for the warnings too.
    done = f"PVRGeoPOD: wrote {result.output} ({result.summary})."
    if result.warnings:
        om.MGlobal.displayWarning(f"{done} The Script Editor has the warnings.")
    else:
        om.MGlobal.displayInfo(done)
    return result


@contextmanager
def _as_maya_error() -> Iterator[None]:
    """Raising fails the command, which MEL's `catch` sees. Displaying gives the user the cause without a traceback."""
    try:
        yield
    except GeopodError as error:
        om.MGlobal.displayError(f"PVRGeoPOD: {error}")
        raise RuntimeError(f"PVRGeoPOD: {error}") from None
