"""Nodes, their attributes and connections, and paths through the DAG. A path is a tuple of nodes."""

from .node_types import TYPES, component_names, lineage
from .session import session


class Node:
    def __init__(self, node_type, name, parent=None):
        self.type, self.name = node_type, name
        self.kinds = {TYPES[each][1] for each in lineage(node_type)}
        self.values, self.components = {}, {}
        # The node that drives each connected attribute.
        self.inputs = {}
        # The attribute of that node from which each is driven, and other names for attributes.
        self.fed_from, self.aliases = {}, {}
        self.parents, self.children = [], []
        self.is_startup_camera = False
        for each in lineage(node_type):
            for attribute, value in TYPES[each][2].items():
                self.add_attribute(attribute, value)
        session.nodes.append(self)
        session.did("createNode")
        if "kDagNode" in self.kinds:
            self.add_parent(parent)

    def add_attribute(self, attribute, value):
        if isinstance(value, tuple) and len(value) < 4:
            self.components[attribute] = component_names(attribute, len(value))
            self.values.update(zip(self.components[attribute], value))
        else:
            self.values[attribute] = value

    def add_parent(self, parent):
        self.parents.append(parent)
        (parent.children if parent else session.roots).append(self)

    def has(self, attribute):
        return attribute in self.values or attribute in self.components

    def set(self, attribute, value):
        if not self.has(attribute.partition("[")[0]):
            raise RuntimeError(f"No object matches name: {self.name}.{attribute}")
        parts = self.components.get(attribute)
        self.values.update(zip(parts, value) if parts else {attribute: value})

    def get(self, attribute):
        """The value at the current time. Keys and layers are evaluated here; `evaluate` knows other connections."""
        if attribute in self.components:
            return tuple(map(self.get, self.components[attribute]))
        driver = self.inputs.get(attribute)
        if driver and driver.type == "displayLayer":
            return driver.get("visibility")
        if driver and "kAnimCurve" in driver.kinds:
            return _interpolate(driver.keys)
        return self.values.get(attribute)

    def paths(self):
        return [(*above, self) for parent in self.parents for above in (parent.paths() if parent else [()])]

    @property
    def shape(self):
        return next(child for child in self.children if "kShape" in child.kinds and not child.get("intermediateObject"))


def _interpolate(keys):
    """Linear between keys, and constant beyond them."""
    time = min(max(session.time, min(keys)), max(keys))
    before, after = max(key for key in keys if key <= time), min(key for key in keys if key >= time)
    share = (time - before) / (after - before) if after > before else 0
    return keys[before] + share * (keys[after] - keys[before])


def all_paths(above=()):
    """Depth first."""
    for node in above[-1].children if above else session.roots:
        yield (*above, node)
        yield from all_paths((*above, node))


def full_name(path):
    return "".join("|" + node.name for node in path)


def partial_name(path):
    """The shortest name that is unique."""
    rivals = [other for node in session.nodes if node.name == path[-1].name for other in node.paths() if other != path]
    endings = (full_name(path[-length:]) for length in range(1, len(path) + 1))
    unique = (ending[1:] for ending in endings if not any(full_name(other).endswith(ending) for other in rivals))
    return next(unique, full_name(path))


def find(name):
    """The one path, or `(node,)` outside the DAG, that a name stands for."""
    paths = [path for node in session.nodes if node.name == name.split("|")[-1] for path in node.paths() or [(node,)]]
    found = [path for path in paths if name == full_name(path) or full_name(path).endswith("|" + name)]
    if len(found) != 1:
        raise ValueError(f"{'More than one' if found else 'No'} object matches name: {name}")
    return found[0]
