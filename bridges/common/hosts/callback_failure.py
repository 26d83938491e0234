"""What happens when one of the user's callbacks fails, in the same words in every host."""

import re
from typing import Mapping

from ..errors import GeopodError
from ..scene_writer import SceneWriter
from ..wording import cure


def callback_failed(writer: SceneWriter, failure: str, hint: str = "") -> None:
    """
    Raises, unless the plan skips failed callbacks: then it warns, and the caller goes on with no value.

    `failure` names the call, the script and the cause. `hint` is a further sentence, such as `shader_hint` gives.
    """
    said = " ".join(filter(None, [failure.rstrip(". ") + ".", hint]))
    if not writer.plan.skip_failed_callbacks:
        skip = f"{cure('set bSkipFailedCallbacks=1')} to export without the data that it fails to give"
        raise GeopodError("callback-failed", f"{said} Mend the script, or {skip}.")
    writer.warn("user-data", f"{said} The export goes on without that user data.")


def shader_hint(name: str, kind: str, cause: str, replacements: Mapping[str, str]) -> str:
    """
    Names a material's kind, and what it has in place of each attribute that `cause` mentions.

    `replacements` maps attributes that this kind lacks to its own: `{"color": "baseColor"}`. A host may give no cause,
    or give it in another language, so where none is mentioned the first is offered.
    """
    words = set(re.findall(r"\w+", cause.lower()))
    missed = [old for old in replacements if old.lower() in words] or list(replacements)[:1]
    cures = ", and ".join(f"has .{replacements[old]} in place of .{old}" for old in missed)
    return f"{name} is of the kind {kind}{', which ' if cures else ''}{cures}."
