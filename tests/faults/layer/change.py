"""A fault or a legal variant: which calls it touches, and what it does to them."""

from functools import cached_property

from .call import number

READ, READ_SIZED, READ_BY_NAME = "glGetTexImage", "glGetnTexImageARB", "glGetTextureImage"
READ_REGION = "glGetTextureSubImage"
READS = (READ, READ_SIZED, READ_BY_NAME)  # not glGetnTexImage, which does nothing on Mesa
UPLOADS = ("glTexImage1D", "glTexImage2D", "glTexImage3D")
FACES = tuple(f"TEXTURE_CUBE_MAP_{sign}_{axis}" for axis in "XYZ" for sign in ("POSITIVE", "NEGATIVE"))
FIELDS = ("target", "format", "type", "internal_format")  # the cheapest to find out first


class Change:
    """Each condition names an attribute of a Call, and gives its value, a tuple of values or a test.

    `effect(call)` runs in place of a call that meets them all, and `when(call)`. `sample` only helps the
    tests to choose their slice: an expression that the names of its checks must contain.
    """

    def __init__(self, name, functions, effect, when=None, sample="", **conditions):
        self.name, self.effect, self.when, self.sample = name, effect, when, sample
        self.functions = as_tuple(functions)
        self.conditions = conditions

    def __repr__(self):
        return self.name

    @cached_property
    def _of_fields(self):
        return {name: _test(self.conditions[name]) for name in FIELDS if name in self.conditions}

    @cached_property
    def _others(self):
        return [(name, _test(wanted)) for name, wanted in self.conditions.items() if name not in FIELDS]

    def lets(self, field, value):
        return field not in self._of_fields or bool(self._of_fields[field](value))

    def fits_the_rest(self, call):
        for name, test in self._others:
            if not test(getattr(call, name)):
                return False
        return self.when is None or self.when(call)

    def touches(self, call):
        fits = all(test(getattr(call, name)) for name, test in self._of_fields.items())
        return fits and self.fits_the_rest(call)


class OtherDriver:
    """Changes that alter what a context says of itself, and so which checks a run makes.

    `suites` are its slice of the default tier, as ids of tests. `lacks` are functions with no address.
    """

    def __init__(self, name, suites, *changes, lacks=()):
        self.name, self.changes, self.lacks = name, changes, lacks
        self.suites = [f"suites/{each}" for each in suites.split()]

    def __repr__(self):
        return self.name


def as_tuple(value):
    return value if isinstance(value, tuple) else (value,)


def above(limit):
    return lambda value: value > limit


def below(limit):
    return lambda value: value < limit


def _test(wanted):
    return wanted if callable(wanted) else frozenset(map(number, as_tuple(wanted))).__contains__
