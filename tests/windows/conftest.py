"""Off Windows, TEXELCHECK_WINDOWS_PYTHON is the command of a Python under Wine that has texelcheck."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def windows():
    """Runs a Windows Python with some arguments, and gives its output."""
    python = shlex.split(os.environ.get("TEXELCHECK_WINDOWS_PYTHON", ""))
    if sys.platform != "win32" and not python:
        pytest.skip("needs Windows, or Wine and TEXELCHECK_WINDOWS_PYTHON")

    def run(*arguments):
        command = [*(python or [sys.executable]), *arguments]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=600)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def compiler():
    return shutil.which("x86_64-w64-mingw32-gcc") or pytest.skip("needs mingw-w64")
