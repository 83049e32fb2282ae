"""Cases that differ from a given one in one thing, with whatever must follow from that thing."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ...expected.checks.calls import CALLS, GET_BLOCKS, NO_PIXELS, UPLOADING, Operation
from ...expected.checks.case import Case
from ...expected.checks.declarations import spell
from ...expected.checks.keys import BLOCK_STATE, KEYS
from ...expected.checks.steps import Step, parse_steps, spell_steps
from ...expected.formats.catalog import INTERNAL_FORMATS
from ...expected.formats.pixels import FORMATS
from ...expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from ...expected.memory.layout import pixel_shape
from ...expected.results.ledger import FIELDS
from ...expected.results.traits import default_of, trait
from ...expected.spec.names import canonical
from ...expected.spec.requirements import problem
from ...fixtures.plan import takes
from .table import PLAIN, complexity

ENUMS = FIELDS[:-1]
READ = PLAIN["call"][0]
# The plainest first. A check of an upload also reads, and any check also defines an image.
PLAINER_CALLS: dict[Operation, tuple[str, ...]] = {
    "define": (READ, "glTexImage2D"),
    "replace": (READ, "glTexImage2D", "glTexSubImage2D"),
    "read_blocks": (GET_BLOCKS,),
    "define_blocks": (GET_BLOCKS, "glCompressedTexImage2D"),
    "replace_blocks": (GET_BLOCKS, "glCompressedTexImage2D", "glCompressedTexSubImage2D"),
    "query_level": ("glGetTexLevelParameteriv",),
    "define_multisample": (),
    "query_limit": (),
}
PLAIN_INTEGER = "RGBA8UI"
OFFSETS = ("buffer_offset", "client_offset")
LARGE, MOST_TEXELS = 4096, 2**22


def value_of(case: Case, name: str) -> str:
    """Of a field or key, as a pattern has it."""
    if name in ENUMS:
        return str(getattr(case, name))
    return spell(case.options.given[name]) if name in case.options.given else default_of(name)


def step_words(case: Case) -> set[str]:
    """The actions and modifiers of a sequence."""
    return set(re.findall(r"[a-z_]+", case.options.steps or ""))


@lru_cache(maxsize=2**14)
def is_check(case: Case) -> bool:
    return case.call in CALLS and not problem(case) and not _has_partial_block_state(case)


def _has_partial_block_state(case: Case) -> bool:
    """Such as a block height with no width. The text promises little for it, and drivers read astray."""
    is_set = [[f"{side}_{name}" in case.options.given for name in BLOCK_STATE] for side in ("pack", "unpack")]
    return any(each[0] and each != sorted(each, reverse=True) for each in is_set)


def plainer_values(case: Case, field: str) -> tuple[str, ...]:
    """None of them leads back to the case."""
    if field != "call":
        return PLAIN[field][:1] if getattr(case, field) != PLAIN[field][0] else ()
    calls = PLAINER_CALLS.get(CALLS[case.call].operation, (READ,))
    return tuple(call for call in calls if call != re.sub(r"\dD", "2D", case.call))


def natural_values(case: Case, field: str) -> tuple[str, ...]:
    """The format or the type that suits its internal format best; none of any other field."""
    if field not in ("format", "type") or case.internal_format not in INTERNAL_FORMATS:
        return ()
    return (INTERNAL_FORMATS[case.internal_format].natural_pair[field == "type"],)


def is_plain(case: Case, name: str) -> bool:
    """Of a field, or a key that it has. Legacy state needs its profile, which says no more."""
    if name not in ENUMS:
        return name == "profile"
    return getattr(case, name) in (
        *natural_values(case, name),
        *NO_PIXELS * (name in ENUMS[3:]),
    ) or not plainer_values(case, name)


def simpler(case: Case) -> Iterator[Case]:
    """The largest steps first."""
    given = case.options.given
    kept = {"seed", *(("steps", "rounds") if "steps" in given else ())}  # a race needs its rounds
    defaults = {key: KEYS[key].default for key in reversed(given) if key not in kept}
    candidates = [case.but(**defaults), *(case.but(**{key: value}) for key, value in defaults.items())]
    if case.options.steps:
        steps = _simpler_steps(parse_steps(case.options.steps))
        candidates += [case.but(steps=None, rounds=1), *(case.but(steps=spell_steps(x)) for x in steps)]
    for field in ENUMS:
        for value in plainer_values(case, field):
            candidates += changed(case, field, value)
    if case.internal_format in INTERNAL_FORMATS and CALLS[case.call].has_pixels:
        if case.format.endswith("_INTEGER") and case.internal_format != PLAIN_INTEGER:
            candidates.append(case.but(internal_format=PLAIN_INTEGER))
        format, type = INTERNAL_FORMATS[case.internal_format].natural_pair
        pairs = [(format, type), (format, case.type), (case.format, type)]
        pairs += [(case.format, each) for each in PLAIN["type"][1:3]]
        candidates += [case.but(format=x, type=y) for x, y in pairs if _rank(case, x, y) < _rank(case)]
    yield from (each for each in dict.fromkeys(map(canonical, candidates)) if each != case and is_check(each))


def _rank(case: Case, format: str = "", type: str = "") -> float:
    return complexity("format", format or case.format) + complexity("type", type or case.type)


def changed(case: Case, name: str, value: str, like: Case | None = None) -> list[Case]:
    """With another value of a field or key; then with what goes with it, as `like` has it."""
    if name not in ENUMS:
        candidates = [case.but(**{name: _parsed(name, value)})]
    elif name == "call":
        candidates = [_with_call(case, value, target) for target in (case.target, (like or case).target)]
    elif name == "target":
        candidates = [_with_call(case, call, value) for call in (case.call, (like or case).call)]
    else:
        candidates = [case.but(**{name: value})]
        if name == "internal_format" and value in INTERNAL_FORMATS and CALLS[case.call].has_pixels:
            format, type = INTERNAL_FORMATS[value].natural_pair
            if is_plain(case, "format") and not _holds_the_same(value, case.internal_format):
                candidates = [case.but(internal_format=value, format=format)] * (format != "DEPTH_STENCIL")
            candidates += [case.but(internal_format=value, format=format, type=type)]
        if like and CALLS[like.call].has_pixels == CALLS[case.call].has_pixels:
            candidates += [case.but(**{field: getattr(like, field) for field in ENUMS[2:]})]
    return [each for each in dict.fromkeys(map(canonical, candidates)) if each != case and is_check(each)]


def differs_only_in(case: Case, other: Case, name: str) -> bool:
    """But for what was plain, and for what the shape of a target or a call demands."""
    following = {"call", "target", "size", "region", "offset"} if name == "target" else {name, "target"}
    others = {*ENUMS, *case.options.given} - following - {"seed", "size", *OFFSETS}
    others |= {key for key in OFFSETS if key != name and value_of(other, key) == default_of(key)}
    changed = (each for each in others if value_of(case, each) != value_of(other, each))
    return all(is_plain(case, each) for each in changed)


def _holds_the_same(one: str, other: str) -> bool:
    """Colours, integers, depth or stencil, which decides the formats that it is transferred in."""
    if other not in INTERNAL_FORMATS:
        return True
    return len({trait("format_class").derive(INTERNAL_FORMATS[x].natural_pair[0]) for x in (one, other)}) == 1


def _parsed(key: str, value: str) -> Any:
    return KEYS[key].default if value == default_of(key) else KEYS[key].parse(value)


def _with_call(case: Case, call: str, target: str) -> Case:
    """In the form of the call that the target takes, with the keys that still apply."""
    if target in (CUBE_MAP, *FACES) and not takes(CALLS[call], target):
        target = CUBE_MAP if CALLS[call].by_name else FACES[0] if target == CUBE_MAP else target
    kind, dimensions = KIND_OF[target], 3 if target == CUBE_MAP else KIND_OF[target].dimensions
    if CALLS[call].operation in UPLOADING and dimensions:
        call = re.sub(r"\dD", f"{dimensions}D", call)
    pixels = case[3:5] if CALLS[call].has_pixels else NO_PIXELS
    moved = Case(call, target, case.internal_format, *pixels, case.options)
    keys = {key: value for key, value in case.options.given.items() if KEYS[key].suits & moved.use}
    for key in ("size", "region", "offset") if target != case.target else ():
        if key in keys:
            keys[key] = (*keys[key], *[int(key != "offset")] * 2)[
                : kind.dimensions if key == "size" else dimensions
            ]
    if "size" in keys and kind.is_cube and target != case.target:
        keys["size"] = (*[max(keys["size"][:2])] * 2, 6)[: kind.dimensions]
    keys = {key: value for key, value in keys.items() if value != ()}
    return Case(*moved[:5]).but(**keys)


def equivalents(case: Case, seeds: int) -> list[Case]:
    """The case, and then others that may fail in its place where a defect depends on data or on bytes.

    Without them, a format would be blamed for having more bytes a pixel than the plainest has.
    """
    cases, size = [case], case.options.size or ()
    texels = abs(size[0] * size[-1]) if len(size) > 1 else 0
    if texels > LARGE and not case.options.steps:
        factor = 4 if 16 * texels <= MOST_TEXELS else 2 if 4 * texels <= MOST_TEXELS else 1
        cases.append(case.but(size=(factor * size[0], factor * size[1], *size[2:])))
    for key in OFFSETS:
        if getattr(case.options, key) and FORMATS.keys() >= {case.format} and CALLS[case.call].has_pixels:
            cases += [case.but(**{key: _word(case)})] if _word(case) else []
    cases += [case.but(seed=case.options.seed + 1 + more) for more in range(seeds)]
    return [each for each in dict.fromkeys(cases) if each is case or is_check(each)]


def _word(case: Case) -> int:
    try:
        return pixel_shape(case.format, case.type).word
    except LookupError:  # an illegal type
        return 0


def _simpler_steps(steps: tuple[Step, ...]) -> Iterator[tuple[Step, ...]]:
    """Without one half, without one step, without a modifier on any step, and without one on one step."""
    for length in sorted({len(steps) // 2, 1} if len(steps) > 1 else (), reverse=True):
        yield from (steps[:at] + steps[at + length :] for at in reversed(range(0, len(steps), length)))
    for modifier, plain in Step._field_defaults.items():
        having = [at for at, step in enumerate(steps) if modifier in step.modifiers]
        for chosen in [having] * (len(having) > 1) + [[at] for at in having]:
            yield tuple(
                step._replace(**{modifier: plain}) if at in chosen else step for at, step in enumerate(steps)
            )
