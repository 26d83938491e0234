"""The dialog's last settings, kept in the .blend. The file may be anyone's, so the daemon decides what they may set."""

from typing import Any, NamedTuple, Optional

PROPERTY = "geopod_settings"


class SceneSettings(NamedTuple):
    options: str
    use_selection: bool


def settings_of(scene: Any) -> Optional[SceneSettings]:
    stored = scene.get(PROPERTY)
    options = stored.get("options") if hasattr(stored, "to_dict") else None
    if not options or not isinstance(options, str):
        return None
    return SceneSettings(options, stored.get("use_selection") in (1, True))


def keep_settings(scene: Any, options: str, use_selection: Optional[bool] = None) -> None:
    """Without `use_selection`, that stays as it was. A scene linked from another file cannot keep anything."""
    if scene.library:
        return
    if use_selection is None:
        before = settings_of(scene)
        use_selection = bool(before and before.use_selection)
    scene[PROPERTY] = {"options": options, "use_selection": int(use_selection)}
