"""Building and running the C programs of `texelcheck repro`."""

import subprocess

from texelcheck.fixtures.gl.trace import ErrorName, Queried
from texelcheck.tools.reports.evidence import Mismatch


def build(source, folder, *flags):
    (folder / "repro.c").write_text(source, "ascii")
    library = "-lglfw" if "GLFW/glfw3.h" in source else "-lEGL"
    command = ["cc", "-Wall", "-Wextra", "-Werror", *flags, "repro.c", library]
    built = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr[:2000]
    return folder / "a.out"


def run(program, *wrapper, **options):
    """Its exit code and output. A hanging Mesa floods standard error, so that is dropped."""
    ran = subprocess.run(
        [*wrapper, program],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        timeout=200,
        **options,
    )
    return ran.returncode, ran.stdout


def words_of_failure(traced):
    """What a program must print if it fails as the check did."""
    if traced.incident:
        return [f"found a {traced.incident.severity}"]
    if not traced.failures:
        return ["no address"]
    step = traced.steps[traced.failures[0]]
    if isinstance(step, Queried):
        return ["WRONG", f"found {step.found} "]
    mismatch = Mismatch(step.expectation, step.observation)
    words = (
        ["WRONG", f"found GL_{step.observation.error} "]
        if isinstance(step.observation.error, ErrorName)
        else ["WRONG"]
    )
    if mismatch.error_is_right and len(step.expectation.outcomes) == 1:
        words += [f"texel {texel.position[:-1]}" for texel in mismatch.wrong_texels(1)]
        words += [f"byte {offset}:" for offset in mismatch.stray_offsets[:1]]
    return words


def assert_agrees(traced, source, folder):
    status, output = run(build(source, folder))
    assert status == bool(traced.verdict.defects), f"exit {status} for {traced.verdict.defects}\n{output}"
    for words in words_of_failure(traced) if traced.verdict.defects else ["PASS"]:
        assert words in output, f"{words!r} is missing from\n{output}"
