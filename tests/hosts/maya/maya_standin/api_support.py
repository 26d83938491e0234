"""What the classes of the stand-in API share."""

import weakref
from functools import wraps

from .session import session


class Counted:
    """Counts each use of a subclass's public methods and properties in `session.calls`."""

    def __init_subclass__(cls):
        for name, member in list(vars(cls).items()):
            if isinstance(member, property):
                setattr(cls, name, property(_counted(member.fget)))
            elif isinstance(member, staticmethod):
                setattr(cls, name, staticmethod(_counted(member.__func__)))
            elif callable(member) and (not name.startswith("_") or name == "__init__"):
                setattr(cls, name, _counted(member))


def _counted(function):
    @wraps(function)
    def count(*arguments, **named):
        session.calls[function.__qualname__] += 1
        return function(*arguments, **named)

    return count


class Array:
    """As API 2's arrays: a length and items, with neither a buffer nor the methods of a list."""

    def __init__(self, items=()):
        self._items = list(items)

    def __len__(self):
        return len(self._items)

    def __getitem__(self, index):
        return self._items[index]


class Owner(Array):
    """An array of objects. Its items are references with no count of their own, so they die with it."""

    def __init__(self, items=()):
        super().__init__(items)
        weakref.finalize(self, _free, self._items)


class Crash(BaseException):
    pass


class _Freed:
    def __getattribute__(self, name):
        # Maya would crash, and no handler of Exception can hide that.
        raise Crash("An item of an API array was used after the array was freed")


def _free(items):
    for item in items:
        item.__class__ = _Freed


def expect(value, *classes):
    """Refuses, among other things, an object of the other API."""
    if not isinstance(value, classes):
        raise TypeError(f"{' or '.join(each.__name__ for each in classes)} expected, not {type(value)}")
    return value


def refuse(reason="Object is incompatible with this method"):
    raise RuntimeError(f"(kInvalidParameter): {reason}")
