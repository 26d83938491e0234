"""Decides which material each face has, and sends each material once."""

from typing import Any, Dict, Iterable, List, Optional, Set, Tuple

from ...common import SceneWriter
from ..host.runtime import HOST_ERRORS, cause_of, class_of, pymxs, rt
from ..nodes.survey import Node
from ..user_data.callbacks import Callbacks
from .read_material import Material

# A Multi/Sub's places, from 1, and their materials, by face id.
Entries = Dict[int, Tuple[int, Any]]

_DEEPEST = 32


class MaterialSlots:
    def __init__(self, writer: SceneWriter, callbacks: Callbacks, is_linear: bool, host_frame: int) -> None:
        self._host_frame = host_frame
        self._is_linear = is_linear
        self._writer = writer
        self._callbacks = callbacks
        self._entries: Dict[int, Entries] = {}
        self._read: Dict[int, Material] = {}
        self._by_face_id: Dict[Tuple[int, int], Optional[int]] = {}
        self._by_use: Dict[Tuple[int, int, int], int] = {}
        self._by_content: Dict[Tuple[int, str], int] = {}
        self._sent: Dict[int, Material] = {}

    def diffuse_channels(self, nodes: Iterable[Node], slots: List[int]) -> Set[int]:
        """The map channels that place these nodes' diffuse images."""
        tops = (node.host.material for node in nodes) if self._writer.plan.materials else ()
        distinct = {rt.getHandleByAnim(top): top for top in tops if top is not None}
        surfaces = (self._resolve(top, slot + 1)[0] for top in distinct.values() for slot in slots)
        images = (self._material(each).images.get("diffuse") for each in surfaces if each is not None)
        return {image.channel for image in images if image}

    def of(self, node: Node, slots: List[int], channels: List[int]) -> Optional[List[int]]:
        """The `materials` of a node whose mesh uses these slots and has these map channels."""
        top = node.host.material
        if top is None or not slots or not self._writer.plan.materials:
            return None
        top_handle = rt.getHandleByAnim(top)
        numbers = [-1] * (slots[-1] + 1)
        for slot in slots:
            if (top_handle, slot) not in self._by_face_id:
                self._by_face_id[top_handle, slot] = self._number(top, *self._resolve(top, slot + 1))
            number = self._by_face_id[top_handle, slot]
            if number is None:
                text = f"{top.name} has no sub-material for id {slot + 1}, so those faces have no material."
                self._writer.warn("material-unknown", text, node.name)
            else:
                numbers[slot] = number
        self._warn_of_missing_channels(node, sorted(set(numbers) - {-1}), channels)
        return numbers

    def _warn_of_missing_channels(self, node: Node, numbers: List[int], channels: List[int]) -> None:
        """The daemon warns of a mesh that has none at all."""
        for material in (self._sent[number] for number in numbers if channels and self._writer.plan.uv_sets):
            image = material.images.get("diffuse")
            if image and image.channel not in channels:
                text = f"it has no map channel {image.channel}, which places the diffuse map of {material.name}."
                self._writer.warn("approximated", f"{text} Add a UVW Map modifier for that channel.", node.name)

    def _material(self, host: Any) -> Material:
        handle = rt.getHandleByAnim(host)
        if handle not in self._read:
            with pymxs.attime(self._host_frame):
                self._read[handle] = Material(host)
        return self._read[handle]

    def _number(self, top: Any, surface: Any, subid: int) -> Optional[int]:
        if surface is None:
            return None
        handle = rt.getHandleByAnim(surface)
        use = (rt.getHandleByAnim(top), subid, handle)
        if use not in self._by_use:
            # One material in two Multi/Subs stays one, unless the user's script tells them apart.
            user_data = self._callbacks.for_material(top, subid, surface)
            content = (handle, repr(user_data))
            if content not in self._by_content:
                self._by_content[content] = self._send(self._material(surface), user_data)
            self._by_use[use] = self._by_content[content]
        return self._by_use[use]

    def _send(self, material: Material, user_data: Any) -> int:
        while material.warnings:
            self._writer.warn(*material.warnings.pop(0), material.name)
        number = self._writer.material({**material.fields, "linear": self._is_linear, "userData": user_data})
        self._sent[number] = material
        return number

    def _resolve(self, material: Any, face_id: int) -> Tuple[Any, int]:
        """What shades this face, and its place in the outermost Multi/Sub, which is 0 when there is none."""
        subid = 0
        for _ in range(_DEEPEST):
            max_class = class_of(material)
            try:
                if max_class.is_one_of("Multimaterial"):
                    entries = self._entries_of(material)
                    # Ids past the highest wrap round.
                    place, material = entries.get((face_id - 1) % max(entries, default=1) + 1, (0, None))
                    subid = subid or place
                    continue
                is_shell, is_xref = max_class.is_one_of("Shell_Material"), max_class.is_one_of("XRef_Material")
                inner = material.originalMaterial if is_shell else material.GetActiveMaterial() if is_xref else None
            except HOST_ERRORS as error:
                text = f"3ds Max failed to give the materials within it ({cause_of(error)}). Assign them directly."
                self._material(material).warnings[:] = [("material-unknown", text)]
                break
            if inner is None:
                break
            material = inner
        return material, subid

    def _entries_of(self, multi: Any) -> Entries:
        handle = rt.getHandleByAnim(multi)
        if handle not in self._entries:
            self._entries[handle] = dict(zip(multi.materialIDList, enumerate(multi.materialList, 1)))
        return self._entries[handle]
