"""Run by a Windows Python: presses Ctrl-C in a console where a run is under way, and prints its exit code."""

import ctypes
import signal
import subprocess
import sys
from pathlib import Path

if __name__ == "__main__":
    folder, *inner = sys.argv[1:]
    if not inner:
        console = subprocess.CREATE_NEW_CONSOLE
        sys.exit(print(subprocess.call([sys.executable, __file__, folder, "inner"], creationflags=console)))
    ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)  # a parent may have switched it off
    signal.signal(signal.SIGINT, lambda *_: None)
    options = ["-n2", "-v", "--report", folder]
    command = [sys.executable, "-u", "-m", "texelcheck.tools.cli", "run", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as run:
        next(line for line in run.stdout if b"PASSED" in line)
        ctypes.windll.kernel32.GenerateConsoleCtrlEvent(signal.CTRL_C_EVENT, 0)
        Path(folder + ".log").write_bytes(run.stdout.read())
    sys.exit(run.returncode)
