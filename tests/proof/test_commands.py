"""`texelcheck explain` and `texelcheck repro`, as a user runs them."""

import re
import subprocess
import sys

import pytest

from support import programs
from support.injection import injecting
from texelcheck.tools.cli import main
from texelcheck.tools.proof.explanation import explanation

PLAIN = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE"
HOSTILE = 'evil */ #error "/* \x1b[2J ??/\nresult   passed \\'


@pytest.fixture
def texelcheck(trace, tmp_path, monkeypatch, capsys):
    def run(*arguments, do=None, **settings):
        mishaps = [{"do": do, "check": "*"}] if do else []
        settings |= {"folder": str(tmp_path), "mishaps": mishaps}
        for name, value in injecting("support.mishaps", settings).items():
            monkeypatch.setenv(name, value)
        return main(arguments), *capsys.readouterr()

    return run


def test_explain_takes_any_spelling_and_exits_0_on_a_pass(texelcheck):
    status, output, _ = texelcheck("explain", "GETTEXIMAGE/gl_texture_2d/gl_rgba8/rgba/GL_UNSIGNED_BYTE,Fail")
    assert status == 0 and output.startswith(PLAIN + "\n") and "result   passed" in output


def test_explain_shows_what_was_wrong_and_keeps_driver_strings_harmless(texelcheck):
    status, output, _ = texelcheck("explain", PLAIN, do="write nothing", renderer=HOSTILE)
    assert status == 1
    assert re.search(r"read\.by-target \(\d\.\d core, (8\.11|6\.1)", output) and "convert." not in output
    assert "basis: stated: the text of the context's own version" in output
    assert "glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, <memory>)\n    WRONG" in output
    assert "rows of 20 bytes, 20 apart" in output and "Wrong texels: 15 of 15" in output
    assert re.search(r"\(1,0\) +(\w\w ){4} +unwritten +\d+ \d+ \d+ \d+", output)
    assert "\x1b" not in output and "\nresult   passed" not in output


def test_the_derivation_leads_from_the_uploaded_code_to_the_allowed_one(trace):
    text = explanation(
        trace("glTexImage2D/2D/RGBA16/BGRA/UNSIGNED_BYTE/unpack_skip_pixels=3/unpack_row_length=9")
    )
    code, low, high = map(int, re.search(r"R +(\d+) as unorm8 .* unorm16 +\[(\d+), (\d+)\]", text).groups())
    assert low <= code * 257 <= high <= low + 4


def test_the_drivers_debug_messages_are_shown_with_their_call(trace):
    refused = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_SHORT_5_6_5"
    assert re.search(r"5_6_5, <memory>\)\n +driver: GL_INVALID_OPERATION", explanation(trace(refused, True)))
    assert "driver: " not in explanation(trace(refused))


@pytest.mark.parametrize("mishap", ["write nothing", "abort", "hang", "lose context"])
def test_the_program_of_a_defect_exits_0_on_a_sound_driver(texelcheck, tmp_path, mishap):
    status, source, _ = texelcheck("repro", PLAIN, "--check-timeout", "2", do=mishap, renderer=HOSTILE)
    assert status == 0 and "FAILED" in source and "evil" in source
    assert "glGetTexImage(GL_TEXTURE_2D" in source
    assert programs.run(programs.build(source, tmp_path))[0] == 0


def test_the_program_of_wrong_storage_asks_for_what_was_wrong(trace, tmp_path, monkeypatch, capsys):
    for name, value in injecting("support.few_bits").items():
        monkeypatch.setenv(name, value)
    assert main(["repro", PLAIN]) == 0
    source = capsys.readouterr().out
    assert "texture_green_size >= 8" in source and "texture_alpha_type == GL_UNSIGNED_NORMALIZED" in source
    assert programs.run(programs.build(source, tmp_path))[0] == 0


def test_explain_survives_a_crash(texelcheck):
    status, output, _ = texelcheck("explain", PLAIN, do="abort")
    assert status == 1 and "SIGABRT, in or after glGetTexImage" in output
    assert "assertion failed in the driver" in output


def test_a_program_asks_for_the_context_of_the_run(texelcheck, monkeypatch):
    monkeypatch.setenv("MESA_GL_VERSION_OVERRIDE", "3.3COMPAT")
    _, source, _ = texelcheck("repro", PLAIN + "/profile=compatibility")
    assert "MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3" in source and "COMPATIBILITY_PROFILE" in source
    assert "LOSE_CONTEXT_ON_RESET" in source


@pytest.mark.parametrize("debug", [False, True])
def test_only_a_context_that_asks_for_it_is_a_debug_context_and_none_has_robust_access(debug):
    script = (
        "from texelcheck.fixtures.contexts.choice import Request, open_contexts as opened;"
        f"context = opened(Request('egl', profiles=('core',), debug={debug}), lambda step: None)['core'];"
        "print(context.gl.integer('CONTEXT_FLAGS'))"
    )
    assert int(subprocess.check_output([sys.executable, "-c", script])) == 2 * debug


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["explain", "glGetTexImage/2D/RGBA9/RGBA/FLOAT"], "did you mean RGBA"),
        (["repro", PLAIN, "--profile", "compatibility"], f"did you mean {PLAIN}/profile=compatibility"),
        (["repro", PLAIN + "/red_scale=2"], "skipped"),
    ],
)
def test_what_cannot_be_done_is_bad_usage(texelcheck, arguments, words):
    status, output, errors = texelcheck(*arguments)
    assert (status, output) == (4, "") and words in errors
