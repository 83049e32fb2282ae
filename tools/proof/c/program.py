"""The whole C file."""

from __future__ import annotations

import math
import re
from functools import cache
from importlib import resources

import jinja2

from ....expected.memory import noise
from ....expected.spec.requirements import may_terminate
from ....expected.spec.rules import RULES
from ....fixtures.contexts.context import reset_query
from ....fixtures.contexts.request import SURFACE_SIZE
from ....fixtures.gl.registry import enum
from ....fixtures.gl.trace import Compared, Missing, Queried
from ....fixtures.isolation.process import LOST
from ..relevant import RelevantStep, relevant_steps
from ..traced import Traced
from ..wording import facts, found_line
from .body import Body
from .text import Symbols, Unprovable, comment_safe, wrapped


def c_program(traced: Traced, backend: str) -> str:
    """Raises Unprovable rather than give a program that cannot come to the check's verdict."""
    try:
        return _render(traced, backend)
    except Unprovable as cause:
        raise Unprovable(f"no C program for {traced.case.name}: {cause}") from None


def _render(traced: Traced, backend: str) -> str:
    if traced.verdict.skipped:
        raise Unprovable(
            f"it was skipped on {comment_safe(traced.context.renderer)}: {traced.verdict.skipped}"
        )
    steps, symbols = relevant_steps(traced), Symbols()
    _require_proof(traced, steps)
    # A program that shows a wrong result needs no guard against a crash; a debugger is better off without.
    is_guarded = bool(traced.incident) or not traced.failures
    body = Body(steps, symbols, is_guarded)
    lines = body.lines()
    for function in ("glGetString", "glFinish")[: 1 + is_guarded]:
        body.calls.declare(function)
    mentioned = "\n".join([*lines, *symbols.definitions])
    needs_math = "small_float" in symbols.helpers or re.search(r"\b(ANY|INFINITY)\b", mentioned)
    device = traced.context.device if traced.context.backend == "egl" else "0"
    return (
        _templates()
        .get_template("program.c.jinja")
        .render(
            name=traced.case.name,
            header=_header(traced),
            backend=backend,
            device=device,
            version=traced.capabilities.version,
            profile=traced.capabilities.profile if traced.capabilities.version >= (3, 2) else "",
            seconds=math.ceil(traced.settings.check_timeout),
            may_terminate=may_terminate(traced.case) and not traced.settings.strict,
            reset_query=reset_query(traced.capabilities) if LOST in traced.verdict.defects else "",
            noise=noise,
            is_guarded=is_guarded,
            may_read_stale_memory=("wrong_texels" in symbols.helpers and bool(traced.failures))
            or traced.case.options.rounds > 1,
            get_address=f"{backend}GetProcAddress",
            headers=["math"] * bool(needs_math)
            + ["signal"] * is_guarded
            + ["stdint", "stdio", "stdlib", "string"],
            posix_headers=["sys/mman"] * ("between_guard_pages" in symbols.helpers) + ["unistd"] * is_guarded,
            surface_size=SURFACE_SIZE,
            enums=_enums(symbols, mentioned),
            symbols=symbols,
            uses=symbols.helpers,
            body=lines,
        )
    )


def _enums(symbols: Symbols, mentioned: str) -> list[str]:
    used = set(re.findall(r"\bGL_\w+", mentioned))
    codes = {name: code for name, code in symbols.enums.items() if name in used}
    codes |= {f"GL_{name}": int(enum(name)) for name in ("RENDERER", "VERSION")}
    fitting = [f"{name}\0=\0{code:#06x}" for name, code in codes.items() if 0 <= code < 2**31]
    return [
        *wrapped(f"enum {{ {', '.join(fitting)} }};", "", " " * len("enum { ")),
        *(f"#define {name} {code:#x}" for name, code in codes.items() if not 0 <= code < 2**31),
    ]


def _require_proof(traced: Traced, steps: list[RelevantStep]) -> None:
    if traced.incident:
        return
    comparisons = [step for step in steps if isinstance(step, Compared | Queried)]
    if traced.verdict.defects:
        has_proof = any(step.verdict.defects for step in comparisons)
        if not has_proof and not any(isinstance(step, Missing) for step in steps):
            symptoms = ", ".join(defect.symptom for defect in traced.verdict.defects)
            raise Unprovable(f"no recorded comparison shows {symptoms}, so the program could not fail")
    elif not comparisons:
        raise Unprovable("it compares nothing on this driver, so the program could not fail")


def _header(traced: Traced) -> list[str]:
    lines = [*facts(traced)]
    for rule in dict.fromkeys(defect.rule for defect in traced.verdict.defects):
        lines.append(("required", f"{RULES[rule].text} ({RULES[rule].section})"))
    lines += [("seen", found_line(traced.comparisons[at])) for at in traced.failures[:1]]
    texts = (f"{label.capitalize() + ':':10}{comment_safe(text)}" for label, text in lines)
    return [line for text in texts for line in wrapped(text, " * ", " " * 10)]


@cache
def _templates() -> jinja2.Environment:
    folder = resources.files(__package__) / "templates"
    return jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: (folder / name).read_text("utf-8")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
