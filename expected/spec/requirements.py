"""Whether a case makes sense, and whether a context can run it."""

from collections.abc import Callable
from functools import lru_cache

from ..capabilities import LEGACY, PERSISTENT_MAPPING, Capabilities
from ..checks.calls import CALLS, Use
from ..checks.case import Case, Options
from ..checks.keys import KEYS
from ..formats.targets import KIND_OF
from ..judging.verdict import Verdict
from .compression import requirements as compression
from .history import requirements as history
from .readback import requirements as readback
from .sequence import requirements as sequence
from .shared import own_data
from .shared.reading import MAPPED_WARNING
from .shared.requirements import call_problem, image_lacks
from .upload import requirements as upload

# For each use: why a case makes no sense, and what a context lacks for its texture.
_BY_USE: dict[Use, tuple[Callable[[Case], str], Callable[[Capabilities, Case], str]]] = {
    Use.READ: (readback.problem, readback.lacks),
    Use.READ_REGION: (upload.region_problem, image_lacks),
    Use.SEQUENCE: (sequence.problem, sequence.lacks),
    Use.FETCH: (history.fetch_problem, compression.lacks),
    Use.DEFINE: (upload.new_image_problem, upload.new_image_lacks),
    Use.REPLACE: (upload.region_problem, image_lacks),
    Use.PROXY: (upload.new_image_problem, upload.new_image_lacks),
    Use.DEFINE_MULTISAMPLE: (upload.new_image_problem, upload.new_image_lacks),
    Use.ROUND_TRIP: (upload.round_trip_problem, upload.new_image_lacks),
    Use.QUERY_LEVEL: (upload.query_problem, upload.query_lacks),
    Use.QUERY_LIMIT: (upload.limit_problem, upload.query_lacks),
    Use.READ_BLOCKS: (compression.block_problem, image_lacks),
    Use.READ_BLOCK_REGION: (compression.block_problem, image_lacks),
    Use.DEFINE_BLOCKS: (compression.block_problem, compression.upload_lacks),
    Use.REPLACE_BLOCKS: (compression.block_problem, compression.upload_lacks),
    Use.DEFINE_COMPRESSED: (compression.pixel_upload_problem, compression.lacks),
    Use.REPLACE_COMPRESSED: (compression.pixel_upload_problem, compression.lacks),
}
_FIRST = {call.operation: name for name, call in reversed(CALLS.items())}


def problem(case: Case) -> str:
    """Why this case describes no check; empty if it describes one. Each step relies on those before it."""
    cause = call_problem(case) or _BY_USE[case.use][0](case)
    return cause or compression.problem(case) or history.problem(case) or own_data.problem(case)


@lru_cache(maxsize=4096)
def skip_verdict(
    capabilities: Capabilities, call: str, target: str, internal_format: str, options: Options
) -> Verdict | None:
    """None if the context can run such a case. A format or type that it lacks is an error to check."""
    before, like, keys, after = _call_lacks(capabilities, call, options)
    kind = KIND_OF[target].name
    missing = before or _texture_lacks(capabilities, like, kind, internal_format, keys) or after
    return Verdict((CALLS[call].rule, *options.rules), skipped=missing) if missing else None


@lru_cache(maxsize=16384)
def _call_lacks(capabilities: Capabilities, call: str, options: Options) -> tuple[str, str, Options, str]:
    """The reason before the texture's, the plainest call and keys to ask it with, and the reason after."""
    operation, keys = CALLS[call].operation, options.of_texture
    before = _keys_lack(capabilities, keys if operation == "read" else options)
    has_needs = options.parameter or options.round_trip or options.steps or operation == "define_blocks"
    if has_needs:  # of its own, beside those of its texture
        keys = options
    like = _FIRST[operation] if options.levels else call
    return capabilities.lacks(*CALLS[call].needs) or before, like, keys, _keys_lack(capabilities, options)


@lru_cache(maxsize=4096)
def _keys_lack(capabilities: Capabilities, options: Options) -> str:
    needs = [need for key in options.given for need in KEYS[key].needs]
    if options.buffer_mapped == "persistent":
        needs.append(PERSISTENT_MAPPING)
    if options.neighbours == "chosen":
        needs.append(LEGACY)
    has_unit = options.active_texture < max(capabilities.limits.get("TEXTURE_UNITS", 1), 1)
    return capabilities.lacks(*needs) or ("" if has_unit else "needs more texture units")


@lru_cache(maxsize=16384)
def _texture_lacks(capabilities: Capabilities, call: str, kind: str, internal: str, keys: Options) -> str:
    case = Case(call, kind, internal, "", "", keys)
    return _BY_USE[case.use][1](capabilities, case) or history.lacks(capabilities, case)


def may_terminate(case: Case) -> str:
    """The warning to give in place of a crash, where the specification allows termination (6.3.2)."""
    return MAPPED_WARNING if case.options.buffer_mapped == "yes" else ""
