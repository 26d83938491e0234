"""The host's own environment, folder and umask, in which the daemon runs this export's commands."""

import os
import sys
from contextlib import suppress
from typing import Any, Dict

# Hosts point these at their own runtimes, which breaks Node, and the commands that it runs.
HOST_VARIABLES = (
    "PYTHONHOME",
    "PYTHONPATH",
    "LD_LIBRARY_PATH",
    "LD_PRELOAD",
    "DYLD_",
    "NODE_OPTIONS",
    "NODE_PATH",
    "OPENSSL_CONF",
    "QT_PLUGIN_PATH",
    "QT_QPA_PLATFORM_PLUGIN_PATH",
)


def plain_environment() -> Dict[str, str]:
    return {name: value for name, value in os.environ.items() if not name.upper().startswith(HOST_VARIABLES)}


def describe_caller() -> Dict[str, Any]:
    """The `caller` of an `export` message."""
    caller: Dict[str, Any] = {"environment": [f"{name}={value}" for name, value in plain_environment().items()]}
    if os.environ.get("GEOPOD_COMMAND"):
        caller["inherit"] = list(HOST_VARIABLES)
    # The folder may have been deleted.
    with suppress(OSError):
        caller["folder"] = os.getcwd()
    if sys.platform != "win32":
        # It can be read only by setting it. For that instant, another thread's files are at worst too private.
        caller["umask"] = os.umask(0o077)
        os.umask(caller["umask"])
    return caller
