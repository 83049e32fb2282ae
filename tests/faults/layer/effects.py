"""The usual things that a change does to a call."""

import numpy as np

from texelcheck.fixtures.gl.registry import enum

from .pixels import DEFAULT_STORE


def passing(**arguments):
    return lambda call: call.proceed(**arguments)


def refusing(error):
    return lambda call: call.fail(error)


def turning(error, into=None):
    """The driver's error becomes another, or none."""

    def effect(call):
        if not call.proceed() and call.raised == [enum(error)]:
            call.forget_error()
            if into:
                call.fail(into)

    return effect


def dropping(error):
    return turning(error, None)


def storing(**state):
    """The call sees other pixel-store state."""

    def effect(call):
        with call.storing(**state):
            call.proceed()

    return effect


def doubling(parameter):
    return lambda call: storing(**{parameter: 2 * call.store[parameter]})(call)


def editing(edit):
    """`edit(pixels, call)` changes an array of (depth, height, width, elements) in place.

    For a read those are what the driver wrote. An upload is made again, from an edited copy.
    """

    def effect(call):
        if not (call.proceed() and call.moves_pixels):
            return
        with call.memory(call.layout.end) as memory, np.errstate(all="ignore"):
            pixels = call.layout.view(memory) if call.is_read else call.layout.view(memory).copy()
            edit(pixels, call)
        if not call.is_read:
            tight = DEFAULT_STORE | {"ALIGNMENT": 1, "SWAP_BYTES": call.store["SWAP_BYTES"]}
            with call.without_buffer(), call.storing(**tight):
                call.proceed(pixels=pixels.ctypes.data)

    return effect


def mapping(function, where=...):
    """Some elements, or all, become a function of themselves."""

    def edit(pixels, call):
        pixels[where] = function(pixels[where].copy())

    return editing(edit)


def scribbling(offset, count=1):
    """After the call, bytes at `offset(call)` from its pointer are zero."""

    def effect(call):
        call.proceed()
        if call.moves_pixels:
            with call.memory(offset(call) + count) as memory:
                memory[offset(call) :] = 0

    return effect


def answering(function):
    """The answer to a query becomes a function of itself."""

    def effect(call):
        if call.proceed():
            answer = next(reversed(call.arguments.values()))
            answer[0] = function(answer[0])

    return effect
