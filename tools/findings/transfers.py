"""Each upload and read that a check makes, as a check of its own.

A check of an upload also reads, and a check of a read also uploads. So one defect fails checks of many calls.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from ...expected.checks.calls import CALLS, NO_PIXELS, UPLOADING
from ...expected.checks.case import Case
from ...expected.checks.keys import KEYS
from ...expected.formats.targets import CUBE_MAP, FACES, KIND_OF
from ...expected.spec.names import canonical, parse_field
from ...fixtures.gl.trace import Called
from .changes import is_check

_TRANSFERS = ("read", "read_region", "read_blocks", *UPLOADING)


def transfers(case: Case, calls: Iterable[Called]) -> list[Case]:
    """`calls` are those that the check made. Each keeps its arguments, the state and its buffer."""
    found = (canonical(each) for each in _each_transfer(case, calls))
    return [each for each in dict.fromkeys(found) if each != case and is_check(each)]


def _each_transfer(case: Case, calls: Iterable[Called]) -> Iterator[Case]:
    keys: dict[str, Any] = {"seed": case.options.seed, "profile": case.options.profile}
    buffers = set[str]()
    for call in calls:
        given = {name.lower(): value for name, value in call.named.items()}
        with suppress(ValueError):  # an argument that no name can hold
            if call.name in ("glPixelStorei", "glTexParameteri"):
                keys |= _key_for(given["pname"], int(given["param"]))
            elif call.name in ("glEnable", "glDisable"):
                keys |= _key_for(given["cap"], int(call.name == "glEnable"))
            elif call.name == "glBindBuffer":
                (buffers.add if given["buffer"] else buffers.discard)(_word(given["target"]))
            elif call.name.startswith("glTexStorage"):
                keys["storage"] = "immutable"
            if "internalformat" in given:
                case = case._replace(
                    internal_format=parse_field("internal_format", _word(given["internalformat"]))
                )
            if call.name in CALLS and CALLS[call.name].operation in _TRANSFERS:
                yield _as_check(call.name, given, case, keys, buffers)


def _as_check(name: str, given: dict[str, Any], case: Case, keys: dict[str, Any], buffers: set[str]) -> Case:
    call, kind, level = CALLS[name], KIND_OF[case.target], given.get("level", given.get("lod", 0))
    target = CUBE_MAP if case.target in FACES else case.target
    target = parse_field("target", _word(given["target"])) if "target" in given else target
    pair = [parse_field(x, _word(given[x])) for x in ("format", "type")] if call.has_pixels else NO_PIXELS
    plain = Case(name, target, case.internal_format, pair[0], pair[1])
    other_side = "pack_" if call.operation in UPLOADING else "unpack_"
    keys = {key: value for key, value in keys.items() if not key.startswith(other_side)}
    if ("PIXEL_UNPACK_BUFFER" if call.operation in UPLOADING else "PIXEL_PACK_BUFFER") in buffers:
        keys["buffer_offset"] = 0
    if level:  # the default size has few levels
        size = [max(each, 1 << min(level, 8)) for each in kind.default_size[: kind.shrinking]]
        keys |= {"size": (*size, *kind.default_size[kind.shrinking : kind.dimensions]), "levels": "all"}
    elif KIND_OF[target] == kind:
        keys["size"] = case.options.size
    keys = {key: value for key, value in keys.items() if KEYS[key].suits & plain.use}
    return plain.but(**keys, level=level)


def _key_for(enum: object, value: int) -> dict[str, Any]:
    """Keys that are GL state have its name."""
    key = _word(enum).lower().removeprefix("texture_")
    return {key: KEYS[key].parse(str(value))} if key in KEYS else {}


def _word(enum: object) -> str:
    return repr(enum).removeprefix("GL_")
