"""On Windows, a fault in native code has the name that it has on Linux, in a run and in a C program."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support.injection import TESTS

HERE, SUPPORT = Path(__file__).parent, TESTS / "support"
UPLOAD = "glTexSubImage2D/2D/RGBA8/RGBA/UNSIGNED_BYTE"
ON_A_THREAD = "glGetTexImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/steps=upload.thread"
WRONG_ON_MESA = "glGetTextureImage/2D/RGBA8/RGBA/UNSIGNED_BYTE/buf_size=-1"
GLFW_HEADERS = Path(os.environ.get("GLFW_INCLUDE", "/usr/include"), "GLFW")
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
def results(windows, compiler, tmp_path_factory):
    library = tmp_path_factory.mktemp("windows") / "faults.dll"
    subprocess.run([compiler, "-shared", "-o", library, HERE / "faults.c"], check=True)
    pairs = (f"{fault}={name}" for fault, name, _ in FAULTS)
    return [*map(json.loads, windows(SUPPORT / "windows_faults.py", library, *pairs).splitlines())]


@pytest.mark.parametrize("at", range(len(FAULTS)), ids=[fault for fault, _, _ in FAULTS])
def test_a_fault_has_its_name_and_the_stack_of_its_call(results, at):
    symptom, stack = results[at]
    assert symptom == FAULTS[at][2]
    # Python does not see the abort() of a C library other than its own.
    assert "procedures" in stack or FAULTS[at][0] in ("abort", "handled")


@pytest.fixture(scope="module")
def programs(windows, compiler, tmp_path_factory):
    """By check and fault, the exit code and the last line of the check's program."""
    folder, script = tmp_path_factory.mktemp("programs"), SUPPORT / "windows_programs.py"
    windows(script, "write", folder, UPLOAD, ON_A_THREAD, WRONG_ON_MESA)
    shutil.copytree(GLFW_HEADERS, folder / "GLFW")
    for at in range(3):
        faults = ["-DglfwGetProcAddress=faulty_address", HERE / "faulty_address.c"]
        build = [
            compiler,
            "-Wall",
            "-Werror",
            f"{at}.c",
            *faults,
            "-static",
            "-pthread",
            "-I.",
            "glfw3.dll",
            f"-o{at}.exe",
        ]
        subprocess.run([*build, "-DSECONDS=5"], cwd=folder, check=True)
    runs = [f"0={fault}" for fault, name, _ in FAULTS if name == UPLOAD] + ["0=", "1=", "2="]
    return dict(zip(runs, map(json.loads, windows(script, "run", folder, *runs).splitlines()), strict=True))


@pytest.mark.parametrize(
    ("fault", "symptom"), [(x, symptom) for x, name, symptom in FAULTS if name == UPLOAD]
)
def test_a_program_fails_by_the_same_fault(programs, fault, symptom):
    status, line = programs[f"0={fault}"]
    assert status == bool(symptom)
    assert line.startswith(f"FAIL: found a {symptom.partition('/')[0]}" if symptom else "PASS")
    assert "glTexSubImage2D" in line or not symptom


def test_a_program_agrees_with_its_check(programs):
    assert [programs[f"{at}="] for at in range(3)] == [[0, "PASS"], [0, "PASS"], [1, "FAIL"]]
