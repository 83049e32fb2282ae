"""The name or unit that a call of EXT_direct_state_access takes before its target.

In all else such a call is the one that it acts as.
"""

from ...capabilities import COMPATIBILITY
from ...checks.calls import CALLS, Call, Use
from ...checks.case import Case, Options
from ...checks.keys import MISSING_OBJECTS
from ...formats.targets import BAD_TARGETS, KIND_OF, READABLE
from ...judging.violations import INVALID_ENUM, INVALID_OPERATION, Violation

_OTHER_TARGET = Violation("error.other-target", (INVALID_OPERATION,))
# The extension names the first error, and takes over the second from glActiveTexture.
_NO_SUCH_UNIT = Violation("error.texture-unit", (INVALID_OPERATION, INVALID_ENUM))
# Its limit may be that of the fragment stage, which is at least this high from 3.0 on.
_SURE_UNITS = 16
_HIGH_UNIT = Violation("selector.unit", _NO_SUCH_UNIT.errors, "a unit that the fragment stage may lack")
_WRONG_SELECTORS = {"name_and_target": "other_target", "unit_and_target": "past_last_unit"}
_WITH_UNUSED_NAME = {"object", "size", "levels", "buffer_offset", "seed", "profile"}


def unit_of(options: Options) -> int:
    """The unit that holds the texture of a call by unit. Unless `bound` is yes, it is not the active one."""
    return options.active_texture if options.bound == "yes" else abs(options.active_texture - 1)


def selector_violations(call: Call, target: str, options: Options) -> list[Violation]:
    if call.addressing == "name_and_target":
        return [_OTHER_TARGET] if options.selector != "own" or target in BAD_TARGETS else []
    if options.selector != "own":
        return [_NO_SUCH_UNIT]
    return [_HIGH_UNIT] if call.addressing == "unit_and_target" and unit_of(options) >= _SURE_UNITS else []


def selector_problem(case: Case) -> str:
    call, options = CALLS[case.call], case.options
    if options.selector not in ("own", _WRONG_SELECTORS.get(call.addressing)):
        return f"{case.call} cannot have selector={options.selector}"
    if not call.acts_as or options.object not in MISSING_OBJECTS:
        return ""
    if call.addressing == "unit_and_target" or options.object == "deleted":
        return f"{case.call} cannot have object={options.object}"
    if options.object == "never_made" and options.profile != COMPATIBILITY:
        return "only the compatibility profile makes a texture of a name that was never generated"
    if clashing := sorted(options.given.keys() - _WITH_UNUSED_NAME):
        return f"an unused name does not go with {clashing[0]}"
    if case.target not in READABLE or call.dimensions not in (0, KIND_OF[case.target].dimensions):
        return "an unused name needs a target that the call takes"
    is_empty = options.levels == 0 or case.use is Use.DEFINE
    return "" if is_empty else "an unused name becomes a texture with no image: add levels=0"
