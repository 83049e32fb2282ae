"""On Windows, a fault in native code ends the driver process there, under the name that it has on Linux.

Elsewhere, TEXELCHECK_WINDOWS_PYTHON is the command of a Windows Python under Wine that has texelcheck.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.injection import TESTS

UPLOAD = "glTexSubImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE"
ON_A_THREAD = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/steps=upload.thread"
FAULTS = [
    ("access-violation", UPLOAD, "crash/SIGSEGV"),
    ("access-violation", ON_A_THREAD, "crash/SIGSEGV"),
    ("own-thread", UPLOAD, "crash/SIGSEGV"),
    ("overrun", UPLOAD, "crash/SIGSEGV"),
    ("illegal-instruction", UPLOAD, "crash/SIGILL"),
    ("division", UPLOAD, "crash/SIGFPE"),
    ("c++-exception", UPLOAD, "crash/SIGABRT"),
    ("abort", UPLOAD, "crash/SIGABRT"),
    ("hang", UPLOAD, "hang/timeout"),
    ("handled", UPLOAD, ""),
]


@pytest.fixture(scope="module")
def python():
    named = shlex.split(os.environ.get("TEXELCHECK_WINDOWS_PYTHON", ""))
    if sys.platform != "win32" and not named:
        pytest.skip("needs Windows, or Wine and TEXELCHECK_WINDOWS_PYTHON")
    return named or [sys.executable]


@pytest.fixture(scope="module")
def results(python, tmp_path_factory):
    if not (compiler := shutil.which("x86_64-w64-mingw32-gcc")):
        pytest.skip("needs mingw-w64")
    library = tmp_path_factory.mktemp("windows") / "faults.dll"
    subprocess.run([compiler, "-shared", "-o", library, Path(__file__).with_name("faults.c")], check=True)
    script = TESTS / "support" / "windows_faults.py"
    command = [*python, script, library, *(f"{fault}={name}" for fault, name, _ in FAULTS)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return [*map(json.loads, done.stdout.splitlines())]


@pytest.mark.parametrize("at", range(len(FAULTS)), ids=[fault for fault, _, _ in FAULTS])
def test_a_fault_has_its_name_and_the_stack_of_its_call(results, at):
    symptom, stack = results[at]
    assert symptom == FAULTS[at][2]
    # Python does not see the abort() of a C library other than its own.
    assert "procedures" in stack or FAULTS[at][0] in ("abort", "handled")


def test_a_closed_pipe_ends_a_command_quietly(python):
    script = (
        "import subprocess, sys; p = subprocess.Popen([sys.executable, '-m', 'texelcheck.tools.cli', 'info'],"
        " stdout=subprocess.PIPE); p.stdout.close(); print(p.wait())"
    )
    done = subprocess.run([*python, "-c", script], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.stdout.strip() == "141" and "Error" not in done.stderr
