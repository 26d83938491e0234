"""A node's transform relative to its parent, and the tree of controllers that scripts see for it."""

from maxscript.algebra import Matrix3
from maxscript.values import MaxError, Struct, Time, Value

from .registry import builtin, max_class


class Controller(Value):
    def __init__(self, class_name, parts=(), keys=-1):
        self.class_name, self.parts, self.keys = class_name, list(parts), keys

    mx_numsubs = property(lambda self: len(self.parts))

    def at(self, index):
        return Struct("SubAnim", controller=self.parts[index - 1])


def controller_tree(is_keyed, constraint):
    """Only the innermost tracks own up to keys, and a constraint has none."""

    def triple(name, keys):
        return Controller(name, [Controller("bezier_float", keys=count) for count in (0, 0, keys)])

    position = Controller(constraint, keys=0) if constraint else triple("Position_XYZ", 0)
    turn = triple("Euler_XYZ", 2 if is_keyed and not constraint else 0)
    return Controller("prs", [position, turn, Controller("bezier_scale", keys=0)])


class Keys:
    """What a script sets under `animate on`. Blends row by row, which is enough for moves."""

    def __init__(self, first):
        self.matrices = {0: first}

    def __call__(self, frame):
        before = max([key for key in self.matrices if key <= frame], default=0)
        after = min([key for key in self.matrices if key > frame], default=before)
        share = (frame - before) / (after - before) if after > before else 0
        pairs = zip(self.matrices[before].rows, self.matrices[after].rows)
        return Matrix3(*(a * (1 - share) + b * share for a, b in pairs))


for _name in ("prs", "Position_XYZ", "Euler_XYZ", "ScaleXYZ", "bezier_position", "bezier_scale", "bezier_float"):
    max_class(_name)
for _name in ("Position_Constraint", "lookat"):
    max_class(_name)
_NEVER = -(2**31) / 160


@builtin("getTimeRange")
def _key_range(controller, *_options):
    if controller.node.hides_keys:
        raise MaxError("Runtime error: Controller does not support time operations")
    last = controller.node.last_key()
    return Struct("Interval", start=Time(_NEVER if last is None else 0), end=Time(_NEVER if last is None else last))


builtin("numKeys", lambda controller: controller.keys)
