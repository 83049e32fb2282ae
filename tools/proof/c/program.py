"""The whole C file."""

import math
import re

import jinja2

from ....expected.spec.requirements import may_terminate
from ....expected.values import noise
from ....fixtures.contexts.context import reset_query
from ....fixtures.contexts.request import SURFACE_SIZE
from ....fixtures.gl.registry import enum
from ....fixtures.gl.trace import CLOSE_CONTEXT, NEW_CONTEXT, USE_CONTEXT, Compared, Missing, Queried
from ....fixtures.isolation.process import LOST
from ..relevant import RelevantStep, relevant_steps
from ..traced import Traced, facts, found_line, requirements
from .body import Body
from .calls import pointer_type
from .text import Symbols, Unprovable, comment_safe, wrapped
from .threads import with_threads_apart

_WINDOWS_BRANCH = re.compile(r"#ifdef _WIN32\n.*?(#else\n(?P<otherwise>.*?))?#endif\n", re.DOTALL)
_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    keep_trailing_newline=True,
)


def c_program(traced: Traced, backend: str) -> str:
    """Raises Unprovable rather than give a program that cannot come to the check's verdict."""
    steps, symbols, capabilities = relevant_steps(traced), Symbols(), traced.capabilities
    # A program that shows a wrong result needs no guard against a crash; a debugger is better off without.
    is_guarded = bool(traced.incident) or not traced.failures
    try:
        _require_proof(traced, steps)
        body = with_threads_apart(Body(steps, symbols, is_guarded).lines(), symbols)
    except Unprovable as cause:
        raise Unprovable(f"no C program for {traced.case.name}: {cause}") from None
    uses = _words("\n".join([*body, *symbols.definitions]))
    uses |= {"glGetString", "GL_RENDERER", "GL_VERSION", *["glFinish"] * is_guarded}  # in main()
    helpers = _helpers(uses)
    program = _TEMPLATES.get_template("program.c.jinja").render(
        name=traced.case.name,
        header=_header(traced),
        backend=backend,
        device=traced.context.device if traced.context.backend == "egl" else "0",
        version=capabilities.version,
        profile=capabilities.profile if capabilities.version >= (3, 2) else "",
        surface_size=SURFACE_SIZE,
        seconds=math.ceil(traced.settings.check_timeout),
        is_guarded=is_guarded,
        switches_contexts=uses & {NEW_CONTEXT, USE_CONTEXT, CLOSE_CONTEXT},
        may_terminate=may_terminate(traced.case) and not traced.settings.strict,
        may_read_stale_memory=("wrong_texels" in uses and traced.failures) or traced.case.options.rounds > 1,
        reset_query=reset_query(capabilities) if LOST in traced.verdict.defects else "",
        headers=["math"] * bool(uses & {"NAN", "INFINITY"}) + ["signal"] * is_guarded,
        posix_headers=["sys/mman"] * ("mmap" in uses) + ["unistd"] * is_guarded,
        has_threads="run_on_thread" in uses,
        enums=_enums(uses),
        functions={name: pointer_type(name) for name in sorted(uses) if re.match("gl[A-Z]", name)},
        helpers=helpers,
        symbols=symbols,
        uses=uses,
        body=body,
    )
    return _WINDOWS_BRANCH.sub(r"\g<otherwise>", program) if backend == "egl" else program


def _words(code: str) -> set[str]:
    """Those outside strings and comments."""
    return set(re.findall(r"\w+", re.sub(r'"(\\.|[^"\\])*"|/\*.*?\*/', " ", code)))


def _helpers(uses: set[str]) -> list[str]:
    """The paragraphs of helpers.c.jinja that define something in `uses`. Adds to it what they use."""
    text = _TEMPLATES.get_template("helpers.c.jinja").render(uses=uses, noise=noise)
    helpers: list[str] = []
    for paragraph in reversed(text.strip().split("\n\n")):
        name = re.findall(r"(\w+)(?:\(| \{)", paragraph)[0]  # of its function, macro or struct
        if name in uses:
            uses |= _words(paragraph)
            helpers.insert(0, paragraph)
    return helpers


def _enums(uses: set[str]) -> list[str]:
    codes = {name: int(enum(name.removeprefix("GL_"))) for name in sorted(uses) if name.startswith("GL_")}
    fitting = [f"{name}\0=\0{code:#06x}" for name, code in codes.items() if 0 <= code < 2**31]
    return [
        *wrapped(f"enum {{ {', '.join(fitting)} }};", hanging=" " * len("enum { ")),
        *(f"#define {name} {code:#x}" for name, code in codes.items() if not 0 <= code < 2**31),
    ]


def _require_proof(traced: Traced, steps: list[RelevantStep]) -> None:
    if reason := traced.verdict.skipped:
        raise Unprovable(f"it was skipped on {comment_safe(traced.context.renderer)}: {reason}")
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
    lines = facts(traced) + requirements(traced)
    lines += [("seen", found_line(traced.comparisons[at])) for at in traced.failures[:1]]
    texts = (f"{label.capitalize() + ':':10}{comment_safe(text)}" for label, text in lines)
    return [line for text in texts for line in wrapped(text, " * ", " " * 10)]
