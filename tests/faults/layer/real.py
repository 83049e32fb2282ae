"""The driver underneath, and the error flags that the layer keeps on its behalf."""

import ctypes
from functools import cache

from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.gl.registry import definition, enum

resolve = Driver.resolve  # as it was before the layer went in
_RENAMED = {"internalformat": "internal_format", "bufSize": "buf_size", "imageSize": "image_size"}
_RENAMED |= {"img": "pixels", "data": "pixels", "bits": "pixels", "lod": "level"}


@cache
def argument_names(function):
    return tuple(_RENAMED.get(name, name) for name in definition(function).argNames)


class Real(Driver):
    """The driver's own functions. What the layer asks of them leaves no error for the suite to find."""

    resolve = resolve

    def __init__(self, get_proc_address):
        super().__init__(get_proc_address)
        self.errors = []
        self.in_primitive = False  # between glBegin and glEnd, where nothing may be asked
        self.remembered = {}  # whatever a change needs from one call to the next
        self._answer = (ctypes.c_int * 4)()

    def take_errors(self):
        return [] if self.in_primitive else list(iter(self.glGetError, 0))

    def ask(self, function, *arguments):
        """An integer, or 0 if the driver refuses to say."""
        if self.in_primitive:
            return 0
        if error := self.glGetError():
            self.errors.append(error)
        function(*arguments, self._answer)
        return 0 if self.glGetError() else self._answer[0]

    def state(self, name):
        """Of the context, by a name that it has."""
        if self.in_primitive:
            return 0
        self.glGetIntegerv(enum(name), self._answer)
        return self._answer[0]

    def fraction(self, name):
        answer = (ctypes.c_float * 1)()
        self.glGetFloatv(enum(name), answer)
        return answer[0]
