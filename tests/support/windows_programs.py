"""Run by a Windows Python. `write FOLDER NAME...` writes C programs; `run FOLDER N=FAULT...` runs them."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

if __name__ == "__main__":
    action, folder, *words = sys.argv[1:]
    shutil.copy(Path(find_spec("glfw").origin).with_name("glfw3.dll"), folder)
    for at, word in enumerate(words):
        if action == "write":
            source = subprocess.check_output([sys.executable, "-m", "texelcheck.tools.cli", "repro", word])
            Path(folder, f"{at}.c").write_bytes(source)
        else:
            number, fault = word.split("=")
            program, variables = os.path.abspath(f"{folder}/{number}.exe"), os.environ | {"FAULT": fault}
            done = subprocess.run([program], env=variables, stdout=subprocess.PIPE, text=True, timeout=120)
            print(json.dumps([done.returncode, done.stdout.strip().rpartition("\n")[2]]))
