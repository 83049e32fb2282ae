"""A start that fails says why, with no traceback, and one bad device or library hides no other."""

import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from support.contexts import context
from support.recorder import symptoms
from support.small_suite import CASES
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.contexts import causes, choice
from texelcheck.fixtures.contexts.request import NoContext, Request
from texelcheck.fixtures.plan import Plan
from texelcheck.tools.cli import main

ONE_CHECK = "run -n1 --check glGetTexImage/2D/RGBA8/BGR/FLOAT"
NVIDIA = {"dev/nvidiactl": ""}
AMD = {"sys/bus/pci/devices/0:3/vendor": "0x1002\n", "sys/bus/pci/devices/0:3/class": "0x030000\n"}


def test_info_lists_the_devices_after_one_that_crashes(bench, capsys):
    bench.inject(bad_devices={"0": "abort"}, bad_glfw="segfault")
    assert main(["info"]) == 4
    output, errors = capsys.readouterr()
    assert output.startswith("texelcheck ") and "\nLIBGL_ALWAYS_SOFTWARE=1\n" in output
    assert "egl device 0: unusable: the driver failed while making a context: SIGABRT" in output
    assert "assertion failed in the driver" in output and "egl device surfaceless: llvmpipe" in output
    assert "glfw: unusable: the glfw library failed as it started: SIGSEGV. That is no fault of" in output
    assert "works, but is software; --backend egl --device surfaceless takes it" in errors
    assert "Likely cause: LIBGL_ALWAYS_SOFTWARE" in errors and 'File "' not in output + errors


@pytest.mark.parametrize(
    ("settings", "device", "remark"),
    [
        ({"bad_devices": {"0": "segfault"}, "renderer": "Radeon"}, "surfaceless", "Left out egl device 0: "),
        ({"bad_devices": {"0": "raise"}, "renderer": "Radeon"}, "surfaceless", "ZeroDivisionError"),
        ({"bad_glfw": "segfault"}, "0", "Left out glfw: "),
    ],
)
def test_a_run_takes_another_device_and_says_so(bench, settings, device, remark):
    bench.inject(**settings)
    with bench.executor() as executor:
        assert executor.contexts[0].device == device
        assert not executor.run(CASES[:1])[0].defects and not executor.take_deaths()
        assert remark in executor.remarks[0]


def test_an_egl_library_with_no_symbols_is_unusable_and_glfw_is_tried(bench, monkeypatch):
    if not shutil.which("cc"):
        pytest.skip("needs a C compiler")
    subprocess.run(["cc", "-shared", "-xc", os.devnull, "-o", bench.folder / "libEGL.so.1"], check=True)
    monkeypatch.setenv("LD_LIBRARY_PATH", str(bench.folder))
    bench.inject(bad_glfw="exit")
    with bench.executor() as executor, pytest.raises(NoContext, match=r"no EGL library\n  glfw: "):
        _ = executor.contexts


def test_a_missing_opengl_library_names_its_package(bench, monkeypatch):
    def definition(name):
        raise ImportError("Unable to load OpenGL library")

    monkeypatch.setattr(choice, "definition", definition)
    with pytest.raises(NoContext, match="install libopengl0"):
        choice.open_contexts(Request())


@pytest.mark.skipif(sys.platform != "linux", reason="the causes are Linux's")
@pytest.mark.parametrize(
    ("files", "variables", "cause"),
    [
        ({}, {}, None),
        (NVIDIA | {"etc/glvnd/egl_vendor.d/10.json": "libEGL_nvidia.so.0"}, {}, None),
        (AMD | {"dev/dri/renderD128": ""}, {}, None),
        (NVIDIA | {"usr/share/glvnd/egl_vendor.d/50.json": "libEGL_mesa.so.0"}, {}, "10_nvidia.json"),
        (NVIDIA, {"NVIDIA_DRIVER_CAPABILITIES": "compute,utility"}, "Add graphics"),
        (AMD, {}, "an AMD GPU at 0:3, but no device file"),
        ({"dev/dri/renderD129": ""}, {}, "--group-add"),
        ({}, {"GALLIUM_DRIVER": "llvmpipe"}, "Unset it"),
        ({}, {"LIBGL_DRIVERS_PATH": "/no/such/folder"}, "does not exist"),
    ],
)
def test_the_likely_cause_of_a_missing_gpu(tmp_path, monkeypatch, files, variables, cause):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(causes, "_ROOT", tmp_path)
    monkeypatch.setattr(causes, "ulimits", str)
    monkeypatch.setattr(os, "environ", variables)
    monkeypatch.setattr(os, "access", lambda path, mode: path.name != "renderD129")
    assert [cause in line for line in causes.likely_causes()] == [True] * bool(cause)


