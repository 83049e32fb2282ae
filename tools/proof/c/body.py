"""The statements of `check()`: the calls, the memory around them, and the comparisons."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from ....expected.judging.outcome import ANY_ERROR
from ....expected.judging.violations import NO_ERROR
from ....expected.memory.destination import canary
from ....fixtures.gl.trace import Answer, Called, Compared, Matched, Missing, Queried, Read, Round, Wrote
from ...reports.evidence import is_query
from ..choices import Acceptance, Assumed, Contents, Resolution
from ..relevant import GET_ERROR, RelevantStep, answers_in, call_number, places_changed_by
from .calls import Calls
from .data import Data, Shape, at
from .outcomes import Outcomes, Watched
from .text import INDENT, Symbols, Unprovable, block, rolled, wrapped

# Seldom the cause of an error.
_AROUND = ("glEnd", "glGenTextures", "glGenBuffers", "glBind", "glUnmap", "glDelete", "glPixelStore")
_CLEAR_ERRORS = "while (glGetError()) {}"
_LARGEST_STATIC = 1 << 20  # bytes


class Body:
    def __init__(self, steps: list[RelevantStep], symbols: Symbols, is_guarded: bool) -> None:
        self._steps, self._symbols, self._is_guarded = steps, symbols, is_guarded
        self._data, self._outcomes = Data(symbols, [*self._later_calls(0)]), Outcomes(symbols)
        self._calls = Calls(symbols, self._data, {each.call for step in steps for each in answers_in(step)})
        # The place of the comparison that judges each glGetError.
        self._judges = {call_number(step): at for at, step in enumerate(steps) if isinstance(step, Compared)}
        queries = (at for at, step in enumerate(steps) if isinstance(step, Called) and step.name == GET_ERROR)
        self._last_error_query = max(queries, default=0)
        self._sources = _memory_sources(steps)
        self._memory: dict[int, str] = {}  # a pointer to the contents of each of those sources
        self._error_queries: dict[int, tuple[str, str]] = {}  # for each glGetError, what `_error` gives
        self._unjudged: list[Called] = []  # since the last glGetError

    def lines(self) -> list[str]:
        starts = [place for place, step in enumerate(self._steps) if isinstance(step, Round)]
        lines: list[str] = []
        for start, end in pairwise([0, *starts, len(self._steps)]):
            statements = self._statements(range(start, end))
            if statements and isinstance(step := self._steps[start], Round) and step.times > 1:
                statements = block(f"for (int again = 0; again < {step.times}; again++)", statements)
            lines += ["", *statements] if lines and statements else statements
        return [line and INDENT + line for line in lines]

    def _statements(self, places: range) -> list[str]:
        lines: list[str] = []
        for place in places:
            step = self._steps[place]
            lines += self._allocations(step)
            if isinstance(step, Called):
                lines += self._error_query(place, step) if step.name == GET_ERROR else self._call(place, step)
            elif isinstance(step, Wrote | Read):
                lines += self._access(place, step)
            elif isinstance(step, Missing):
                lines.append(f'address_of("{step.name}");')
            elif isinstance(step, Compared):
                lines += [*self._comparison(place, step), ""]
            elif isinstance(step, Queried):
                lines += self._query(step)
            elif isinstance(step, Matched):
                lines += self._match(place)
            elif isinstance(step, Assumed):
                before_gap = len(lines) - (lines[-1] == "")
                lines.insert(before_gap, f"ASSUME({self._assumption(place, step)});")
        return rolled("\n".join(lines).strip().splitlines())

    def _allocations(self, step: RelevantStep) -> Iterator[str]:
        for place in [step.place] if isinstance(step, Read) else places_changed_by(step):
            if place.block not in self._calls.variables:
                name = self._calls.variables[place.block] = self._symbols.fresh("memory")
                if self._is_guarded or place.size > _LARGEST_STATIC:
                    yield f"uint8_t *{name} = between_guard_pages({place.size});"
                else:
                    yield f"static _Alignas(4096) uint8_t {name}[{place.size}];"

    def _later_calls(self, place: int) -> Iterator[Called]:
        return (step for step in self._steps[place:] if isinstance(step, Called))

    def _call(self, place: int, call: Called) -> list[str]:
        self._unjudged.append(call)
        consumer = call
        if repr(call.named.get("target")) in ("GL_PIXEL_UNPACK_BUFFER", "GL_ARRAY_BUFFER"):
            later = self._later_calls(place)
            consumer = next((each for each in later if "type" in each.named or "Image" in each.name), call)
        return self._calls.statements(call, consumer)

    def _error_query(self, place: int, call: Called) -> list[str]:
        blamed, self._unjudged = _blamed_call(self._unjudged), []
        if call.number not in self._judges:
            return [f"{_CLEAR_ERRORS} /* not judged */"]
        judge = self._judges[call.number]
        step = self._steps[judge]
        assert isinstance(step, Compared)
        outcomes = step.expectation.outcomes
        errors = {outcome.error for outcome in outcomes}
        must_clear = errors | {step.observation.error} != {NO_ERROR} and place != self._last_error_query
        is_used_later = (
            any(isinstance(each, Called) for each in self._steps[place + 1 : judge])
            or any(isinstance(each, Acceptance) for each in self._steps[judge + 1 : judge + 2])
            or (len(errors) > 1 and step.observation.after and any(each.layout for each in outcomes))
        )
        if not (must_clear or is_used_later):
            self._error_queries[call.number] = blamed, "glGetError()"
            return []
        name = self._symbols.fresh("error")
        self._error_queries[call.number] = blamed, name
        clearing = [f"{_CLEAR_ERRORS} /* there may be several */"] if must_clear else []
        return [f"unsigned {name} = glGetError();", *clearing]

    def _access(self, place: int, step: Wrote | Read) -> Iterator[str]:
        block_number, pointer = step.place.block, self._calls.pointer(step.place)
        if isinstance(step, Wrote):
            consumer = next((each for each in self._later_calls(place) if _changes(each, block_number)), None)
            name = self._calls.variables[block_number]
            yield from self._data.writing(
                name, step.place.offset, step.contents, self._data.shape_for(consumer)
            )
        self._memory[place] = pointer
        users = [user for (user, _), source in self._sources.items() if source == place]
        if any(_changes(each, block_number) for each in self._steps[place + 1 : max(users, default=place)]):
            name, size = self._symbols.fresh("snapshot"), len(step.contents)
            self._memory[place] = name
            yield f"uint8_t *{name} = memcpy(malloc({size}), {pointer}, {size});"

    def _error(self, step: Compared) -> tuple[str, str]:
        """The call that is blamed for an error, and the error."""
        if (call := call_number(step)) is not None:
            return self._error_queries.get(call, ("", "glGetError()"))
        if step.observation.error == NO_ERROR:  # taken as given, by a comparison of memory alone
            return "", "GL_NO_ERROR"
        raise Unprovable("the error that it compares did not come from a recorded glGetError")

    def _comparison(self, place: int, step: Compared) -> list[str]:
        seen, outcomes, (blamed, error) = step.observation, step.expectation.outcomes, self._error(step)
        if any(outcome.error == ANY_ERROR for outcome in outcomes):
            return [f'printf("ok    {blamed}: found error %#x, allowed any result\\n", {error});']
        errors = ", ".join(dict.fromkeys(f"GL_{outcome.error}" for outcome in outcomes))
        lines = []
        if not error == errors == "GL_NO_ERROR":
            lines += wrapped(f'EXPECT_ERROR("{blamed}", {error}, {errors});')
        if not seen.after:
            return lines

        @cache
        def before() -> str:
            if (place, "before") in self._sources:
                return self._memory[self._sources[place, "before"]]
            statements, pointer = self._data.pointer(seen.before, Shape(stem="before"))
            lines.extend(statements)
            return pointer

        tests = self._outcomes.statements(step, Watched(error, before, self._after(place)))
        return lines + tests

    def _after(self, place: int) -> str:
        return self._memory[self._sources[place, "after"]]

    def _match(self, place: int) -> list[str]:
        read = next(step for step in reversed(self._steps[:place]) if isinstance(step, Read))
        lines, wanted = self._data.pointer(read.contents, Shape())
        found = self._calls.pointer(read.place)
        return [*lines, f"failures += wrong_bytes({found}, {wanted}, {len(read.contents)}, 0);"]

    def _query(self, step: Queried) -> list[str]:
        if not (isinstance(step.found, Answer) and step.found.call in self._calls.variables):
            if step.verdict.defects:
                raise Unprovable(f"the value of {step.what} did not come straight from a recorded query")
            return []
        found, allowed = self._calls.value(step.found), step.allowed
        if isinstance(allowed, range) and len(allowed) > 2:
            tests = [f"{found} >= {allowed[0]}"]
            tests += [f"{found} <= {allowed[-1]}"] if allowed[-1] < 2**31 - 1 else []
            tests += [f"({found} - {allowed[0]}) % {allowed.step} == 0"] if allowed.step != 1 else []
            test = " && ".join(tests)
        else:
            values = ("(int)" * isinstance(each, Answer) + self._calls.value(each) for each in allowed)
            test = " || ".join(f"{found} == {value}" for value in values) or "0"
        return wrapped(f"EXPECT_VALUE({found}, {test});")

    def _assumption(self, place: int, choice: Assumed) -> str:
        if isinstance(choice, Resolution):
            arguments = ", ".join(map(self._calls.value, choice.query.arguments[:3]))
            return f"level_parameter({arguments}) == {choice.bits}"
        seen = choice.step.observation
        if isinstance(choice, Acceptance):
            relation = "==" if seen.error == NO_ERROR else "!="
            return f"{self._error(choice.step)[1]} {relation} GL_NO_ERROR"
        end = max(outcome.layout.end for outcome in choice.step.expectation.outcomes if outcome.layout)
        chosen = self._data.array(seen.after[seen.start : seen.start + end], Shape(stem="drivers_own"))
        return f"!memcmp({at(self._after(place), seen.start)}, {chosen}, {end})"


def _blamed_call(calls: list[Called]) -> str:
    """The call that most likely raised an error."""
    changing = [each for each in calls if each.places or not is_query(each)]
    likely = [each for each in changing if not each.name.startswith(_AROUND)]
    names = [each.name for each in likely or calls]
    images = {name for name in names if "Image" in name}
    if len(set(names)) == 1 or (names and images == {names[-1]}):
        return names[-1]
    return f"calls up to {calls[-1].name}" if calls else "no call"


def _memory_sources(steps: list[RelevantStep]) -> dict[tuple[int, str], int]:
    """For the `before` and `after` of each comparison, the place of the step that has those bytes."""
    sources, accesses = {}, list[tuple[int, Wrote | Read]]()
    for place, step in enumerate(steps):
        if isinstance(step, Wrote | Read):
            accesses.insert(0, (place, step))
        step = step.step if isinstance(step, Contents) else step
        if not (isinstance(step, Compared) and step.observation.after):
            continue
        _, before, after, _ = step.observation
        reads = [(where, each.contents) for where, each in accesses if isinstance(each, Read)]
        # The steps of a crashed check arrive one by one, so their bytes are equal but not the same.
        same = [where for where, contents in reads if contents is after]
        same = same or [where for where, contents in reads if contents == after]
        if not same:
            raise Unprovable("the memory that it compares was not read from a recorded block")
        sources[place, "after"] = same[0]
        is_plain = before == canary(len(before))
        for where, each in accesses:
            if where != same[0] and each.contents is before and not (is_plain and isinstance(each, Wrote)):
                sources.setdefault((place, "before"), where)
    return sources


def _changes(step: RelevantStep, block_number: int) -> bool:
    return any(place.block == block_number for place in places_changed_by(step))
