"""Injected into the driver process: every image call raises a wrong error, and spoils what it reads."""

from texelcheck.fixtures.driver import Driver
from texelcheck.fixtures.memory import Address

STACK_OVERFLOW = 0x503  # which no image call may raise


def install(settings):
    resolve, pending = Driver.resolve, []

    def faulty_resolve(gl, name):
        real = resolve(gl, name)

        def spoiled(*arguments):
            result = real(*arguments)
            pointer = arguments[-1]
            if name.startswith("glGet") and isinstance(pointer, Address):
                offset = pointer - pointer.block.base
                if 0 <= offset < pointer.block.size:
                    pointer.block.write(bytes([pointer.block.read(offset, 1)[0] ^ 0x40]), offset)
            pending[:] = [STACK_OVERFLOW]
            return result

        if name == "glGetError":
            return lambda: pending.pop() if pending else real()
        return spoiled if "Image" in name else real

    Driver.resolve = faulty_resolve
