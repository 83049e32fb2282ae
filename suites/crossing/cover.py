"""A check for each pair of keys, and for each key with each call, target and class of format.

A check follows from its own crossing alone, so a new key or call adds checks and moves none. It has no key
that the crossing does not need, so that no third key can hide it behind a skip or a known failure.
"""

import itertools
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from texelcheck.expected.capabilities import COMPATIBILITY, CORE
from texelcheck.expected.checks.calls import CALLS, Use
from texelcheck.expected.checks.case import Case, Options
from texelcheck.expected.checks.keys import BLOCK_STATE, KEYS
from texelcheck.expected.formats.catalog import INTERNAL_FORMATS
from texelcheck.expected.formats.targets import BAD_TARGETS, KIND_OF
from texelcheck.expected.spec.requirements import problem
from texelcheck.expected.spec.shared.requirements import call_problem
from texelcheck.fixtures.validity import is_error, is_valid, targets_of
from texelcheck.suites.crossing.cases import (
    Wanted,
    fitted,
    needed_by,
    pair_for,
    with_companions,
)
from texelcheck.suites.samples import BGRA_WORD, BPTC, FOUR_BYTES, RGTC1

Names = tuple[str, ...]
Triple = tuple[str, str, str]

# To save time, these keys are crossed as one. Another member would move released checks: start a new list.
_AS_ONE = [
    "scissor_test color_writemask blend color_logic_op cull_face polygon_mode viewport rasterizer_discard "
    "conditional_render framebuffer_srgb",
    "depth_writemask stencil_writemask depth_test stencil_test",
    "alpha_test fog",
    "texture_swizzle texture_compare_mode texture_min_lod sampler_binding",
    "red_scale red_bias green_scale green_bias blue_scale blue_bias alpha_scale alpha_bias",
    "depth_scale depth_bias index_shift index_offset map_stencil",
    "pack_alignment pack_lsb_first",
    "unpack_alignment unpack_lsb_first",
    "buffer_size buffer_mapped",
    *(" ".join(direction + name for name in BLOCK_STATE) for direction in ("pack_", "unpack_")),
]
# So are these with the calls, targets and formats, where suites of their own take them apart.
_LAYOUT = ("alignment", "row_length", "skip_pixels", "skip_rows", "image_height", "skip_images", "lsb_first")
_LAYOUTS = [" ".join(direction + name for name in _LAYOUT) for direction in ("pack_", "unpack_")]


def _natural(internal_format: str) -> Triple:
    return internal_format, *INTERNAL_FORMATS[internal_format].natural_pair


_CLASSES = (
    *("SRGB8_ALPHA8", "RGB10_A2", "RG16_SNORM", "RGBA16F", "RGB16I", "R32UI", "LUMINANCE8_ALPHA8"),
    *("DEPTH_COMPONENT16", "DEPTH24_STENCIL8", "STENCIL_INDEX8", BPTC, "COMPRESSED_RGBA"),
)
FORMAT_CLASSES = (FOUR_BYTES, BGRA_WORD, *map(_natural, _CLASSES))
# Where no key asks for others.
_USUAL_FORMATS = (FOUR_BYTES, ("RGBA8", "BGRA", "UNSIGNED_BYTE"), ("RGBA8", "RGBA", "FLOAT"))
_RGTC1, _BPTC = _natural(RGTC1), _natural(BPTC)
# Those that suit one use alone, which `Case.use` then gives a call.
_USE_KEYS = [name for name, key in KEYS.items() if key.suits in (Use.ROUND_TRIP, Use.SEQUENCE)]
_USUAL_OPERATIONS = ("read", "read_region", "define", "replace")


