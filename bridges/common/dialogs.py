"""What a host's dialogs ask of the daemon. Each function starts it if need be, and may raise `GeopodError`."""

import webbrowser
from contextlib import closing
from typing import Any, Dict, List, Optional, Union

from .caller import describe_caller
from .connection import Message, connect
from .conversation import ExportWarning, absolute_path, warnings_in
from .errors import GeopodError

OptionValues = Dict[str, Union[bool, int, float, str]]


def option_form() -> Dict[str, Any]:
    """`tabs`, `rows`, and the `sections` that lay them out. `protocol.md` lists their fields."""
    return _call("form")["value"]


def get_options(configuration: Optional[str] = None) -> OptionValues:
    """Every option by its key: the current ones, or those of a configuration."""
    return _call("getOptions", configuration=configuration)["value"]


def set_options(values: OptionValues) -> OptionValues:
    """Changes these current options, or none if one is refused. Returns them all."""
    return _call("setOptions", values=values)["value"]


def choose_options(values: OptionValues) -> OptionValues:
    """As `set_options`, but an engine among `values` brings its whole preset."""
    return _call("chooseOptions", values=values)["value"]


def get_scene_options() -> str:
    """The current options as a text to keep in a scene. It has no paths, commands or scripts."""
    return _call("getSceneOptions")["value"]


def use_scene_options(text: str) -> List[ExportWarning]:
    """Makes a scene's text current. Whatever it says, the user's own paths, commands and scripts stay as they are."""
    return warnings_in(_call("useSceneOptions", text=text))


def list_configurations() -> List[Dict[str, Any]]:
    """Each has `name`, `preset`, `current` and perhaps `description`."""
    return _call("listConfigurations")["value"]


def save_configuration(name: str, values: Optional[OptionValues] = None) -> None:
    """Saves the current options, with `values` on top."""
    _call("saveConfiguration", configuration=name, values=values)


def use_configuration(name: str) -> None:
    _call("useConfiguration", configuration=name)


def rename_configuration(name: str, new_name: str) -> None:
    _call("renameConfiguration", configuration=name, newName=new_name)


def delete_configuration(name: str) -> None:
    _call("deleteConfiguration", configuration=name)


def import_options(path: str, configuration: Optional[str] = None) -> List[ExportWarning]:
    """Reads an options file or a POD into the current options, or saves it as a configuration."""
    return warnings_in(_call("importOptions", path=absolute_path(path), configuration=configuration))


def export_options(path: str, configuration: Optional[str] = None) -> None:
    """Writes the current options, or a configuration, as .txt, .cfg or .yaml."""
    _call("exportOptions", path=absolute_path(path), configuration=configuration)


def open_page(export_id: Optional[str] = None) -> None:
    """Shows geopod's page in the browser, on an `ExportResult.id` if one is given."""
    url = _call("page", id=export_id)["value"]
    if not webbrowser.open(url):
        raise GeopodError("daemon", f"No browser could be started. Open {url} in one.")


def _call(name: str, **arguments: Any) -> Message:
    with closing(connect("dialog")) as connection:
        connection.send({"type": "call", "caller": describe_caller(), "name": name, **arguments})
        return connection.receive("reply")
