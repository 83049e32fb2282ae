"""One recorded call as a C statement."""

import ctypes
import re
from typing import Any

import numpy as np

from ....fixtures.gl.registry import Enum, definition, enum, prototype
from ....fixtures.gl.trace import FIRST_CONTEXT, Answer, Array, Called, Guarded, Listed
from .data import Data, at, c_type, literals
from .text import INDENT, Symbols, Unprovable, number, string, wrapped

_INTEGERS = {"b": "int8_t", "B": "uint8_t", "h": "short", "H": "uint16_t", "i": "int", "I": "unsigned"}
_C_TYPES = {**_INTEGERS, "?": "uint8_t", "f": "float", "d": "double", "P": "void *"}
_SIZEI = ("n", "count", "width", "height", "depth", "levels", "samples", "bufSize", "imageSize", "stride")
_HEXADECIMAL = ("access", "flags", "mask", "target", "attachment", "format", "type", "internalformat", "cap")


def _declared_type(declared: Any, parameter: str = "") -> str:
    """PyOpenGL has GLsizei unsigned, and C's `long` differs between systems."""
    if declared is None:
        return "void"
    code = declared._type_
    if code in "lLqQ":
        if ctypes.sizeof(declared) == 8:
            return "uint64_t" if parameter == "timeout" else "intptr_t"
        code = "i" if code == "l" else "I"
    return "int" if code == "I" and parameter in _SIZEI else _C_TYPES[code]


def _types(function: str) -> list[str]:
    """Those of a GL function's result and parameters."""
    signature = prototype(function)
    result = "char *" if function == "glGetString" else _declared_type(signature._restype_)
    return [result, *map(_declared_type, signature._argtypes_, definition(function).argNames)]


def pointer_type(function: str) -> str:
    result, *parameters = _types(function)
    return f"{result} (*)({', '.join(parameters) or 'void'})".replace("* (", "*(")


class Calls:
    """Gives each answer of the driver that is used later a variable."""

    def __init__(self, symbols: Symbols, data: Data, used: set[int]) -> None:
        self._symbols, self._data, self._used = symbols, data, used
        self.variables: dict[int, str] = {}  # by the number of the call or block
        self._before: list[str] = []  # statements that the arguments of the current call need

    def statements(self, call: Called, consumer: Called) -> list[str]:
        """`consumer` is the call that gives meaning to any bytes among the arguments."""
        self._before = []
        if call.name.startswith("gl"):
            result, *types = _types(call.name)
            described = zip(call.arguments, types, call.parameters, strict=True)
            arguments = [self._argument(call, consumer, *each) for each in described]
        else:
            result, arguments = (
                "void *",
                [self._argument(call, call, each, "", "") for each in call.arguments],
            )
        text = f"{call.name}({', '.join(arguments)});"
        if result != "void" and call.number in self._used:
            text = f"{result} {self._new_variable(call)} = {text}".replace("* ", "*", 1)
        return self._before + ([text] if '"' in text else wrapped(text))

    def value(self, value: object) -> str:
        if isinstance(value, Answer) and value.call in self.variables:
            return self.variables[value.call]
        if isinstance(value, Enum) or value == FIRST_CONTEXT:
            return str(getattr(value, "name", value))
        if isinstance(value, int | float) and value == value:
            return number(value) if isinstance(value, float) else str(int(value))
        raise Unprovable(f"an argument ({value}) was not recorded")

    def pointer(self, place: Guarded) -> str:
        return at(self.variables[place.block], place.offset)

    def _new_variable(self, call: Called) -> str:
        enums = [each.name for each in call.arguments if isinstance(each, Enum)]
        if call.name.startswith("glGet") and enums:
            stem = enums[-1].removeprefix("GL_")
        else:  # glGenTextures gives a texture, and glCreateShader a shader
            noun = re.findall("[A-Z][a-z]+|context", call.name)[-1]
            stem = noun.replace("Status", "state").replace("Sync", "fence").removesuffix("s")
        self.variables[call.number] = self._symbols.fresh(stem.lower())
        return self.variables[call.number]

    def _argument(self, call: Called, consumer: Called, value: Any, declared: str, parameter: str) -> str:
        if value is None:
            return "NULL"
        if isinstance(value, Guarded):
            return self.pointer(value)
        if isinstance(value, Listed):
            return self._listed(value)
        if isinstance(value, Array):
            return self._array(call, consumer, value, parameter)
        if type(value) is int:
            if call.name.startswith("glActiveTexture") or parameter == "texunit":
                return f"GL_TEXTURE0 + {value - enum('TEXTURE0')}"
            is_hexadecimal = value >= 2**31 or (parameter in _HEXADECIMAL and value > 9)
            if is_hexadecimal and declared in ("int", "unsigned"):
                return "(int)" * (declared == "int") + f"{value & 0xFFFFFFFF:#x}"
            if value >= 2**63:
                return f"{value:#x}u"
        is_offset = declared == "void *" and not (isinstance(value, Answer) and value.call in self.variables)
        return "(void *)" * is_offset + self.value(value)

    def _listed(self, listed: Listed) -> str:
        texts = [each for each in listed.items if isinstance(each, bytes)]
        if not texts:
            name = self.value(listed.items[0])
            return f"&{name}" if name.isidentifier() else f"(unsigned[]){{{name}}}"
        name = self._symbols.fresh("source")
        parts = ["\n".join(INDENT + string(line) for line in text.splitlines(True)) or '""' for text in texts]
        self._symbols.definitions.append(f"static const char *{name}[] = {{\n" + ",\n".join(parts) + "\n};")
        return name

    def _array(self, call: Called, consumer: Called, array: Array, parameter: str) -> str:
        if array.element in "Bc":
            if parameter == "name":
                return string(array.contents.rstrip(b"\0"))
            statements, pointer = self._data.pointer(array.contents, self._data.shape_for(consumer))
            self._before += statements
            return pointer
        values = np.frombuffer(array.contents, array.element)
        declared = _INTEGERS[array.element] if array.element in "iI" else c_type(array.element)
        if call.number in self._used and len(values) == 1:
            self._before.append(f"{declared} {self._new_variable(call)} = {literals(values)[0]};")
            return "&" + self.variables[call.number]
        return f"({declared}[]){{{', '.join(literals(values))}}}"