class Crossing(NamedTuple):
    """Keys with other keys, a call, a target or a format."""

    keys: Names
    other_keys: Names = ()
    call: str = ""
    target: str = ""
    triple: Triple | None = None

    @property
    def number(self) -> int:
        """It makes the choices that are free."""
        return _hash(
            " ".join((self.keys[0], *self.other_keys[:1], self.call, self.target, *(self.triple or ())))
        )

    @property
    def is_legacy(self) -> bool:
        """Whether it goes to the compatibility context. Few core contexts have EXT_direct_state_access."""
        has_legacy_format = self.triple and INTERNAL_FORMATS[self.triple[0]].is_legacy
        has_legacy_call = self.call and CALLS[self.call].acts_as
        return bool(
            has_legacy_format or has_legacy_call or _is_legacy(self.keys) or _is_legacy(self.other_keys)
        )


def crossings() -> Iterator[Crossing]:
    """Also some that cannot go together."""
    for keys, others in itertools.combinations(_factors(_AS_ONE), 2):
        if _suited(keys) & _suited(others):
            yield Crossing(keys, others)
    for keys in _factors(_AS_ONE + _LAYOUTS):
        yield from (
            Crossing(keys, call=call) for call in CALLS if CALLS[call].operation in _operations_of(keys)
        )
        yield from (Crossing(keys, target=target) for target in KIND_OF if target not in BAD_TARGETS)
        yield from (Crossing(keys, triple=triple) for triple in FORMAT_CLASSES)


def case_for(crossing: Crossing) -> Case | None:
    """A valid call if there is one, else one that is an error; None if the two cannot go together."""
    number, error = crossing.number, None
    profile, sides = COMPATIBILITY if crossing.is_legacy else CORE, (crossing.keys, crossing.other_keys)
    must_fail = any(map(is_never_valid, crossing.keys + crossing.other_keys))
    for fields in _fields(crossing, number, profile):
        if crossing.other_keys and not all(_can_have(keys, fields, problem) for keys in sides):
            continue  # which saves trying each value of one with each of the other
        for case in _cases(sides, fields, profile, number):
            is_final = must_fail or is_valid(case)
            if (is_final or error is None) and not problem(case):
                if is_final:
                    return case
                error = case
    return error


@cache
def is_never_valid(name: str) -> bool:
    return all(is_error(name, value) for value in KEYS[name].tried)


def _factors(lists: list[str]) -> list[Names]:
    """Every check has a seed, so that key needs no crossing."""
    together = {name: tuple(names) for names in map(str.split, lists) for name in names}
    return [*dict.fromkeys(together.get(name, (name,)) for name in KEYS if name != "seed")]


def _hash(text: str) -> int:
    """The CRCs of similar texts are related, which the product undoes."""
    return zlib.crc32(text.encode()) * 0x9E3779B97F4A7C15 % 2**64 >> 40


@cache
def _suited(keys: Names) -> frozenset[Use]:
    return frozenset(use for use in Use if use and all(use in KEYS[name].suits for name in keys))


@cache
def _is_legacy(names: Names) -> bool:
    needed = {*names, *(name for each in names for name, _ in KEYS[each].trial.companions[0])}
    return "profile" in needed or any(need.legacy for name in needed for need in KEYS[name].needs)


def _cases(sides: Sequence[Names], fields: Case, profile: str, number: int) -> Iterator[Case]:
    """Each crossing starts at other values. Of keys that are crossed as one, only the first goes on."""

    def values_of(name: str) -> list[Any]:
        tried = KEYS[name].tried
        first = _hash(f"{number}{name}") % len(tried)
        return [*tried[first:], *tried[:first]]

    wanted = [(name, values_of(name)[0] if at else None) for keys in sides for at, name in enumerate(keys)]
    wanted += [each for keys in sides for each in _for_its_use(keys, fields) or ()]
    for keys in with_companions([*wanted, *needed_by(fields.call)], values_of, {"profile": profile}):
        yield Case(*fields[:5], Options(**fitted(keys, fields.call, fields.target)))


