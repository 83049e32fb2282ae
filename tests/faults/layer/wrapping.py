"""Puts the layer in, by wrapping the functions that a Driver resolves."""

from collections import defaultdict
from functools import cache

from texelcheck.fixtures.gl.driver import Driver, MissingFunction

from .call import Call
from .change import FIELDS
from .real import Real


def wrap(current, on_touch=None):
    """`current()` gives the changes for a new Driver, and the functions that it is to lack.

    With `on_touch`, no change takes effect: it is told which ones would have.
    """

    def resolve(driver, name):
        if "layer" not in vars(driver):
            driver.layer = Layer(Real(driver._get_proc_address), *current(), on_touch)
        return driver.layer.resolve(name)

    Driver.resolve = resolve


class Layer:
    def __init__(self, gl, changes, lacks, on_touch):
        self.gl, self.lacks, self.on_touch = gl, lacks, on_touch
        self.changes = defaultdict(list)
        for change in changes:
            for function in change.functions:
                self.changes[function].append(change)

    def resolve(self, name):
        if name in self.lacks:
            raise MissingFunction(name)
        gl, real = self.gl, getattr(self.gl, name)
        if name == "glGetError":
            return lambda: gl.errors.pop(0) if gl.errors else real()
        if name in ("glBegin", "glEnd"):
            return lambda *values: (real(*values), setattr(gl, "in_primitive", name == "glBegin"))[0]
        if name not in self.changes:
            return real
        return (self._watched if self.on_touch else self._changed)(name, real, self.changes[name])

    def _changed(self, name, real, changes):
        def function(*values):
            call = Call(self.gl, name, values)
            for change in changes:
                if change.touches(call):
                    change.effect(call)
                    return call.result
            return real(*values)

        return function

    def _watched(self, name, real, changes):
        """There are millions of calls, so the changes that each enum lets through are kept, as bits."""

        @cache
        def letting(field, value):
            return sum(change.lets(field, value) << bit for bit, change in enumerate(changes))

        @cache
        def among(bits):
            return [change for bit, change in enumerate(changes) if bits >> bit & 1]

        def function(*values):
            call, bits = Call(self.gl, name, values), -1
            for field in FIELDS:
                bits = bits and bits & letting(field, getattr(call, field))
            for change in among(bits):
                if change.fits_the_rest(call):
                    self.on_touch(change.name)
            return real(*values)

        return function
