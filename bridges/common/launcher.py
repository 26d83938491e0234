"""Starts the daemon from inside a host, whose PATH and environment are not a terminal's."""

import glob
import json
import os
import re
import shutil
import subprocess
import sys
import threading
from typing import Dict, List, Optional

from .caller import plain_environment
from .errors import GeopodError
from .state import DaemonState, state_folder

_HERE = os.path.dirname(os.path.realpath(__file__))

_USUAL_NODES = (
    "$ProgramFiles/nodejs/node.exe",
    "/opt/homebrew/bin/node",
    "/usr/local/bin/node",
    "~/.volta/bin/node",
    "~/.nvm/versions/node/*/bin/node",
    "/usr/bin/node",
)
_CREATE_NEW_PROCESS_GROUP = 0x00000200
_CREATE_NO_WINDOW = 0x08000000


class Launch:
    """One run of `geopod serve`. It exits with 0 when another daemon is already serving."""

    def __init__(self) -> None:
        command = _command() + ["serve"]
        folder = state_folder()
        self._log_path = os.path.join(folder, "daemon.log")
        try:
            os.makedirs(folder, mode=0o700, exist_ok=True)
            with open(self._log_path, "ab") as log:
                self._log_start = log.tell()
                self._process = subprocess.Popen(
                    command,
                    # A host with no console has no valid handles to inherit.
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=log,
                    cwd=os.path.abspath(os.sep),
                    env=_environment(folder),
                    start_new_session=sys.platform != "win32",
                    creationflags=_CREATE_NO_WINDOW | _CREATE_NEW_PROCESS_GROUP if sys.platform == "win32" else 0,
                )
        except OSError as error:
            raise cannot_start(f"{error.filename or command[0]}: {error.strerror}") from error
        # Collects the exit status, so that the daemon never stays behind as the host's zombie.
        threading.Thread(target=self._process.wait, daemon=True).start()

    def has_ended(self) -> bool:
        """Raises if it ended in failure."""
        status = self._process.returncode
        if status:
            raise cannot_start(f"{self._complaint() or f'it exited with status {status}'} (see {self._log_path})")
        return status is not None

    def _complaint(self) -> Optional[str]:
        try:
            with open(self._log_path, "rb") as log:
                log.seek(self._log_start)
                lines = log.read(1 << 14).decode("utf-8", "replace").strip().splitlines()
        except OSError:
            return None
        errors = [line for line in lines if "error:" in line.lower() or line.startswith("Error")]
        return next((line.strip().rstrip(".").replace("error: ", "", 1) for line in errors + lines), None)


def cannot_start(cause: str) -> GeopodError:
    return GeopodError("daemon", f"Cannot start the geopod daemon: {cause}. Run `geopod doctor` in a terminal.")


def is_ours(state: DaemonState) -> Optional[bool]:
    """Whether this is the daemon that we would start. `None` if it does not say enough to tell."""
    wrapper = _wrapper()
    if wrapper:
        return state.wrapper == wrapper if state.wrapper else None
    if not state.install:
        return None
    try:
        return os.path.samefile(state.install, _recorded_command()[1])
    except OSError:
        return False


def _wrapper() -> Optional[str]:
    """A bare name is looked up, as each project's PATH may lead to another version."""
    name = os.environ.get("GEOPOD_COMMAND")
    if not name:
        return None
    return os.path.abspath(name) if os.path.isfile(name) else shutil.which(name) or name


def _recorded_command() -> List[str]:
    return _installed_command() or ["", os.path.normpath(os.path.join(_HERE, "../../dist/geopod.js"))]


def _command() -> List[str]:
    wrapper = _wrapper()
    if wrapper:
        return [wrapper]
    node, script = _recorded_command()
    if not os.path.isfile(script):
        raise cannot_start(f"{script} is missing; run `geopod install` for this program again")
    # An upgrade of Node often removes the one that was recorded.
    return [node if os.path.isfile(node) else _find_node(), script]


def _installed_command() -> Optional[List[str]]:
    path = os.path.join(_HERE, "launcher.json")
    try:
        with open(path, encoding="utf-8-sig") as file:
            node, script = json.load(file)["command"]
    except FileNotFoundError:
        return None
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise cannot_start(f"{path} is damaged; run `geopod install` for this program again") from error
    # A bridge inside a bundle records them relative to itself.
    return [os.path.normpath(os.path.join(_HERE, str(part))) for part in (node, script)]


def _find_node() -> str:
    # Not `which("node")`: on Windows that tries the current folder first, which may be a downloaded project.
    on_path = [os.path.join(folder, "node") for folder in os.get_exec_path() if os.path.isabs(folder)]
    usual = [os.path.expanduser(os.path.expandvars(pattern)) for pattern in _USUAL_NODES]
    installed = [path for pattern in usual for path in sorted(glob.glob(pattern), key=_version, reverse=True)]
    for path in on_path + installed:
        found = shutil.which(path + ".exe") or shutil.which(path)
        if found:
            return found
    raise cannot_start("Node.js was not found; install it, then run `geopod install` for this program again")


def _version(path: str) -> List[int]:
    return [int(number) for number in re.findall(r"\d+", path)]


def _environment(folder: str) -> Dict[str, str]:
    return {**plain_environment(), "GEOPOD_HOME": folder, "GEOPOD_WRAPPER": _wrapper() or ""}
