"""A run keeps to its container's cores and memory, and dumps no core."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from texelcheck.fixtures.contexts import resources
from texelcheck.fixtures.gl.memory import Block

V2, V1 = "0::/ci/job\n", "4:memory:/ci/job\n1:cpu,cpuacct:/ci/job\n"
STAT = "anon 2000\nfile 4000\nshmem 1000\ntotal_rss 2000\ntotal_shmem 1000\n"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "_PROC", tmp_path)
    monkeypatch.setattr(resources, "_CGROUP", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(32), raising=False)

    def write(groups, files):
        for name, text in {"self/cgroup": groups, "meminfo": f"MemAvailable: {2**30} kB\n", **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
            (tmp_path / name).with_name("memory.stat").write_text(STAT)

    return write


@pytest.mark.parametrize(
    ("groups", "files", "free"),
    [
        (V2, {"ci/job/memory.max": "max"}, 2**40),
        (V2, {"memory.max": "9000"}, 6000),  # a container sees its own group as the root
        (V2, {"ci/job/memory.max": "max", "ci/memory.max": "9000"}, 6000),
        (V1, {"memory/ci/job/memory.limit_in_bytes": "9000"}, 6000),
    ],
)
def test_free_memory_counts_caches_and_the_limit_of_a_container(machine, groups, files, free):
    machine(groups, files)
    assert resources.free_memory() == free


@pytest.mark.parametrize(
    ("groups", "files", "workers"),
    [
        (V2, {"cpu.max": "max 100000"}, 32),
        (V2, {"ci/cpu.max": "250000 100000"}, 3),
        (V1, {"cpu/cpu.cfs_quota_us": "200000", "cpu/cpu.cfs_period_us": "100000"}, 2),
        (V1, {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 32),
        (V2, {"memory.max": str(2200 << 20)}, 4),
        (V2, {"memory.max": "9000"}, 1),
    ],
)
def test_workers_keep_to_the_limits_of_a_container(machine, groups, files, workers):
    machine(groups, files)
    assert resources.most_workers(64) == workers


@pytest.mark.skipif(sys.platform != "linux", reason="core patterns are Linux's")
@pytest.mark.parametrize(("pattern", "dumpable"), [("core", 1), ("|/usr/lib/systemd/systemd-coredump %P", 0)])
def test_no_core_goes_to_a_pipe(tmp_path, pattern, dumpable):
    (tmp_path / "pattern").write_text(pattern)
    script = (
        "import ctypes, pathlib; from texelcheck.fixtures.gl import faults;"
        "faults._CORE_PATTERN = pathlib.Path('pattern'); faults.crash_quietly();"
        "PR_GET_DUMPABLE = 3; print(ctypes.CDLL(None).prctl(PR_GET_DUMPABLE))"
    )
    assert int(subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)) == dumpable


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_client_memory_is_private_as_in_a_program():
    block = Block(1)
    [line] = (x for x in Path("/proc/self/maps").read_text().splitlines() if x.startswith(f"{block.base:x}-"))
    assert line.split()[1] == "rw-p"
