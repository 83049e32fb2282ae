"""What glGetTexLevelParameter may say of an image or a proxy (8.11.3, 8.22), and the least limits."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ...capabilities import CORE, Capabilities
from ...checks.calls import QUERIES_BY_NAME
from ...checks.case import Case
from ...formats.encoding import FLOAT, SHARED, SNORM, UNORM
from ...formats.internal import InternalFormat
from ...formats.parameters import LEVEL_PARAMETERS, MINIMUMS
from ...formats.targets import BAD_TARGETS, CUBE_MAP, KIND_OF, Size, TextureKind
from ...judging.verdict import Defect
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, Violation
from ...values.image import Pixels
from ...values.intervals import Values
from ...values.storage import expanded
from ..shared.errors import level_violations
from ..shared.extensions import absence
from ..shared.storage import TYPE_NAMES, components_of

_AXES = ("WIDTH", "HEIGHT", "DEPTH")
_MOST_BITS = 64


class Described(NamedTuple):
    """All that the state of an image follows from."""

    size: Size
    internal: InternalFormat
    border: int = 0


class ExpectedAnswer(NamedTuple):
    allowed: tuple[int | str, ...] | range  # numbers, or names of enums
    defect: Defect


@cache
def parameters_of(capabilities: Capabilities) -> list[str]:
    return [name for name, needs in LEVEL_PARAMETERS.items() if not capabilities.lacks(*needs)]


def query_violations(capabilities: Capabilities, case: Case) -> list[Violation]:
    target, options, by_name = case.target, case.options, case.call in QUERIES_BY_NAME
    violations = [Violation("error.begin-end", (INVALID_OPERATION,))] if options.begin_end else []
    if by_name and options.object != "named":
        violations.append(Violation("error.name", (INVALID_OPERATION,)))
    elif target in BAD_TARGETS or (target == CUBE_MAP and not by_name):
        violations.append(Violation("error.target", (INVALID_ENUM,)))
    elif target == "BUFFER" and capabilities.version < (4, 3):
        violations.append(
            Violation("error.target", (INVALID_ENUM,), "asking about a level of a buffer texture")
        )
    levels = level_violations(capabilities, target, options.level)
    # From 4.5 on, the last level of a query is that of the stated limit, whatever else the driver supports.
    violations += (
        [each._replace(open_point="") for each in levels] if capabilities.version >= (4, 5) else levels
    )
    if options.level > 0 and not KIND_OF[target].dimensions:
        open_point = "a level of a texture that has no mipmaps" if capabilities.version < (4, 5) else ""
        violations.append(Violation("error.level", (INVALID_VALUE,), open_point))
    if options.parameter not in parameters_of(capabilities):
        lingers = options.parameter == "BORDER" and capabilities.version < (4, 3)
        absent = absence(
            capabilities, LEVEL_PARAMETERS.get(options.parameter or "", ()), "error.parameter", INVALID_ENUM
        )
        violations.append(absent._replace(open_point="TEXTURE_BORDER in core") if lingers else absent)
    if options.parameter == "COMPRESSED_IMAGE_SIZE":
        violations.append(Violation("error.not-compressed", (INVALID_OPERATION,)))
    return violations


@lru_cache(maxsize=4096)
def answer(
    capabilities: Capabilities, kind: TextureKind, image: Described | None, parameter: str
) -> ExpectedAnswer:
    """The image is None where the level has none."""
    if image is None:
        return _undefined(capabilities, kind, parameter)
    internal = image.internal
    if parameter in _AXES:
        axis = _AXES.index(parameter)
        has_axis = axis < (kind.dimensions or 3 - kind.default_size.count(1))
        if has_axis and kind.name == "BUFFER" and capabilities.version < (4, 3):  # its state has no width
            return _answer((image.size[axis], 0), "query.size", parameter)
        return _answer((image.size[axis],) if has_axis else (1, 0), "query.size", parameter)
    if parameter == "BORDER":
        return _answer((image.border,), "query.size", parameter)
    if parameter == "INTERNAL_FORMAT":
        return _answer((internal.name,), "query.internal-format", parameter)
    if parameter == "SHARED_SIZE":
        # A driver that keeps this format as floats has no shared exponent.
        return _answer((5, 0) if internal.kind == SHARED else (0,), "query.components", parameter)
    if parameter.endswith(("_SIZE", "_TYPE")):
        return _component(capabilities, internal, parameter)
    if parameter == "SAMPLES" and kind.is_multisample:
        return _answer(range(1, 2**31), "query.size", parameter)
    return _answer((int(parameter == "FIXED_SAMPLE_LOCATIONS"),), "query.plain", parameter)


def _component(capabilities: Capabilities, internal: InternalFormat, parameter: str) -> ExpectedAnswer:
    component, _, asked = parameter.partition("_")
    components = components_of(internal)
    if component not in components:
        return ExpectedAnswer(
            (0,), Defect("value", "query.components", f"absent-component-has-{asked.lower()}")
        )
    # These are the defects that making such a texture finds, so that each gives one finding.
    if asked == "TYPE":
        kinds = (internal.kind,) if internal.bits else (UNORM, SNORM, FLOAT)
        names = tuple(TYPE_NAMES[kind] for kind in kinds)
        return ExpectedAnswer(names, Defect("value", "texture.storage", "wrong-component-type"))
    if internal.required and capabilities.has(internal.required):
        least, symptom = internal.bits[components.index(component)], "too-few-bits"
    else:
        least, symptom = 1, "component-has-no-bits"
    return ExpectedAnswer(range(least, _MOST_BITS + 1), Defect("value", "texture.storage", symptom))


def _undefined(capabilities: Capabilities, kind: TextureKind, parameter: str) -> ExpectedAnswer:
    allowed: tuple[int | str, ...] = (int(parameter == "FIXED_SAMPLE_LOCATIONS"),)
    if parameter == "INTERNAL_FORMAT":
        # Older editions start from 1, and from LUMINANCE8 for a buffer.
        is_old = capabilities.profile != CORE or capabilities.version < (4, 2)
        newer, older = ("R8", ("LUMINANCE8", "RGBA", 1)) if kind.name == "BUFFER" else ("RGBA", (1,))
        allowed = (newer, *older) if is_old else (newer,)
    return _answer(allowed, "query.undefined", parameter)


def _answer(allowed: tuple[int | str, ...] | range, rule: str, parameter: str) -> ExpectedAnswer:
    return ExpectedAnswer(allowed, Defect("value", rule, "wrong-" + parameter.lower().replace("_", "-")))


def least_limit(capabilities: Capabilities, limit: str) -> int:
    return max(least for version, least in MINIMUMS[limit].items() if version <= capabilities.version)


@lru_cache(maxsize=1024)
def allowed_values(allowed: tuple[int, ...] | range, is_float: bool) -> tuple[Pixels, ...]:
    """The numbers that a query may write, each as an image of one pixel."""
    spans = [(allowed[0], allowed[-1])] if isinstance(allowed, range) else [(each, each) for each in allowed]
    format, type = ("RED", "FLOAT") if is_float else ("RED_INTEGER", "INT")
    bounds = [(np.array([[low]], np.float64), np.array([[high]], np.float64)) for low, high in spans]
    return tuple(Pixels(format, type, each, expanded(Values(*each, (None,)), "R")) for each in bounds)
