"""Finds the running daemons' state files, by the same rule as `daemon/files/state-folder.ts`."""

import json
import os
import sys
from typing import List, NamedTuple, Optional


class DaemonState(NamedTuple):
    port: int
    token: str
    proof: str
    install: str = ""
    wrapper: str = ""
    version: str = ""


def state_folder() -> str:
    chosen = os.environ.get("GEOPOD_HOME")
    if chosen:
        return os.path.abspath(chosen)
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        return os.path.join(os.environ.get("LOCALAPPDATA") or os.path.join(home, "AppData", "Local"), "geopod")
    if sys.platform == "darwin":
        return os.path.join(home, "Library", "Application Support", "geopod")
    return os.path.join(os.environ.get("XDG_DATA_HOME") or os.path.join(home, ".local", "share"), "geopod")


def read_states() -> List[DaemonState]:
    """Installs that run side by side each have a file."""
    try:
        names = sorted(os.listdir(state_folder()), reverse=True)
    except OSError:
        return []
    states = [read_state(name) for name in names if name.startswith("daemon") and name.endswith(".json")]
    return [state for state in states if state]


def read_state(name: str = "daemon.json") -> Optional[DaemonState]:
    """`None` when the file is missing or damaged. The daemon that it names may be long gone."""
    try:
        with open(os.path.join(state_folder(), name), encoding="utf-8") as file:
            fields = json.load(file)
        port, token, proof = int(fields["port"]), str(fields["token"]), str(fields["proof"])
        install, wrapper, version = (str(fields.get(key) or "") for key in ("install", "wrapper", "version"))
        state = DaemonState(port, token, proof, install, wrapper, version)
    except (OSError, ValueError, KeyError, TypeError, OverflowError):
        return None
    return state if 0 < state.port < 0x10000 else None
