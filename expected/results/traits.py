"""What can be said of a check: its fields, its keys, and classes that follow from them."""

import math
import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ..checks.calls import CALLS
from ..checks.declarations import spell
from ..checks.keys import KEYS
from ..checks.steps import ACTIONS
from ..judging.verdict import Verdict
from .ledger import FIELDS

EXPECTS, RESULT, NOTHING, SEVERAL = "expects", "result", "nothing", "errors.several"
OTHER = "other"
LEVELS, OUT_OF_STEP, LARGE, HUGE = "levels_defined", "out_of_step", "large", "huge"
USUAL_CLASSES = {"memory": "client", LEVELS: "in_step", "levels_used": "apart", "texels": "few"}
REFUSAL_RULE = "error.nothing-written"  # in a verdict, the rules of the call's violations follow it
ERROR_RULES = ("error.", "buffer.", "bufsize.")
CLASS_COST = 1.05  # a field or key goes before a class that says the same
NO_TEXELS = frozenset({"level.undefined", "level.empty"})


class Trait(NamedTuple):
    source: str  # a field of the ledger, a key, or "verdict"
    derive: Callable[[Any], str] = str
    cost: float = 1.0  # of two descriptions that fit, the cheaper is taken
    incidental: bool = False  # it changes the data, so it may separate checks by chance

    @property
    def is_key(self) -> bool:
        """Or a class that follows from keys. Either has a default."""
        return self.source == "options" or self.source not in (*FIELDS, "verdict")


def default_of(key: str) -> str:
    if key in USUAL_CLASSES:
        return USUAL_CLASSES[key]
    default = KEYS[key].default if key in KEYS else None
    return "none" if default in (None, "", ()) else spell(default)


@lru_cache(maxsize=2**16)
def expectation(verdict: Verdict) -> str:
    """The rule whose error a check expects; for a valid call `result`, or `nothing` if it has no texels."""
    rules = verdict.rules
    if REFUSAL_RULE in rules[:-1]:
        violated = [rule for rule in rules[rules.index(REFUSAL_RULE) + 1 :] if rule.startswith(ERROR_RULES)]
        return SEVERAL if len(set(violated)) > 1 else (violated or rules)[-1]
    if error := next((rule for rule in reversed(rules) if rule.startswith("error.")), ""):
        return error
    return RESULT if NO_TEXELS.isdisjoint(rules) else NOTHING


def _classes(source: str, cost: float = CLASS_COST, /, **regexes: str) -> Trait:
    """Its value is the name of the first regex that is found in the source's value."""
    searches = [(name, re.compile(regex).search) for name, regex in regexes.items()]
    return Trait(source, lambda value: next((name for name, found in searches if found(value)), OTHER), cost)


def _addressing(call: str) -> str:
    if call not in CALLS or CALLS[call].operation in ("fetch", "query_limit"):
        return OTHER
    return "by_selector" if CALLS[call].acts_as else "by_name" if CALLS[call].by_name else "by_binding"


def _type_bytes(type: str) -> str:
    if bits := re.findall(r"\d+", type):
        return str(min(sum(map(int, bits)), 64) // 8)
    sizes = {"BYTE": "1", "SHORT": "2", "HALF_FLOAT": "2", "INT": "4", "FLOAT": "4"}
    return sizes.get(type.removeprefix("UNSIGNED_"), OTHER)


def _huge_key(options: str) -> str:
    """The key whose number is large enough to overflow a sum or a product."""
    found = re.search(r"/(?!seed)(\w+)=[-\dx]*\d{10}", options)
    return found[1] if found else "none"


def _texels(size: str) -> str:
    """A GPU takes other paths for a texture of more than one tile, and for one of several."""
    count = math.prod(map(int, re.findall(r"\d+", size)))
    return next((f"over_{least}" for least in (65536, 4096) if count > least), "few")


def _extent(axis: int) -> Callable[[str], str]:
    return lambda size: [*size.split("x"), "1", "1"][axis] if size[:1].isdigit() else size


_STEP_MODIFIERS = ("other", "level", "layer", "depth", "stencil", "buffer", "persistent", "view", "thread")


def _step_word(word: str) -> Trait:
    """Whether a sequence has an action or a modifier."""
    return _classes("steps", yes=rf"\b{word}\d*\b", none="")


FIELD_TRAITS = {
    **{field: Trait(field) for field in FIELDS[:-1]},
    EXPECTS: Trait("verdict", expectation, cost=0.9),
    "addressing": Trait("call", _addressing, CLASS_COST),
    "target_class": _classes("target", proxy="PROXY", cube_face="_[XYZ]$", array="ARRAY", plain=""),
    "stored_as": _classes(
        "internal_format",
        compressed="COMPRESSED",
        depth_stencil="DEPTH.*STENCIL",
        depth="DEPTH",
        stencil="STENCIL",
        unsigned_integer=r"\dUI",
        signed_integer=r"\dI",
        float=r"\dF|_E5",
        snorm="SNORM",
        unorm="",
    ),
    "base_class": _classes("internal_format", luminance="LUMINANCE|INTENSITY|^[12]$"),
    "format_class": _classes(
        "format",
        integer="INTEGER",
        depth_stencil="DEPTH_STENCIL",
        depth="DEPTH",
        stencil="STENCIL",
        index="INDEX",
        colour="RED|GREEN|BLUE|ALPHA|RG|BGR|LUMINANCE",
    ),
    "type_class": _classes("type", packed=r"\d", float="FLOAT", unsigned="UNSIGNED", signed="BYTE|SHORT|INT"),
    "type_bytes": Trait("type", _type_bytes, CLASS_COST),
    "memory": Trait("buffer_offset", lambda offset: "client" if offset == "none" else "buffer", 0.95),
    "pixel_transfer": _classes(
        "options",
        depth="/depth_(scale|bias)",
        index="/index_|/map_stencil",
        colour="_scale=|_bias=|/map_color",
        none="",
    ),
    # How the levels came to be: a driver keeps one that does not fit the others in storage of its own.
    LEVELS: _classes(
        "options", out_of_step="/level_order=|/redefined_levels=first|/previous=images", in_step=""
    ),
    # A draw, or the generation of mipmaps, makes a driver move all levels into one place.
    "levels_used": _classes("options", together="/sampled=1|/generate_mipmap=1", apart=""),
    "skips": _classes("options", unpack="/unpack_skip_", pack="/pack_skip_", none=""),
    HUGE: Trait("options", _huge_key, CLASS_COST),
    LARGE: _classes("size", 1.1, width=r"^\d{4}", height=r"^\d+x\d{4}", depth=r"\d{4}", none=""),
    **{f"step_{word}": _step_word(word) for word in (*ACTIONS, *_STEP_MODIFIERS)},
    "texels": Trait("size", _texels, CLASS_COST),
    "width": Trait("size", _extent(0), 2.3, incidental=True),
    "height": Trait("size", _extent(1), 2.3, incidental=True),
    "depth": Trait("size", _extent(2), 2.3, incidental=True),
}
INCIDENTAL_KEYS = {"size": 2.5, "seed": 3.0, "steps": 3.0}


@cache
def trait(name: str) -> Trait:
    """A name that is no field or class is a key, perhaps of another release."""
    return FIELD_TRAITS.get(name) or Trait(name, str, INCIDENTAL_KEYS.get(name, 1.0), name in INCIDENTAL_KEYS)


def is_plain_key(name: str) -> bool:
    return name not in FIELD_TRAITS


def trait_names() -> list[str]:
    return [*FIELD_TRAITS, *KEYS]
