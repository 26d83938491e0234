"""What the daemon asks a bridge to read."""

from typing import Any, Dict, List, NamedTuple, Optional


class Plan(NamedTuple):
    geometry: bool
    normals: bool
    colours: bool
    skin: bool
    bone_geometry: bool
    hidden: bool
    materials: bool
    animation: bool
    probes: bool
    uv_sets: int
    static_frame: int
    user_data_script: Optional[str]
    # A field with a default may be absent from the message.
    skip_failed_callbacks: bool = False
    clips: Optional[List[str]] = None
    rest_pose: bool = False
    deformed_limit: int = 0
    custom_properties: bool = False

    @property
    def deformers(self) -> bool:
        """Whether to send the positions of deforming meshes, through `Deformers`."""
        return self.deformed_limit > 0

    def frames(self, frame_count: int) -> List[int]:
        """The frames to sample, counted from the first of the timeline."""
        return list(range(frame_count)) if self.animation else [min(self.static_frame, frame_count - 1)]


def plan_from(message: Dict[str, Any]) -> Plan:
    return Plan(**{name: message[_camel_case(name)] for name in Plan._fields if _camel_case(name) in message})


def _camel_case(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(word.title() for word in others)
