"""What crosses between the two languages: plain values are copied, and all else is wrapped."""

import importlib
import traceback

from maxscript.operators import equal
from maxscript.values import Array, MaxError, Value, call, text_of

from .registry import builtin, session

_PLAIN = (type(None), bool, int, float, str)


class PythonObject(Value):
    def __init__(self, inner):
        self.inner = inner

    def get(self, name):
        if not hasattr(self.inner, name):
            raise MaxError(f'Unknown property: "{name}" in {self.inner}')
        return to_maxscript(getattr(self.inner, name))

    def __call__(self, *arguments, **keywords):
        # MAXScript spells a keyword as it first saw it, which may be in any case.
        named = {name.upper(): to_python(value) for name, value in keywords.items()}
        try:
            return to_maxscript(self.inner(*map(to_python, arguments), **named))
        except Exception as error:
            session.python_traceback = traceback.format_exc()
            raise MaxError(f"Runtime error: {type(error).__name__}: {error}") from None


class Reference(Value):
    """`pymxs.byref`. A call that is given one returns a tuple: its own value, then the reference's."""

    def __init__(self, value):
        self.value = value


class MXSWrapperBase:
    """Every use counts as one call into the host."""

    def __init__(self, inner):
        vars(self)["_inner"] = inner

    def __getattr__(self, name):
        if not isinstance(self._inner, Value) or not self._inner.has(name.lower()):
            raise AssertionError(f"{self._inner} has no {name}. pymxs may log that, even if it is caught.")
        return enter(lambda: self._inner.get(name.lower()))

    def __setattr__(self, name, value):
        enter(lambda: self._inner.set(name.lower(), to_maxscript(value)))

    def __call__(self, *arguments, **keywords):
        named = {name.lower(): to_maxscript(value) for name, value in keywords.items()}
        result = enter(lambda: call(self._inner, [to_maxscript(each) for each in arguments], named))
        references = [to_python(each.value) for each in arguments if isinstance(each, Reference)]
        return (result, *references) if references else result

    def __iter__(self):
        return (enter(lambda item=item: item) for item in self._array())

    def __len__(self):
        return enter(lambda: self._array().mx_count)

    def _array(self):
        if not isinstance(self._inner, Array):
            raise RuntimeError(f'MAXScript exception raised.\n-- Unknown property: "count" in {self._inner}')
        return self._inner

    def __bool__(self):
        raise AssertionError("What pymxs makes of a wrapper as a truth value is unknown; compare it with None.")

    def __eq__(self, other):
        return enter(lambda: equal(self._inner, to_maxscript(other)))

    def __str__(self):
        return enter(lambda: text_of(self._inner))


def enter(work):
    session.host_calls += 1
    try:
        return to_python(work())
    except MaxError as error:
        raise RuntimeError(f"MAXScript exception raised.\n-- {error}") from None


def to_python(value):
    if isinstance(value, PythonObject):
        return value.inner
    return value if isinstance(value, _PLAIN) else MXSWrapperBase(value)


def to_maxscript(value):
    """A Python list arrives as a wrapper, not as an Array."""
    if isinstance(value, MXSWrapperBase):
        return vars(value)["_inner"]
    return value if isinstance(value, (*_PLAIN, Reference)) else PythonObject(value)


@builtin("python.Import")
def _import(name):
    if session.has_python_2:
        raise MaxError("Runtime error: SyntaxError: invalid syntax")
    return PythonObject(importlib.import_module(name))