def _fields(crossing: Crossing, number: int, profile: str) -> Iterator[Case]:
    """Cases with no keys yet. Those come first in which the keys have an effect."""
    keys, others, call, target, triple = crossing
    targets, formats = _where_they_act(keys + others)
    usual = _USUAL_FORMATS[number % len(_USUAL_FORMATS)]
    operations = [CALLS[call].operation] if call else _operations(keys, others)
    if call:
        taken = targets_of(CALLS[call])
        targets = [*dict.fromkeys([*(each for each in targets if each in taken), *taken[:2]])]
    for operation in sorted(operations, key=lambda each: _rank(each, crossing, number)):
        for where, what in _places(operation, [target] if target else targets, triple, [*formats, usual]):
            # The later calls of an operation differ from the first only in what few keys need.
            for name in [call] if call else _calls(operation, where, profile):
                fields = _without_keys(name, where, what)
                if _can_have(keys, fields, call_problem) and _can_have(others, fields, call_problem):
                    yield fields
                    break


def _places(
    operation: str, targets: list[str], triple: Triple | None, uncompressed: list[Triple]
) -> Iterator[tuple[str, Triple]]:
    """More drivers have RGTC, but only BPTC is sure to suit a 3D texture or a cube array."""
    for target in targets:
        blocks = _BPTC if KIND_OF[target].name in ("3D", "CUBE_MAP_ARRAY") else _RGTC1
        triples = [triple] if triple else [blocks] if "blocks" in operation else [*uncompressed, blocks]
        is_spare = operation == "define" and not triple and FOUR_BYTES not in triples  # for a round trip
        yield from ((target, each) for each in triples + [FOUR_BYTES] * is_spare)


def _operations(keys: Names, others: Names) -> list[str]:
    return [each for each in _operations_of(keys) if each in _operations_of(others)]


@cache
def _operations_of(keys: Names) -> list[str]:
    """Those that the keys suit, with some target and format."""
    places = itertools.product(("2D", "PROXY_2D"), (FOUR_BYTES, _RGTC1))
    suited = (
        CALLS[call].operation
        for place, call in itertools.product(places, CALLS)
        if _for_its_use(keys, _without_keys(call, *place)) is not None
    )
    return [*dict.fromkeys(suited)]


@cache
def _where_they_act(names: Names) -> tuple[list[str], list[Triple]]:
    """What most of the keys ask for comes first."""
    targets = [each for name in names for each in KEYS[name].trial.targets]
    formats = [_natural(each) for name in names for each in KEYS[name].trial.formats]
    return (
        [*sorted(dict.fromkeys(targets), key=targets.count, reverse=True), "2D"],
        sorted(dict.fromkeys(formats), key=formats.count, reverse=True),
    )


def _rank(operation: str, crossing: Crossing, number: int) -> tuple[int, int]:
    idle = _is_idle(crossing.keys, operation) + _is_idle(crossing.other_keys, operation)
    return idle, _hash(f"{number}{operation}") if operation in _USUAL_OPERATIONS else 2**24


@cache
def _is_idle(keys: Names, operation: str) -> bool:
    return any(Use[operation.upper()] not in KEYS[name].trial.uses for name in keys)


@cache
def _without_keys(call: str, target: str, triple: Triple) -> Case:
    return Case(call, target, triple[0], *pair_for(call, triple[0], triple[1:]))


@cache
def _calls(operation: str, target: str, profile: str) -> list[str]:
    calls = (call for call in CALLS.values() if call.operation == operation and target in targets_of(call))
    return [call.name for call in calls if profile != CORE or not call.acts_as]


@cache
def _for_its_use(keys: Names, fields: Case) -> Wanted | None:
    """What the call needs for a use that the keys suit, such as round_trip; None if it has no such use."""
    if not keys or fields.use in _suited(keys):
        return []
    uses = ((name, fields.but(**{name: KEYS[name].tried[0]}).use) for name in _USE_KEYS)
    return next(([(name, None)] for name, use in uses if use in _suited(keys)), None)


@cache
def _can_have(keys: Names, fields: Case, objection: Callable[[Case], str]) -> bool:
    if _for_its_use(keys, fields) is None:
        return False
    return not keys or not all(map(objection, _cases([keys], fields, COMPATIBILITY, 0)))
