"""On Windows, a mapped drive belongs to one log-on, and a program run as administrator has a log-on of its own."""

import os
import re

_MISSING = re.compile(r"there is no (drive [A-Z]:)|the (share \\\\[^\\]+\\[^\\]+?) cannot be reached")


def explain_hidden_drive(message: str) -> str:
    """Rewords the daemon's complaint about a drive or share that this program can see."""
    found = _MISSING.search(message)
    if not found:
        return message
    place = found.group(1) or found.group(2)
    if not os.path.isdir(place.split(" ", 1)[1] + "\\"):
        return message
    cause = (
        f"this program can see the {place}, but the geopod daemon cannot, since it was started in another log-on, "
        "such as an administrator's. Run `geopod stop` in a terminal, then export again"
    )
    return message[: found.start()] + cause + message[found.end() :]