@pytest.mark.parametrize(
    ("shell", "code", "text"),
    [
        ("for f in types json queue; do echo 1/0 >$f.py; done; {}", 0, "1 passed, 0 failed"),
        ("{} <&- >&- 2>&-", 0, ""),
        ("ulimit -f 50000; {}", 4, "File too large, under ulimit -f"),
        ("ulimit -n 12; {}", 4, "Too many open files"),
    ],
)
def test_the_state_of_the_machine_gives_no_traceback(bench, shell, code, text):
    if "queue" in shell and sys.version_info < (3, 11):
        code, text = 4, "workers would take json.py for Python's own"
    program = bench.folder / "bin" / "main.py"  # as pip makes it: `python -m` would search the folder too
    program.parent.mkdir()
    program.write_text("import sys; from texelcheck.tools.cli import main; sys.exit(main())")
    command = shell.format(f"{shlex.join([sys.executable, str(program)])} {ONE_CHECK}")
    done = subprocess.run(command, shell=True, cwd=bench.folder, capture_output=True, text=True, timeout=120)
    output = done.stdout + done.stderr
    assert done.returncode == code and text in output and "Traceback" not in output, output


def test_workers_without_a_temporary_folder_are_refused(bench):
    script = (  # root may write anywhere, so no mode of a folder would do
        "import sys, tempfile; tempfile._candidate_tempdir_list = lambda: ['/proc'];"
        "from texelcheck.tools.cli import main; sys.exit(main())"
    )
    done = subprocess.run([sys.executable, "-c", script, *ONE_CHECK.split()], capture_output=True, text=True)
    assert done.returncode == 4 and "set TMPDIR" in done.stderr and "Traceback" not in done.stderr


def test_what_the_loader_printed_is_shown_once(bench, monkeypatch):
    monkeypatch.setenv("LIBGL_DRIVERS_PATH", "/no/such/folder")
    with bench.executor() as executor:
        try:
            pytest.skip(f"{executor.contexts[0].version} does not load its drivers from there")
        except NoContext as error:
            lines = str(error).partition("The drivers printed:\n")[2].splitlines()
    assert "/no/such/folder/" in lines[0] and len(set(lines)) == len(lines)


def test_the_benchmark_names_what_to_install():
    script = "import sys, runpy; sys.modules['psutil'] = None; runpy.run_module('texelcheck.tools.benchmark')"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "-m pip install psutil" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize("limit", ["MAX_COMBINED_TEXTURE_IMAGE_UNITS", "MAX_TEXTURE_SIZE"])
def test_a_limit_of_zero_is_a_finding(bench, limit):
    bench.inject(limits={limit: 0})
    name = f"glGetIntegerv/2D/RGBA8/NONE/NONE/parameter={limit}"
    with bench.executor() as executor:
        assert symptoms([name], executor.run([parse_name(name)])) == {name: "value/limit-too-low"}


@pytest.mark.parametrize("value", [0, 2**31 - 1])
def test_suites_that_follow_the_limits_take_any(value):
    from texelcheck.suites.extensions.test_direct_state_access import test_units_and_names
    from texelcheck.suites.readback.test_state import test_active_unit_and_binding
    from texelcheck.suites.upload.test_proxies import test_multisample
    from texelcheck.suites.upload.test_upload_errors import test_wrong_sizes_levels_and_borders as test_sizes

    usual = context("4.6 compatibility")
    plan = Plan(
        "quick", 0, replace(usual, limits=dict.fromkeys([*usual.limits, "TEXTURE_UNITS"], value)), True
    )
    for test in (test_units_and_names, test_active_unit_and_binding, test_multisample, test_sizes):
        assert [*test.__wrapped__(plan, "RGBA8")]
