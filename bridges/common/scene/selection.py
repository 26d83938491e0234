"""Which nodes an export of the selection holds."""

from typing import Callable, Dict, Hashable, Iterable, List, Mapping, Optional, Set, TypeVar

Key = TypeVar("Key", bound=Hashable)


def close_selection(
    parents: Mapping[Key, Optional[Key]],
    chosen: Iterable[Key],
    needs: Callable[[Key], Iterable[Key]],
    descendants: bool = True,
) -> Dict[Key, bool]:
    """
    The nodes to export, in the order of `parents`, which maps every node of the scene to its parent or `None`.

    `True` marks a whole node: one that was chosen, or with `descendants` one below it. `False` marks a plain node, to
    send without its mesh, camera or light: what `needs` gives for a whole node (bones, a target), and all ancestors.
    """
    whole = _with_descendants(parents, chosen) if descendants else {key for key in chosen if key in parents}
    kept: Set[Key] = set()
    for start in [*whole, *(needed for key in whole for needed in needs(key))]:
        ancestor: Optional[Key] = start
        while ancestor is not None and ancestor in parents and ancestor not in kept:
            kept.add(ancestor)
            ancestor = parents[ancestor]
    return {key: key in whole for key in parents if key in kept}


def _with_descendants(parents: Mapping[Key, Optional[Key]], chosen: Iterable[Key]) -> Set[Key]:
    children: Dict[Optional[Key], List[Key]] = {}
    for key, parent in parents.items():
        children.setdefault(parent, []).append(key)
    found: Set[Key] = set()
    waiting = [key for key in chosen if key in parents]
    while waiting:
        key = waiting.pop()
        if key not in found:
            found.add(key)
            waiting += children.get(key, ())
    return found
