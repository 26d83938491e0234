"""MAXScript's values. Undefined, booleans, numbers and strings are Python's own."""


class MaxError(Exception):
    pass


class Value:
    """Its properties are `props` and its `mx_` attributes, in lower case. Any other is an error, as in 3ds Max."""

    class_name = "Value"
    props = {}

    def has(self, name):
        return name in self.props or f"mx_{name}" in vars(self) or hasattr(type(self), f"mx_{name}")

    def get(self, name):
        self._require(name)
        return self.props[name] if name in self.props else getattr(self, f"mx_{name}")

    def set(self, name, value):
        self._require(name)
        if name in self.props:
            self.props[name] = value
        else:
            setattr(self, f"mx_{name}", value)

    def _require(self, name):
        if not self.has(name):
            raise MaxError(f'Unknown property: "{name}" in {self}')

    def __str__(self):
        return self.class_name


class Struct(Value):
    """An interface, or any other bag of properties."""

    def __init__(self, class_name, **props):
        self.class_name = class_name
        self.props = {name.lower(): value for name, value in props.items()}


class MaxClass(Value):
    class_name = "MAXClass"

    def __init__(self, name, superclass=None, create=None):
        self.name, self.superclass, self.create = name, superclass, create

    def __call__(self, *arguments, **keywords):
        if self.create is None:
            raise MaxError(f"Not creatable: {self.name}")
        return self.create(*arguments, **keywords)

    def __eq__(self, other):
        return isinstance(other, MaxClass) and self.name.lower() == other.name.lower()

    def __hash__(self):
        return hash(self.name.lower())

    def __str__(self):
        return self.name


class Name(Value):
    class_name = "Name"

    def __init__(self, text):
        self.text = text

    def __eq__(self, other):
        return isinstance(other, Name) and self.text.lower() == other.text.lower()

    def __hash__(self):
        return hash(self.text.lower())

    def __str__(self):
        return self.text


class Array(Value):
    class_name = "Array"

    def __init__(self, items=()):
        self.items = list(items)

    @property
    def mx_count(self):
        return len(self.items)

    def at(self, index):
        if not isinstance(index, int) or index < 1:
            raise MaxError(f"Runtime error: array index must be a positive number, got: {index}")
        return self.items[index - 1] if index <= len(self.items) else None

    def put(self, index, value):
        self.items += [None] * (index - len(self.items))
        self.items[index - 1] = value

    def __iter__(self):
        return iter(list(self.items))


class Time(Value):
    class_name = "Time"
    TICKS_A_SECOND = 4800
    frame_rate = 30

    def __init__(self, frame):
        self.mx_frame = float(frame)

    @property
    def mx_ticks(self):
        return round(self.mx_frame * self.TICKS_A_SECOND / self.frame_rate)

    def __add__(self, frames):
        return Time(self.mx_frame + frames)


class StringStream(Value):
    class_name = "StringStream"

    def __init__(self, text):
        self.text = text


OK = Struct("OkClass")


def text_of(value):
    """`value as string`."""
    if value is None or isinstance(value, bool):
        return {None: "undefined", True: "true", False: "false"}[value]
    return value.text if isinstance(value, StringStream) else str(value)


def truth(value):
    if not isinstance(value, bool):
        raise MaxError(f"Type error: if-test requires BooleanClass, got: {text_of(value)}")
    return value


def get_property(owner, name):
    if isinstance(owner, str) and name == "count":
        return len(owner)
    if not isinstance(owner, Value):
        raise MaxError(f'Unknown property: "{name}" in {text_of(owner)}')
    return owner.get(name)


def call(function, arguments, keywords):
    if not callable(function):
        raise MaxError(f"Type error: Call needs function or class, got: {text_of(function)}")
    try:
        result = function(*arguments, **keywords)
    except TypeError as error:
        raise MaxError(f"Argument error: {error}") from error
    return result
