"""Loading plug-ins, and what they register."""

import os
from collections import namedtuple

from .commands import REGISTRY, Command, command
from .session import session

Pointer = namedtuple("Pointer", "instance")
Plugin = namedtuple("Plugin", "folder names")
Translator = namedtuple("Translator", "creator options_script default_options")
loaded, translators = {}, {}


@command(quiet=0)
def loadPlugin(name, quiet=False):
    if session.is_starting and session.interactive:
        raise RuntimeError("Maya is not ready to load a plug-in.")
    short = os.path.splitext(os.path.basename(name))[0]
    folders = [os.path.dirname(name)] if os.path.isabs(name) else session.plugin_path
    folder = next((each for each in folders if os.path.isfile(os.path.join(each, short + ".py"))), None)
    if folder is None:
        raise RuntimeError(f'Plug-in, "{name}", was not found on MAYA_PLUG_IN_PATH.')
    if short in loaded:
        return
    # A plug-in file is not imported, and has no `__file__`.
    plugin = Plugin(folder, {})
    with open(os.path.join(folder, short + ".py"), encoding="utf-8") as file:
        exec(file.read(), plugin.names)
    # With this name the plug-in gets an object of API 2, which API 1 refuses.
    plugin.names["initializePlugin"](object() if "maya_useNewAPI" in plugin.names else plugin)
    loaded[short] = plugin


@command()
def evalDeferred(action):
    """A batch Maya is never idle."""
    session.deferred.append(action)


@command()
def unloadPlugin(name):
    plugin = loaded.pop(name)
    plugin.names["uninitializePlugin"](plugin)


def register_command(name, creator):
    from maya.OpenMaya import MArgList

    def run(*arguments):
        instance = creator().instance
        _from_maya(instance.doIt, MArgList(arguments))
        return instance._result

    REGISTRY[name] = Command(name, run, {})


def deregister_command(name):
    del REGISTRY[name]


def write_file(path, file_type, options, selection):
    """Maya adds the translator's extension to a name that ends in any other."""
    from maya.OpenMaya import MFileObject

    translator = translators[file_type].creator().instance
    assert translator.haveWriteMethod()
    extension = "." + translator.defaultExtension()
    path = os.path.join(session.project, path if path.endswith(extension) else path + extension)
    mode = translator.kExportActiveAccessMode if selection else translator.kExportAccessMode
    _from_maya(translator.writer, MFileObject(path), options, mode)
    return path


def _from_maya(method, *arguments):
    """Whatever a plug-in raises reaches the caller as a failed command."""
    try:
        method(*arguments)
    except Exception as error:
        raise RuntimeError(str(error)) from error
