"""The stand-in's pymxs."""

from standin.python_values import Reference, enter
from standin.registry import session


class _Runtime:
    def __getattr__(self, name):
        variable = session.machine.globals.get(name.lower())
        if variable is None:
            raise AttributeError(f"'pymxs.MXSWrapperBase' object has no attribute '{name}'")
        return enter(lambda: variable.load(None))


runtime = _Runtime()
byref = Reference


def attime(frame):
    return session.machine.context("time", frame)
