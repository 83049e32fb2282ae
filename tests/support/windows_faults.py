"""Run by a Windows Python: `windows_faults.py DLL FAULT=NAME...` prints the symptoms of each check."""

import ctypes
import json
import os
import sys
from pathlib import Path

from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.gl.driver import Driver
from texelcheck.fixtures.isolation.executor import DriverSettings, Executor
from texelcheck.fixtures.procedures.runner import Runner


def install(settings):
    """In the driver process. The seed of a check is the number of its fault."""
    library, create, run = ctypes.CDLL(settings["library"]), Driver.__init__, Runner._run_batch

    def faulty_create(gl, get_proc_address):
        def address_of(name):
            if name not in ("glTexSubImage2D", "glDeleteTextures"):
                return get_proc_address(name)
            ctypes.c_void_p.in_dll(library, f"real_{name}").value = get_proc_address(name)
            return ctypes.cast(library[name], ctypes.c_void_p).value

        create(gl, address_of)

    def faulty_run(runner, cases):
        fault = settings["faults"][cases[0].options.seed]
        (ctypes.c_char * 32).in_dll(library, "fault").value = fault.encode()
        return run(runner, cases)

    Driver.__init__, Runner._run_batch = faulty_create, faulty_run


def main(library, *pairs):
    sys.path.insert(0, str(Path(__file__).parents[1]))
    from support.injection import injecting

    faults, names = zip(*(pair.split("=", 1) for pair in pairs), strict=True)
    settings = {"library": os.path.abspath(library), "faults": faults}
    os.environ.update(injecting("support.windows_faults", settings))
    with Executor(DriverSettings()) as executor:
        for seed, name in enumerate(names):
            case = parse_name(name).but(seed=seed)
            (verdict,) = executor.run([case])
            symptoms = " ".join(f"{each.severity}/{each.symptom}" for each in verdict.defects)
            stack = executor.incidents[case.name].stack if case.name in executor.incidents else ""
            print(json.dumps([symptoms or verdict.skipped, stack]), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
