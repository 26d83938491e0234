"""Decides which material each face has, and sends each material once."""

from typing import Any, Dict, List, Optional, Tuple

from ...common import SceneWriter
from .read_material import read_material
from ..host.runtime import is_a, rt
from ..nodes.survey import Node
from ..user_data.callbacks import Callbacks

# A Multi/Sub's places, from 1, and their materials, by face id.
Entries = Dict[int, Tuple[int, Any]]


class MaterialSlots:
    def __init__(self, writer: SceneWriter, callbacks: Callbacks) -> None:
        self._writer = writer
        self._callbacks = callbacks
        self._entries: Dict[int, Entries] = {}
        self._by_face_id: Dict[Tuple[int, int], Optional[int]] = {}
        self._by_use: Dict[Tuple[int, int, int], int] = {}
        self._by_content: Dict[Tuple[int, str], int] = {}

    def of(self, node: Node, slots: List[int]) -> Optional[List[int]]:
        """The `materials` of a node whose mesh uses these slots."""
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
        return numbers

    def _number(self, top: Any, material: Any, subid: int) -> Optional[int]:
        if material is None:
            return None
        handle = rt.getHandleByAnim(material)
        use = (rt.getHandleByAnim(top), subid, handle)
        if use not in self._by_use:
            # One material in two Multi/Subs stays one, unless the user's script tells them apart.
            user_data = self._callbacks.for_material(top, subid)
            content = (handle, repr(user_data))
            if content not in self._by_content:
                fields = read_material(material, self._writer)
                self._by_content[content] = self._writer.material({**fields, "userData": user_data})
            self._by_use[use] = self._by_content[content]
        return self._by_use[use]

    def _resolve(self, material: Any, face_id: int) -> Tuple[Any, int]:
        """What shades this face, and its place in the outermost Multi/Sub, which is 0 when there is none."""
        subid = 0
        while is_a(material, "Shell_Material", "Multimaterial"):
            if is_a(material, "Shell_Material"):
                material = material.originalMaterial
                continue
            entries = self._entries_of(material)
            # Ids past the highest wrap round.
            place, material = entries.get((face_id - 1) % max(entries, default=1) + 1, (0, None))
            subid = subid or place
        return material, subid

    def _entries_of(self, multi: Any) -> Entries:
        handle = rt.getHandleByAnim(multi)
        if handle not in self._entries:
            self._entries[handle] = dict(zip(multi.materialIDList, enumerate(multi.materialList, 1)))
        return self._entries[handle]
