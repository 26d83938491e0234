"""The names that scripts can use, and the running session that they act on."""

from itertools import count

from maxscript.values import MaxClass, Value

# By lower-case name. `owner.member` is a member of a struct or interface.
FUNCTIONS = {}
CLASSES = {}
# A name and the first year that has it.
SINCE = {"openpbr_material": 2025, "gltfmaterial": 2023, "skinops.getbonenode": 2022}


class _Session:
    """Stands for whichever 3ds Max was started last."""

    def __getattr__(self, name):
        return getattr(vars(self)["current"], name)

    def __setattr__(self, name, value):
        setattr(vars(self)["current"], name, value)


session = _Session()


def builtin(name, function=None):
    def register(function):
        FUNCTIONS[name.lower()] = function
        return function

    return register(function) if function else register


def max_class(name, superclass=None, create=None):
    CLASSES[name.lower()] = MaxClass(name, superclass and CLASSES[superclass.lower()], create)


_handles = count(1000)


def _is_keyed(value):
    return callable(value) and value.__code__.co_argcount > 0


class Animatable(Value):
    """A property may be a function of the frame. A function of nothing is a method."""

    def __init__(self, class_name, **props):
        self.class_name = class_name
        self.props = {name.lower(): value for name, value in props.items()}
        self.anim_handle = next(_handles)

    def get(self, name):
        value = super().get(name)
        return value(session.frame()) if name in self.props and _is_keyed(value) else value

    def set(self, name, value):
        session.note_change()
        if session.machine.contexts["animate"] and isinstance(self.props.get(name), float):
            first, end = self.props[name], session.frame()
            self.props[name] = lambda frame: first + (value - first) * min(1, max(0, frame / end))
        else:
            super().set(name, value)

    def has_keys(self):
        parts = [each for each in self.props.values() if not hasattr(each, "throws")]
        return any(each.has_keys() if isinstance(each, Animatable) else _is_keyed(each) for each in parts)

    mx_isanimated = property(lambda self: self.has_keys())

    def set_all(self, props):
        for name, value in props.items():
            Value.set(self, name.lower(), value)
        return self


for _name in ("Node", "GeometryClass", "shape", "camera", "light", "helper", "modifier", "SpacewarpModifier", "System"):
    max_class(_name)
for _name in (
    "material",
    "textureMap",
    "SpacewarpObject",
    "Integer",
    "Float",
    "String",
    "BooleanClass",
    "UndefinedClass",
    "OkClass",
):
    max_class(_name)
