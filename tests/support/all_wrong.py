"""Injected into the driver process: every read of an image fails.

A read into client memory has wrong bytes, which cost far more to judge than a wrong error.
"""

from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.gl.memory import Address

STACK_OVERFLOW = 0x503  # which no image call may raise


def install(settings):
    resolve, pending = Driver.resolve, []

    def faulty_resolve(gl, name):
        real = resolve(gl, name)

        def spoiled(*arguments):
            result = real(*arguments)
            pointer = arguments[-1]
            if isinstance(pointer, Address) and 0 <= pointer - pointer.block.base <= pointer.block.size - 4:
                offset = pointer - pointer.block.base
                pointer.block.write(bytes(byte ^ 0x55 for byte in pointer.block.read(offset, 4)), offset)
            else:
                pending[:] = [STACK_OVERFLOW]
            return result

        if name == "glGetError":
            return lambda: pending.pop() if pending else real()
        return spoiled if name.startswith("glGet") and "Image" in name else real

    Driver.resolve = faulty_resolve
