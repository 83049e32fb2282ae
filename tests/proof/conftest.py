import os
import sys
from pathlib import Path

import pytest

from support import programs
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.tools.proof.traced import trace_check


@pytest.fixture(scope="session")
def trace():
    """Traces a check on this machine's driver."""
    if sys.platform != "linux":
        pytest.skip("the programs are built against EGL")
    with Executor(DriverSettings()) as executor:
        yield lambda name, listen=False: trace_check(executor, parse_name(name), listen)


@pytest.fixture
def faulty(tmp_path):
    """Builds a program whose glGetTexImage can have a fault, and gives a function that runs it."""

    def build(source, *flags):
        wrapper = str(Path(__file__).with_name("planted_faults.c"))
        program = programs.build(source, tmp_path, "-DeglGetProcAddress=faulty_address", *flags, wrapper)
        return lambda **fault: programs.run(program, env=os.environ | fault)

    return build
