"""Reads one material that is not a Multi/Sub. What cannot be read costs a warning, and never the export."""

from typing import Any, Dict, List, Optional, Set, Tuple

from ..host.runtime import HOST_ERRORS, cause_of, class_of, is_a, is_animated, optional, rt
from .kinds import Fields, Surface, known_surface, other_surface
from .maps import Image, sub_maps, trace

_DEEPEST = 16
_CURE = "Use a Standard, Physical, OpenPBR, PBR or glTF material."


def channel_name(channel: int) -> str:
    """What a material and a mesh both call a UV set."""
    return f"map channel {channel}"


class Material:
    """Nothing is sent or warned of here, so that a material can be looked at before it is known to be used."""

    def __init__(self, host: Any) -> None:
        self.name: str = host.name
        self.fields: Fields = {"name": self.name}
        # Each is a code and a text.
        self.warnings: List[Tuple[str, str]] = []
        self.images: Dict[str, Image] = {}
        self._losses: List[Fields] = []
        try:
            self._read(host)
        except HOST_ERRORS as error:
            self.images = {}
            text = f"3ds Max failed to read this {class_of(host).name} ({cause_of(error)}), so only its name is kept."
            self.warnings.append(("material-unknown", f"{text} {_CURE}"))

    def _read(self, outer: Any) -> None:
        host, surface = self._surface_within(outer)
        self._losses += surface.losses
        self._read_maps(host, surface)
        if is_a(outer, "DirectX_9_Shader") and not self.images:
            text = (
                "a DirectX shader's own textures and values cannot be read. Give them to its Software Render material."
            )
            self.warnings.append(("material-unknown", text))
        if is_animated(host) and not any(loss["kind"].startswith("animated") for loss in self._losses):
            self._losses.append({"kind": "animated"})
        fields = {
            **surface.fields,
            **{slot: value for slot, value in surface.under_maps.items() if slot in self.images},
        }
        diffuse, opacity = self.images.get("diffuse"), self.images.get("opacity")
        if diffuse and fields["diffuse"]:
            fields["diffuse"] = [a * b for a, b in zip(fields["diffuse"], diffuse.tint)]
        if diffuse and opacity and opacity.path == diffuse.path and opacity.is_alpha:
            fields["alpha"] = "cutout" if surface.cuts_out else "blend"
        if not any(fields.get("emissive") or ()) and "emissive" not in self.images:
            fields["emissive"] = None
        if is_a(outer, "DoubleSided"):
            fields["doubleSided"] = True
        placements = {slot: _placement(image) for slot, image in self.images.items()}
        self.fields.update(
            fields,
            textures={slot: image.path for slot, image in self.images.items()},
            placements={slot: placement for slot, placement in placements.items() if placement},
            losses=self._losses,
        )

    def _surface_within(self, host: Any) -> Tuple[Any, Surface]:
        """Blend, Composite and other renderers' wrappers give their first material."""
        for _ in range(_DEEPEST):
            surface = known_surface(host)
            if surface:
                return host, surface
            inner = self._inner_material(host)
            if inner is None:
                break
            host = inner
        text = f"materials of class {class_of(host).name} keep at most their base colour and its map."
        self.warnings.append(("material-unknown", f"{text} {_CURE}"))
        return host, other_surface(host)

    def _inner_material(self, host: Any) -> Any:
        if is_a(host, "DirectX_9_Shader"):
            return optional(host, "renderMaterial")
        if is_a(host, "XRef_Material"):
            return host.GetActiveMaterial()
        places = range(1, rt.getNumSubMtls(host) + 1)
        inner = [each for each in (rt.getSubMtl(host, place) for place in places) if each is not None]
        if not inner:
            return None
        self._losses.append({"kind": "mixed-shaders", "detail": class_of(host).name})
        return inner[0]

    def _read_maps(self, host: Any, surface: Surface) -> None:
        seen: Set[int] = set()
        for slot, name in surface.maps:
            try:
                texture = optional(host, name)
                if texture is None:
                    continue
                seen.add(rt.getHandleByAnim(texture))
                switch = f"{name}Enable" if name.endswith("Map") else f"{name}_on"
                if slot and optional(host, switch, True):
                    self._read_map(host, name, texture, slot)
            except HOST_ERRORS as error:
                text = (
                    f"3ds Max failed to read its {slot} map ({cause_of(error)}), so it was left out. Use a Bitmap map."
                )
                self.warnings.append(("unsupported", text))
        if not any(code == "material-unknown" for code, _ in self.warnings):
            try:
                self._note_other_maps(host, seen)
            except HOST_ERRORS as error:
                text = f"3ds Max failed to list its maps ({cause_of(error)}), so some may have been left out."
                self.warnings.append(("unsupported", f"{text} Please report this."))

    def _read_map(self, host: Any, name: str, texture: Any, slot: str) -> None:
        image, losses = trace(texture, slot)
        if image is None and not losses:
            text = f"its {slot} map ({class_of(texture).name}) has no image file and was left out."
            self.warnings.append(("unsupported", text))
        elif image and slot in self.images:
            if image.path != self.images[slot].path:
                self._losses.append({"kind": "mixed-images", "slot": slot, "detail": name})
            return
        self._losses += losses
        if image:
            self.images[slot] = image
            if name == "diffuseMap" and optional(host, "diffuseMapAmount", 100) < 100:
                self._losses.append({"kind": "altered", "slot": slot, "detail": "an Amount under 100"})

    def _note_other_maps(self, host: Any, seen: Set[int]) -> None:
        for place, texture in sub_maps(host):
            if rt.getHandleByAnim(texture) not in seen:
                name = rt.getSubTexmapSlotName(host, place) or class_of(texture).name
                self._losses.append({"kind": "feature", "detail": name if "map" in name.lower() else f"{name} map"})


def _placement(image: Image) -> Optional[Fields]:
    fields = {"uvSet": None if image.channel == 1 else channel_name(image.channel), "transform": image.transform}
    return {name: value for name, value in fields.items() if value is not None} or None
