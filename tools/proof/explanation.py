"""The text of `texelcheck explain`."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import dropwhile

import numpy as np

from ...expected.judging.outcome import ANY_ERROR, Outcome
from ...expected.memory.layout import Layout
from ...expected.spec.basis import citation_of
from ...expected.spec.rules import RULES
from ...expected.spec.shared.rules import ROBUSTNESS_RULES
from ...fixtures.gl.recording import DEBUG_OUTPUT
from ...fixtures.gl.registry import Enum
from ...fixtures.gl.trace import Called, Compared, Message, Missing, Queried, Round
from ..reports.evidence import call_line
from ..reports.evidence.mismatch import Mismatch
from ..reports.evidence.pictures import BYTE_MEANINGS, buffer_map
from ..reports.wording import abridged, counted, printable
from .derivation import derivation
from .relevant import GET_ERROR, answers_in, kept_comparisons, relevant_steps
from .traced import BASIS, Traced, facts, found_line, requirements

WIDTH, INDENT = 110, "  "
MOST_TEXELS, MOST_MAP_LINES, MOST_DETAILED, MOST_OUTPUT_LINES = 12, 12, 3, 12
BLOCKS = "A texel here is one compressed block, as four words. They must be the bytes that were given."


def explanation(traced: Traced, every_call: bool = False) -> str:
    sections = []
    if traced.steps or traced.incident:
        sections += [("Rules", _rules(traced)), ("Calls", [*_calls(traced, every_call)])]
        for at in _detailed(traced):
            sections += _details(traced, at)
        printed = traced.incident.output.splitlines() if traced.incident else []
        sections += [
            ("Read by a shader", _shader_read(traced)),
            ("Where the specification is open, this driver chose", list(traced.verdict.notes)),
            ("Warnings (failures with --strict)", list(traced.verdict.warnings)),
            ("Debug messages", _messages(traced)),
            ("The driver printed", abridged([*dict.fromkeys(printed)], MOST_OUTPUT_LINES)),
        ]
    lines = [traced.case.name, *_table(facts(traced))]
    for title, body in sections:
        lines += ["", title, *(INDENT + line for line in body)] if body else []
    # A line break in a driver's string must not pass for one of ours.
    return "\n".join(printable(line).replace("\n", "\\n").rstrip() for line in lines)


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)) for row in rows]


def _rules(traced: Traced) -> list[str]:
    """Those that were broken, each with its basis; if none was, those that were checked."""
    texts = [f"{label}: {text}" if label == BASIS else text for label, text in requirements(traced)] or [
        f"{rule} ({citation_of(traced.capabilities, rule, traced.case)}): {RULES[rule].text}"
        for rule in reversed(traced.verdict.rules)
        if rule not in ROBUSTNESS_RULES
    ]
    return [line for text in texts for line in textwrap.wrap(text, WIDTH, subsequent_indent=2 * INDENT)]


def _calls(traced: Traced, every_call: bool) -> Iterator[str]:
    relevant = {step.number for step in relevant_steps(traced) if isinstance(step, Called)}
    given = {answer.call: answer for step in traced.steps for answer in answers_in(step)}
    enums = {  # by the call, where a query's answer is one
        getattr(step.found, "call", None): each
        for step in traced.comparisons.values()
        if isinstance(step, Queried) and isinstance(step.allowed, tuple)
        for each in step.allowed
        if isinstance(each, Enum) and each == step.found
    }
    failures, hidden = set(traced.failures if every_call else _shown_failures(traced)), 0
    for at, step in enumerate(traced.steps):
        if isinstance(step, Called) and step.name != GET_ERROR:
            if not (every_call or step.number in relevant):
                hidden += 1
            elif step.number in given:
                yield f"{call_line(step)} gives {enums.get(step.number, int(given[step.number]))!r}"
            else:
                yield call_line(step)
        elif isinstance(step, Round) and 0 < at < len(traced.steps) - 1:
            yield f"(again, {counted(step.times, 'time')})"
        elif isinstance(step, Message):
            yield f"{INDENT}driver: {step.text}"
        elif isinstance(step, Missing):
            yield f"{INDENT}WRONG: {step.name} has no address"
        elif isinstance(step, Compared | Queried) and at in failures:
            yield f"{INDENT}WRONG: {found_line(step)}"
        elif isinstance(step, Compared) and step.observation.error != "NO_ERROR":
            yield f"{INDENT}error: {step.observation.error}"
    if traced.incident:
        yield f"{INDENT}{'WRONG' if traced.verdict.defects else 'ended'}: {traced.incident.cause}"
    if hidden:
        yield f"({counted(hidden, 'call')} left out, which do not affect the result; --all-calls shows them)"


def _shown_failures(traced: Traced) -> list[int]:
    return [at for at in kept_comparisons(traced) if at in traced.failures]


def _shader_read(traced: Traced) -> list[str]:
    """After wrong texels, a shader may read the texture, to tell a wrong upload from a wrong read."""
    later = traced.steps[max(_shown_failures(traced), default=len(traced.steps)) + 1 :]
    later = [*dropwhile(lambda step: not (isinstance(step, Called) and step.name == "glDrawArrays"), later)]
    seen = [step for step in later if isinstance(step, Compared) and step.observation.after]
    if any(step.verdict.defects for step in seen):
        return ["A shader's texelFetch finds wrong texels too, so the texture itself holds them."]
    return ["A shader's texelFetch finds the right texels, which points to the read."] if seen else []


def _detailed(traced: Traced) -> list[int]:
    """The first comparison to show each defect; of a passing check, the one that is most about its call."""
    compared = {at: step for at, step in traced.comparisons.items() if isinstance(step, Compared)}
    if traced.verdict.defects or traced.incident:
        return sorted(at for at in _shown_failures(traced) if at in compared)[:MOST_DETAILED]
    calls = (at for at, step in enumerate(traced.steps) if getattr(step, "name", "") == traced.case.call)
    last_call = max(calls, default=0)
    later = [at for at, step in compared.items() if at > last_call and not step.verdict.defects]
    images = [at for at in later if any(each.pixels for each in compared[at].expectation.outcomes)]
    is_refusal = later and compared[later[0]].observation.error != "NO_ERROR"
    return later[:1] if is_refusal else (images or later)[:1]


def _details(traced: Traced, at: int) -> Iterator[tuple[str, list[str]]]:
    step = traced.steps[at]
    assert isinstance(step, Compared)
    mismatch, outcomes = Mismatch(step.expectation, step.observation), step.expectation.outcomes
    has_memory = bool(mismatch.changed.any()) or any(each.layout for each in outcomes)
    allowed = dict.fromkeys(_outcome_text(each, has_memory) for each in outcomes)
    rows = [("or" if number else "allowed", text) for number, text in enumerate(allowed)]
    found = step.observation.error
    if has_memory:
        found += f", and {counted(int(mismatch.changed.sum()), 'byte')} changed"
    yield "Outcome", _table([("found", found), *rows])
    if place := mismatch.outcome.layout or (step.expectation.layout if mismatch.changed.any() else None):
        yield "Memory layout", [*_layout(place, step.expectation.buf_size)]
    if lines := buffer_map(mismatch, MOST_MAP_LINES):
        marks = "".join(marks for _, marks in lines)
        key = "   ".join(f"{mark} {meaning}" for mark, meaning in BYTE_MEANINGS.items() if mark in marks)
        marked = [f"{offset:>6}  {marks}" for offset, marks in lines]
        yield "Memory, a mark a byte, by offset from the pointer", [*marked, key]
    if mismatch.found is None:
        return
    place, pixels, _ = mismatch.found
    is_of_blocks = traced.case.internal_format.startswith("COMPRESSED") and "INTEGER" in pixels.format
    if is_of_blocks:
        yield "Blocks", [BLOCKS]
    if texels := mismatch.wrong_texels(MOST_TEXELS):
        title = f"Wrong texels: {len(mismatch.wrong):,} of {pixels.texels:,}"
        title += f", the first {len(texels)} shown" if len(texels) < len(mismatch.wrong) else ""
        yield title, _table([("position", "bytes", "found", "allowed"), *texels])
    if any(pixels.at(np.arange(1)).source.origins) and not is_of_blocks:
        texel = int(mismatch.wrong[0]) if texels else 0
        table, legend = derivation(traced.steps[:at], traced.case.internal_format, place, pixels, texel)
        position = texels[0].position if texels else "(0,0)"
        yield f"How the allowed value of texel {position} was derived", [*_table(table), "", *legend]


def _outcome_text(outcome: Outcome, has_memory: bool) -> str:
    if outcome.error == ANY_ERROR:
        return "any result at all"
    written = "the image written" if outcome.pixels else "any bytes in the layout"
    written = written if outcome.layout else "nothing written"
    notes = f" ({'; '.join(outcome.notes)})" if outcome.notes else ""
    return outcome.error + (f", and {written}" if has_memory else "") + notes


def _layout(place: Layout, buf_size: int | None) -> Iterator[str]:
    (width, height, depth), group = place.size, place.shape.group
    swapped = f", each {place.shape.word} bytes swapped" if place.swaps else ""
    yield f"{width} x {height} x {depth} texels of {counted(group, 'byte') if group else '1 bit'}{swapped}"
    rows = f"rows of {counted(place.row_size, 'byte')}, {place.row_stride:,} apart"
    yield rows + (f"; images {place.image_stride:,} apart" if depth > 1 else "")
    limit = "" if buf_size is None else f"; bufSize is {buf_size:,}"
    yield f"it starts at offset {place.first:,} and needs {counted(place.end, 'byte')}{limit}"


def _messages(traced: Traced) -> list[str]:
    messages = [f"{step.kind}: {step.text}" for step in traced.steps if isinstance(step, Message)]
    if lacking := traced.capabilities.lacks(DEBUG_OUTPUT):
        return [f"none: that {lacking}"]
    return [*dict.fromkeys(messages)] or ["none"]
