import os
import pickle
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support.injection import TESTS, injecting
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor


class Bench:
    """Runs texelcheck on the small suite, on a real driver with mishaps injected."""

    suite = str(TESTS / "support" / "small_suite.py")

    def __init__(self, folder, monkeypatch):
        self.folder, self._monkeypatch = folder, monkeypatch
        self.started = []
        monkeypatch.setenv("TMPDIR", str(folder))
        monkeypatch.setenv("LIBGL_ALWAYS_SOFTWARE", "1")
        for name in [name for name in os.environ if name.startswith("PYTEST_")]:
            monkeypatch.delenv(name)
        self.inject()

    def inject(self, *mishaps, **settings):
        settings |= {"folder": str(self.folder), "mishaps": mishaps}
        for name, value in injecting("support.mishaps", settings).items():
            self._monkeypatch.setenv(name, value)

    def executor(self, **settings):
        return Executor(DriverSettings(**settings))

    def start(self, *arguments, command=("texelcheck.tools.cli", "run"), **popen):
        (self.folder / "result.pickle").unlink(missing_ok=True)
        recorder = ["-p", "support.recorder", f"--record={self.folder / 'result.pickle'}"]
        process = subprocess.Popen(
            [sys.executable, "-m", *command, self.suite, *recorder, *map(str, arguments)],
            **{"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT} | popen,
            text=True,
            start_new_session=True,
        )
        self.started.append(process)
        return process

    def finish(self, process):
        """The exit code, the output, and the RunResult if there is one."""
        output = process.communicate(timeout=120)[0]
        recorded = self.folder / "result.pickle"
        return process.returncode, output, pickle.loads(recorded.read_bytes()) if recorded.exists() else None

    def run(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))

    def wait_until(self, condition, process=None):
        deadline = time.monotonic() + 60
        while not condition():
            assert process is None or process.poll() is None, process.communicate()[0]
            assert time.monotonic() < deadline
            time.sleep(0.02)

    def running_processes(self):
        """The driver processes and their parents that are still alive."""
        alive = []
        for file in self.folder.glob("*.pid"):
            try:
                state = Path("/proc", file.stem, "stat").read_text().rpartition(") ")[2][0]
            except OSError:
                continue
            if state != "Z":
                alive.append(int(file.stem))
        return alive


@pytest.fixture
def bench(tmp_path, monkeypatch):
    if sys.platform != "linux":
        pytest.skip("the mishaps use Linux's signals and Mesa")
    bench = Bench(tmp_path, monkeypatch)
    yield bench
    for process in bench.started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.communicate()
