"""Every name that the stand-in answers to."""

import re
from pathlib import Path

from .application import session
from .maps import COORDINATES, MAPS, OUTPUT
from .materials import MATERIALS
from .modifiers import Bend, PlanarMap
from .nodes import Layer, Node
from .objects import DEFAULTS, base_object
from .registry import FUNCTIONS
from .rollouts import PROPERTIES
from .skin import Skin


def built_in_globals():
    """With the members of structs and interfaces, as `owner.member`. Call it before a script adds any."""
    return sorted({*session.machine.globals, *FUNCTIONS})


def members():
    sources = [path.read_text(encoding="utf-8") for path in Path(__file__).parents[1].glob("*/*.py")]
    found = {name for source in sources for name in re.findall(r"\bmx_(\w+)", source)}
    tables = [COORDINATES, OUTPUT, *MAPS.values(), *MATERIALS.values(), *PROPERTIES.values(), session.units.props]
    tables += [defaults for classes in DEFAULTS.values() for defaults in classes.values()]
    tables += [each.props for each in (Bend(), PlanarMap(), Skin(), Layer("0"), Node(base_object("Dummy"), "any"))]
    return sorted(found | {name.lower() for table in tables for name in table})
