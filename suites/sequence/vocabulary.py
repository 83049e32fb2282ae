"""The steps, places and textures of which sequences are made."""

from functools import partial
from itertools import product
from random import Random

from texelcheck.expected.checks.calls import READ_REGION
from texelcheck.expected.checks.case import Case
from texelcheck.expected.checks.steps import ACTIONS, parse_steps, spell_steps
from texelcheck.expected.spec.sequence.drawing import pick, random_steps
from texelcheck.expected.spec.sequence.races import rounds_for
from texelcheck.expected.spec.sequence.requirements import problem

# Every action but those that wait, as a flush does, and each way of moving the pixels.
IMMEDIATE = "immediate"
_WAITING = ("finish", "fence")
ACTING = tuple(name for name in ACTIONS if name not in (IMMEDIATE, *_WAITING))
EVERY_STEP = (
    *ACTING,
    "fence",
    *(f"{name}.other" for name, action in ACTIONS.items() if action.has_source),
    *(f"{name}.{memory}" for name in ("upload", "read") for memory in ("buffer", "persistent")),
    *("clear.zero", "upload.view", "clear.view", "read.view"),
    *("clear.depth", "clear.stencil", "draw.depth", "blit.stencil", "invalidate_framebuffer.depth"),
)
COMMONEST = (
    "upload",
    "upload.buffer",
    "clear",
    "draw",
    "blit",
    "copy_image",
    "mipmap",
    "read",
    "read.buffer",
)
CALLS = ("glGetTexImage", "glGetTextureImage", "glGetTexImage", READ_REGION, "glGetnTexImageARB")

TEXTURES = {
    "2D": ("2D", {"size": (12, 8), "levels": 2}),
    "array": ("2D_ARRAY", {"size": (12, 8, 2), "levels": 2}),
    "cube": ("CUBE_MAP", {"size": (8, 8), "levels": 2}),
    "cube array": ("CUBE_MAP_ARRAY", {"size": (4, 4, 12), "levels": 3}),
    "3D": ("3D", {"size": (8, 6, 4), "levels": 2}),
    "1D": ("1D", {"size": (16,), "levels": 3}),
    "1D array": ("1D_ARRAY", {"size": (16, 3), "levels": 2}),
    "rectangle": ("RECTANGLE", {"size": (13, 7)}),
    "one tile": ("2D", {"size": (128, 128)}),
    "several tiles": ("2D", {"size": (300, 140), "levels": 2}),
}
SMALL_TEXTURES = tuple(name for name in TEXTURES if "tile" not in name)

# The texture, and the modifiers of the first step and of the second.
PLACES = {
    "same image": ("2D", {}, {}),
    "part of it": ("2D", {}, {"region": "middle"}),
    "side by side": ("2D", {"region": "left"}, {"region": "right"}),
    "from another level": ("2D", {"level": 1}, {}),
    "to another level": ("2D", {}, {"level": 1}),
    "another layer": ("array", {"layer": 1}, {}),
    "another face": ("cube", {"layer": 2}, {"layer": 5, "region": "left"}),
    "several tiles": ("several tiles", {}, {"region": "middle"}),
}

RACES = (
    *(
        f"read.{memory}+{write}"
        for memory in ("buffer", "persistent")
        for write in ("upload", "upload.buffer")
    ),
    *("read.buffer+clear", "read.buffer+define", "read.buffer+create", "read.buffer+flush+upload"),
    *("draw+upload.left", "draw+flush+upload.left"),
    *("sample.other+upload", "blit.other+upload", "copy_image.other+upload"),
    *("upload.buffer+upload.other.buffer", "upload.persistent+upload.other.persistent"),
)
STREAMS = tuple(
    "+".join([frame] * 4)
    for frame in (
        "upload.buffer+sample.other+read.other.buffer",
        "upload.persistent+blit.other+read.other.persistent",
        "upload.left.persistent+upload.right.persistent+read.persistent+fence",
        "clear.zero+draw.middle+read.buffer+flush",
        "invalidate_framebuffer+clear.one+draw.left+resolve.right+read.persistent",
    )
)


def with_steps(plan, internal_format, steps, texture, call=CALLS[0], **keys):
    """None if the texture cannot take them. With no steps, it is the case to which they may be added."""
    target, own = TEXTURES[texture]
    if any(step.view for step in steps):
        keys["storage"] = "immutable"
    keys.setdefault("rounds", rounds_for(steps))
    options = plan.options(target, **own, **keys, steps=spell_steps(steps) or "flush")
    case = Case(call, target, internal_format, *plan.natural_pair(internal_format), options)
    return None if problem(case) else case


def sequences(plan, internal_format, runs, texture, *modifiers, **keys):
    """The last steps of each run get those of the modifiers that they take, in turn."""
    cases = []
    for run in runs:
        steps = [*parse_steps("+".join(run))]
        for at, wanted in enumerate(modifiers, -len(modifiers)):
            taken = {name: value for name, value in wanted.items() if ACTIONS[steps[at].action].takes(name)}
            steps[at] = steps[at]._replace(**taken)
        reads_a_region = any(step.action == "read" and step.region for step in steps)
        cases.append(
            with_steps(
                plan, internal_format, steps, texture, READ_REGION if reads_a_region else CALLS[0], **keys
            )
        )
    return [*filter(None, dict.fromkeys(cases))]


def random_runs(plan, internal_format, textures, count, has_threads=False):
    """Of 3 to 12 steps, with each kind of storage and through each call in turn."""
    for number, (texture, storage) in enumerate(product(textures, ("mutable", "immutable"))):
        for turn in range(count):
            random = Random(f"{plan.seed} {internal_format} {texture} {storage} {turn}")
            with_these = partial(
                with_steps,
                plan,
                internal_format,
                texture=texture,
                call=CALLS[(number + turn) % len(CALLS)],
                storage=storage,
            )
            if case := with_these([]):
                steps = random_steps(random, plan.capabilities, case, pick(random, range(3, 13)), has_threads)
                yield with_these(steps)
