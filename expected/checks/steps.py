"""The value of the key `steps`: actions joined by `+`, each with its modifiers after dots."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from ..capabilities import FRAMEBUFFERS, LEGACY, SHADERS, Feature, since

MOST_STEPS = 32
SYNC = since(3.2, "ARB_sync")
REGIONS = ("left", "right", "middle")  # the middle overlaps the two halves


class Step(NamedTuple):
    """By default it is about the whole of layer 0 of level 0, and takes pixels from client memory."""

    action: str
    other: bool = False  # on the second texture, which is like the first
    level: int = 0
    layer: int = 0  # or cube face, or slice
    region: str = ""
    aspect: str = ""  # of a depth-stencil texture: only "depth" or "stencil"
    value: str = ""  # "zero" or "one", which hardware clears to in a way of its own
    memory: str = ""  # a "buffer", or one with a "persistent" mapping
    view: bool = False  # through a new view of that level and layer
    thread: bool = False  # on a second thread, whose context shares the texture

    @property
    def modifiers(self) -> dict[str, Any]:
        return {name: value for name, value in zip(self._fields[1:], self[1:], strict=True) if value}

    @property
    def text(self) -> str:
        words = (
            value if isinstance(value, str) else name if value is True else f"{name}{value}"
            for name, value in self.modifiers.items()
        )
        return ".".join((self.action, *words))


class Action(NamedTuple):
    help: str
    modifiers: str  # those that it takes, beside `thread`
    rule: str = ""  # broken if it writes wrong texels; empty if it writes none
    needs: tuple[Feature, ...] = ()
    renders: bool = False  # it attaches an image to a framebuffer
    has_source: bool = False  # it takes the same texels of the other texture

    def takes(self, modifier: str) -> bool:
        return modifier == "thread" or modifier in self.modifiers.split()


_IMAGE = "other level layer region view"
_INVALIDATION = (since(4.3, "ARB_invalidate_subdata"),)


def _rendering(help: str, more: str, rule: str, *needs: Feature, has_source: bool = False) -> Action:
    return Action(help, f"{_IMAGE} {more}", rule, (FRAMEBUFFERS, *needs), True, has_source)


ACTIONS = {
    "upload": Action("glTexSubImage", f"{_IMAGE} memory", "history.sub-image"),
    "define": Action("glTexImage, of the same size", "other level layer memory", "history.redefined"),
    "create": Action("delete the texture, and make another", "other", "history.rounds"),
    "clear": _rendering("glClear, scissored for a region", "aspect value", "history.clear"),
    "clear_texture": Action(
        "glClearTexImage or glClearTexSubImage",
        f"{_IMAGE} value",
        "history.clear-texture",
        (since(4.4, "ARB_clear_texture"),),
    ),
    "draw": _rendering("draw a rectangle with shaders", "aspect", "history.draw", SHADERS),
    "immediate": _rendering("draw it between glBegin and glEnd", "aspect", "history.draw", LEGACY),
    "sample": _rendering("draw what a shader fetches", "", "history.draw", SHADERS, has_source=True),
    "copy": _rendering("glCopyTexSubImage", "", "history.copy-pixels", has_source=True),
    "blit": _rendering("glBlitFramebuffer", "aspect", "history.blit", has_source=True),
    "resolve": _rendering(
        "blit from a multisample buffer, just cleared", "aspect value", "sequence.resolve", since(3.0)
    ),
    "copy_image": Action(
        "glCopyImageSubData", _IMAGE, "history.copy-image", (since(4.3, "ARB_copy_image"),), has_source=True
    ),
    "mipmap": Action("glGenerateMipmap", "other", "history.mipmap", (FRAMEBUFFERS,)),
    "invalidate": Action(
        "glInvalidateTexImage or its SubImage", _IMAGE, "sequence.invalidate", _INVALIDATION
    ),
    "invalidate_framebuffer": _rendering(
        "glInvalidateFramebuffer or its SubFramebuffer", "aspect", "sequence.invalidate", *_INVALIDATION
    ),
    "read": Action("the check's call; a buffer is looked at after the last step", f"{_IMAGE} memory"),
    "unbind": Action("bind the default framebuffer", "", needs=(FRAMEBUFFERS,)),
    "flush": Action("glFlush", ""),
    "finish": Action("glFinish", ""),
    "fence": Action("glFenceSync, and glClientWaitSync for it", "", needs=(SYNC,)),
}
# The modifiers that are one of some words.
CHOICES = {
    "region": REGIONS,
    "aspect": ("depth", "stencil"),
    "value": ("zero", "one"),
    "memory": ("buffer", "persistent"),
}
_WORDS: dict[str, tuple[str, object]] = {
    **{word: (modifier, word) for modifier, words in CHOICES.items() for word in words},
    **{word: (word, True) for word in ("other", "view", "thread")},
}


def _parse_step(text: str) -> Step:
    action, *words = text.split(".")
    if action not in ACTIONS:
        raise ValueError(f"'{action}' is no step; expected one of {', '.join(ACTIONS)}")
    given: dict[str, Any] = {}
    for word in words:
        numbered = re.fullmatch(r"(level|layer)([0-9]{1,4})", word)
        if not numbered and word not in _WORDS:
            raise ValueError(f"'{word}' is no modifier; expected levelN, layerN, {', '.join(_WORDS)}")
        modifier, value = (numbered[1], int(numbered[2])) if numbered else _WORDS[word]
        if not ACTIONS[action].takes(modifier):
            raise ValueError(f"{action} does not take '{word}'")
        if modifier in given:
            raise ValueError(f"{text} gives its {modifier} twice")
        given[modifier] = value
    return Step(action, **given)


@lru_cache(maxsize=8192)
def parse_steps(text: str) -> tuple[Step, ...]:
    if text.count("+") >= MOST_STEPS:
        raise ValueError(f"a sequence has at most {MOST_STEPS} steps")
    return tuple(map(_parse_step, text.lower().split("+")))


def spell_steps(steps: tuple[Step, ...] | list[Step]) -> str:
    return "+".join(step.text for step in steps)


def sequence(text: str) -> str:
    """The one spelling of a sequence."""
    return spell_steps(parse_steps(text))
