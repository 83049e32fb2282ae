"""Which sequences make sense, and what they need of a context."""

from functools import lru_cache
from math import prod

from ...capabilities import PERSISTENT_MAPPING, PIXEL_BUFFERS, SHADERS, VIEWS, Capabilities, Feature, since
from ...checks.calls import CALLS, READ_REGION
from ...checks.case import Case
from ...checks.steps import ACTIONS, SYNC, Step, parse_steps
from ...formats.encoding import SHARED, SNORM, UNORM
from ...formats.internal import UNCOMPRESSED
from ...formats.targets import READABLE_KINDS
from ..shared.reading import conversion
from ..shared.requirements import first_problem, texture_lacks, texture_problem
from ..shared.texture import Texture, texture_of
from .geometry import whole_level

MOST_TEXELS = 1 << 20  # the model keeps a number for each, after each step
SAMPLED_KINDS = ("1D", "2D", "3D", "1D_ARRAY", "2D_ARRAY")
_MEMORY_NEEDS = {"buffer": (PIXEL_BUFFERS,), "persistent": (PERSISTENT_MAPPING, SYNC)}
_EVERYTHING = Capabilities((4, 6), "compatibility", frozenset(("EXT_abgr", "EXT_texture_integer")))


def problem(case: Case) -> str:
    if case.internal_format not in UNCOMPRESSED or case.target not in READABLE_KINDS:
        return f"steps need an uncompressed format, and one of these targets: {', '.join(READABLE_KINDS)}"
    texture = texture_of(case)
    if cause := texture_problem(texture):
        return cause
    texels = prod(texture.size)
    problems = {
        f"steps do not go with {case.call}": CALLS[case.call].acts_as,
        f"steps need a format and type in which {case.internal_format} can be read": case.type == "BITMAP"
        or conversion(_EVERYTHING, case.internal_format, case.format, case.type).violations,
        f"steps take from 1 to {MOST_TEXELS} texels": not (texture.levels and 0 < texels <= MOST_TEXELS),
        "immutable storage needs a sized format": case.options.storage == "immutable"
        and not texture.internal.bits,
    }
    causes = (step_problem(texture, case.call, step) for step in parse_steps(case.options.steps or ""))
    return first_problem(problems) or next(filter(None, causes), "")


@lru_cache(maxsize=16384)
def step_problem(texture: Texture, call: str, step: Step) -> str:
    (kind, internal, options), action = texture, step.action
    if step.level >= texture.levels:
        return f"{step.text}: the texture has {texture.levels} level(s)"
    layers, is_immutable = whole_level(texture, step.level).layers, options.storage == "immutable"
    is_converted = action in ("sample", "copy", "blit", "resolve")
    is_plain = internal.kind == UNORM and set(internal.bits) == {8} and not internal.is_srgb
    problems = {
        f"that level has {layers} layer(s)": step.layer >= layers,
        "only a depth-stencil texture has aspects": step.aspect and internal.channels != "DS",
        "a view needs storage=immutable": step.view and not is_immutable,
        "immutable storage cannot be defined again": action == "define" and is_immutable,
        "it defines all layers, or one face of a cube": action == "define"
        and step.layer
        and kind.name != "CUBE_MAP",
        f"only {READ_REGION} reads a region": action == "read" and step.region and call != READ_REGION,
        "it needs a sized format that can be rendered to": ACTIONS[action].renders
        and (internal.kind == SHARED or internal.is_legacy or not internal.bits),
        "editions differ on whether sRGB is decoded": is_converted and internal.is_srgb,
        "stencil alone cannot be copied so": action in ("sample", "copy") and internal.channels == "S",
        f"it needs one of these targets: {', '.join(SAMPLED_KINDS)}": action == "sample"
        and kind.name not in SAMPLED_KINDS,
        "glColor is only sure to be fine enough for 8 linear bits": action == "immediate"
        and internal.is_color
        and not is_plain,
        "not every driver can multisample this format": action == "resolve" and not _has_samples(texture),
        "it needs several levels of a colour format that is not integer": action == "mipmap"
        and (texture.levels < 2 or not internal.is_color or internal.is_integer),
    }
    cause = first_problem(problems)
    return cause and f"{step.text}: {cause}"


def _has_samples(texture: Texture) -> bool:
    """Those that renderbuffers must have with MAX_SAMPLES, in just their bits (9.2.5)."""
    internal = texture.internal
    is_required = internal.required is not None and internal.base != "RGB" and internal.kind != SNORM
    return is_required and not internal.is_integer and set(internal.bits) <= {8, 16, 24, 32}


def lacks(capabilities: Capabilities, case: Case) -> str:
    texture = texture_of(case)
    missing = (step_lacks(capabilities, texture, step) for step in parse_steps(case.options.steps or ""))
    return texture_lacks(capabilities, texture) or next(filter(None, missing), "")


@lru_cache(maxsize=16384)
def step_lacks(capabilities: Capabilities, texture: Texture, step: Step) -> str:
    action, internal = ACTIONS[step.action], texture.internal
    needs: list[Feature] = [*action.needs, *_MEMORY_NEEDS.get(step.memory, ())]
    needs += [VIEWS] * step.view + [SYNC] * step.thread + [SHADERS] * (action.renders and internal.is_integer)
    needs += [since(4.2)] * (internal.kind == SNORM)  # before that, two formulas may give the bits
    return capabilities.lacks(*needs)
