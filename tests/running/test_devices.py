"""A run is on the device that was asked for, or does not start."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from support.recorder import symptoms
from support.small_suite import CASES, NAMES
from texelcheck.fixtures.contexts import context
from texelcheck.fixtures.contexts.choice import open_contexts
from texelcheck.fixtures.contexts.context import is_hardware
from texelcheck.fixtures.contexts.request import NoContext, Request
from texelcheck.tools.cli import main


@pytest.mark.parametrize(
    ("renderer", "hardware"),
    [
        ("llvmpipe (LLVM 15.0.6, 256 bits)", False),
        ("zink Vulkan 1.3(llvmpipe (LLVM 15.0.6, 256 bits) (MESA_LLVMPIPE))", False),
        ("virgl (LLVMPIPE (LLVM 15.0.6, 256 bits))", False),
        ("GDI Generic", False),
        ("Mesa OffScreen32", False),
        ("NOOP", False),
        ("D3D12 (Microsoft Basic Render Driver)", False),
        ("Apple Software Renderer", False),
        ("NVIDIA GeForce RTX 4090/PCIe/SSE2", True),
        ("AMD Radeon RX 6800 (navi21, LLVM 15.0.6, DRM 3.49)", True),
        ("Apple M2", True),
    ],
)
def test_software_is_known_by_its_renderer(renderer, hardware):
    assert is_hardware(renderer) == hardware


def test_both_profiles_are_opened_and_the_library_is_named(bench):
    with bench.executor() as executor:
        core, compatibility = executor.contexts
    assert (core.profile, compatibility.profile, core.hardware) == ("core", "compatibility", False)
    assert all(os.path.isfile(file) for file in core.library.split(", "))


@pytest.mark.parametrize(("override", "profile"), [("2.1", "compatibility"), ("3.3", "core")])
def test_the_rules_follow_the_context_that_comes_back(bench, monkeypatch, override, profile):
    monkeypatch.setenv("MESA_GL_VERSION_OVERRIDE", override)
    with bench.executor() as executor:
        assert executor.capabilities[profile].version == tuple(map(int, override.split(".")))
        found = symptoms(NAMES[:1], executor.run(CASES[:1]))
    assert found == ({} if profile == "core" else {NAMES[0]: "needs a core context"})


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        (Request(require_hardware=True), "is software, and --require-hardware was given"),
        (Request(renderer="^GeForce"), "does not match --renderer ^GeForce"),
        (Request(device="radeon"), "does not match --device radeon"),
        (Request(device="63"), "no device 63, only 0"),
        (Request(profiles=("core",), version=(2, 1)), "there is no core profile before OpenGL 3.2"),
    ],
)
def test_the_wrong_driver_is_refused(bench, request_, cause):
    with pytest.raises(NoContext, match=re.escape(cause)):
        open_contexts(request_)


def test_hardware_is_preferred_to_a_software_device_that_comes_first(monkeypatch):
    answers = iter([False, False, True, True])
    monkeypatch.setattr(context, "is_hardware", lambda renderer: next(answers))
    contexts = open_contexts(Request(backend="egl"))
    assert contexts["core"].info.device != "0"
    for each in contexts.values():
        each.close()


def test_with_no_driver_it_says_what_was_tried_and_what_to_install(bench, monkeypatch):
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_DIRS", str(bench.folder))
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    code, output, result = bench.run()
    assert (code, result) == (4, None)
    for part in ("egl: no EGL driver", "glfw: neither DISPLAY", "apt-get install"):
        assert part in output


def test_info_lists_devices_versions_and_limits(bench, capsys):
    assert main(["info", "--device", "surfaceless", "--profile", "core"]) == 0
    output = capsys.readouterr().out
    for part in ("egl device surfaceless:", "software", "core: ", "MAX_TEXTURE_SIZE=", "A run would use"):
        assert part in output


def test_a_hidden_glfw_window_serves(bench):
    if not shutil.which("xvfb-run"):
        pytest.skip("needs Xvfb")
    command = ["xvfb-run", "-a", sys.executable, "-m", "texelcheck.tools.cli", "run", "-n0", "--backend=glfw"]
    done = subprocess.run([*command, bench.suite, f"--report={bench.folder}"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert '"glfw"' in (bench.folder / "results.json").read_text()


def test_a_wayland_compositor_with_no_seat_is_not_blamed_on_the_driver(bench, monkeypatch):
    if not shutil.which("weston"):
        pytest.skip("needs Weston")
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(bench.folder))
    monkeypatch.setenv("WAYLAND_DISPLAY", "w")
    options = ["--backend=headless-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "--no-config"]
    weston = subprocess.Popen(["weston", *options, "--socket=w"], start_new_session=True)
    bench.started.append(weston)
    bench.wait_until((bench.folder / "w").exists, weston)
    code, output, _ = bench.run("-n0", "--backend=glfw")
    assert code == 0 or (code == 4 and "no fault of the driver" in output), output  # a later glfw may cope


def test_workers_on_different_drivers_are_not_mixed(bench):
    bench.inject(odd_worker="gw1")
    code, output, result = bench.run("-n", 2)
    assert code == 4
    assert "worker gw1 is on another driver (softpipe" in output
    assert not result.complete
    its_checks = set((bench.folder / "odd-checks").read_text().split())
    assert its_checks and its_checks.isdisjoint(result.ledger.names())
