"""One GL call on its way to the driver, and what the driver itself says about its circumstances."""

import ctypes
from contextlib import contextmanager
from functools import cache

import numpy as np

from texelcheck.fixtures.gl.registry import GL, enum

from . import pixels
from .real import argument_names

STORE = pixels.DEFAULT_STORE
_EXTENTS = ("width", "height", "depth")


class Call:
    """Its attributes are its arguments, facts about its image, and GL state such as `pack_alignment`."""

    format = type = buf_size = None  # for a call that has no such argument

    def __init__(self, gl, function, values):
        self.gl, self.function, self.result = gl, function, None
        self.arguments = dict(zip(argument_names(function), values, strict=True))
        self.__dict__.update(self.arguments)

    def __getattr__(self, name):
        find = vars(Call).get("_find_" + name)
        value = self.__dict__[name] = find(self) if find else self.gl.state(name.upper())
        return value

    def _find_target(self):
        return self.parameter("TARGET") if "texture" in self.arguments else None

    def _find_internal_format(self):
        return self.target and self.of_image("INTERNAL_FORMAT")

    def _find_is_read(self):
        return self.function.startswith("glGet")

    def _find_direction(self):
        return "PACK" if self.is_read else "UNPACK"

    def _find_in_buffer(self):
        return bool(self.gl.state(f"PIXEL_{self.direction}_BUFFER_BINDING"))

    def _find_is_mapped(self):
        return self.in_buffer and bool(self._of_buffer(GL.BUFFER_MAPPED))

    def _find_is_locked(self):
        return self.is_mapped and not self._of_buffer(GL.BUFFER_ACCESS_FLAGS) & GL.MAP_PERSISTENT_BIT

    def _find_image_extents(self):
        width, height, depth = (self.of_image(name.upper()) for name in _EXTENTS)
        return width, height, 6 if self.target == GL.TEXTURE_CUBE_MAP else depth

    def _find_size(self):
        """Of the pixels that move."""
        if "width" in self.arguments:
            return tuple(self.arguments.get(name, 1) for name in _EXTENTS)
        return self.image_extents

    def _find_store(self):
        store = {name: self.gl.state(f"{self.direction}_{name}") for name in STORE}
        is_deep = self.target in _deep_targets()
        return store if is_deep else store | {"IMAGE_HEIGHT": 0, "SKIP_IMAGES": 0}

    def _find_layout(self):
        """None for a format or type that the layer cannot lay out."""
        return pixels.layout(self.size, self.format, self.type, self.store)

    def _find_spare(self):
        """Bytes of the pixel buffer after the last pixel; negative if it is too small."""
        if not (self.in_buffer and self.layout):
            return None
        return self._of_buffer(GL.BUFFER_SIZE) - (self.pixels or 0) - self.layout.end

    def _find_spare_buf_size(self):
        return self.buf_size - self.layout.end if self.layout else None

    def _of_buffer(self, name):
        return self.gl.ask(self.gl.glGetBufferParameteriv, enum(f"PIXEL_{self.direction}_BUFFER"), name)

    def parameter(self, name):
        """Of the texture."""
        gl, name = self.gl, enum("TEXTURE_" + name)
        if "texture" in self.arguments:
            return gl.ask(gl.glGetTextureParameteriv, self.texture, name)
        is_face = 0 <= self.target - GL.TEXTURE_CUBE_MAP_POSITIVE_X < 6
        return gl.ask(gl.glGetTexParameteriv, GL.TEXTURE_CUBE_MAP if is_face else self.target, name)

    def of_image(self, name):
        gl, rest = self.gl, (self.arguments.get("level", 0), enum("TEXTURE_" + name))
        if "texunit" in self.arguments:
            return gl.ask(gl.glGetMultiTexLevelParameterivEXT, self.texunit, self.target, *rest)
        if self.arguments.keys() >= {"texture", "target"} and self.function.endswith("EXT"):
            return gl.ask(gl.glGetTextureLevelParameterivEXT, self.texture, self.target, *rest)
        if "texture" in self.arguments:
            return gl.ask(gl.glGetTextureLevelParameteriv, self.texture, *rest)
        return gl.ask(gl.glGetTexLevelParameteriv, self.target, *rest)

    def proceed(self, **changed):
        """Makes the real call, perhaps with other arguments. True if the driver raised no error."""
        gl = self.gl
        gl.errors += gl.take_errors()
        arguments = self.arguments | {name: number(value) for name, value in changed.items()}
        self.result = getattr(gl, self.function)(*arguments.values())
        self.raised = gl.take_errors()
        gl.errors += self.raised
        return not self.raised

    def fail(self, error):
        self.gl.errors.append(enum(error))

    def forget_error(self):
        """That of the last `proceed`."""
        del self.gl.errors[len(self.gl.errors) - len(self.raised) :]

    @contextmanager
    def storing(self, **state):
        """Other pixel-store state for a while, by names without PACK_ or UNPACK_."""
        names = {f"{self.direction}_{name}": value for name, value in state.items()}
        before = {name: self.gl.state(name) for name in names}
        for name, value in names.items():
            self.gl.glPixelStorei(enum(name), value)
        yield
        for name, value in before.items():
            self.gl.glPixelStorei(enum(name), value)

    @contextmanager
    def without_buffer(self):
        target = f"PIXEL_{self.direction}_BUFFER"
        bound = self.gl.state(target + "_BINDING")
        self.gl.glBindBuffer(enum(target), 0)
        yield
        self.gl.glBindBuffer(enum(target), bound)

    @contextmanager
    def memory(self, size):
        """The bytes at the call's pointer, to be changed in place. A buffer's end where the buffer does."""
        if not self.in_buffer:
            address = ctypes.cast(self.pixels, ctypes.c_void_p).value
            yield np.frombuffer((ctypes.c_ubyte * size).from_address(address), np.uint8)
            return
        gl, target, start = self.gl, enum(f"PIXEL_{self.direction}_BUFFER"), self.pixels or 0
        memory = np.zeros(min(size, self._of_buffer(GL.BUFFER_SIZE) - start), np.uint8)
        gl.glGetBufferSubData(target, start, len(memory), memory.ctypes.data)
        yield memory
        if self.is_read:  # by a copy, which even a persistently mapped buffer takes
            scratch = gl.generate(gl.glGenBuffers)
            gl.glBindBuffer(GL.COPY_READ_BUFFER, scratch)
            gl.glBufferData(GL.COPY_READ_BUFFER, len(memory), memory.ctypes.data, GL.STREAM_COPY)
            gl.glCopyBufferSubData(GL.COPY_READ_BUFFER, target, 0, start, len(memory))
            gl.delete(gl.glDeleteBuffers, scratch)

    @property
    def moves_pixels(self):
        """Whether it has pixels that the layer can get at, given that the driver took the call."""
        if not self.layout or not all(self.size) or self.is_locked:
            return False
        return self.spare >= 0 if self.in_buffer else bool(self.pixels)

    def texels(self, type, **changed):
        """What the same read gives in another type, as (depth, height, width, components)."""
        layout = pixels.layout(self.size, self.format, enum(type), STORE)
        scratch = np.zeros(layout.end, np.uint8)
        room = {} if self.buf_size is None else {"buf_size": layout.end}
        with self.without_buffer(), self.storing(**STORE):
            self.proceed(type=type, pixels=scratch.ctypes.data, **room, **changed)
        return layout.view(scratch)


def number(value):
    """Enums are written as their names."""
    return enum(value) if isinstance(value, str) else value


@cache
def _deep_targets():
    return {enum(f"TEXTURE_{name}") for name in ("3D", "2D_ARRAY", "CUBE_MAP", "CUBE_MAP_ARRAY")}
