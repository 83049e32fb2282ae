"""The tests of Debian's piglit package that read textures back: timed as they are, then counted."""

import ast
import gzip
import os
import re
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from .cost import cost_of

_ON_THE_SUBJECT = re.compile(r"getn?tex(ture)?image|get_texture_sub_image|^teximage-colors")


def measure() -> str:
    home = next(Path("/usr/lib").glob("*/piglit"), None)
    if home is None:
        return "piglit is not installed: apt-get install piglit"
    commands = _commands(home)
    plain = {**os.environ, "PIGLIT_PLATFORM": "surfaceless_egl", "PIGLIT_SOURCE_DIR": str(home)}
    costs = [cost_of(command, plain) for command in commands]
    with tempfile.TemporaryDirectory() as folder:
        counter, log = Path(folder, "counter.so"), Path(folder, "log")
        source = Path(__file__).with_name("count_readbacks.c")
        subprocess.run(["cc", "-shared", "-fPIC", "-o", counter, source, "-ldl"], check=True)
        log.touch()
        for command in commands:
            cost_of(command, {**plain, "LD_PRELOAD": str(counter), "READBACK_LOG": str(log)})
        reads = log.read_text().splitlines()
    cpu_seconds = sum(cost.cpu_seconds for cost in costs)
    return (
        f"piglit, {len(commands)} tests, of which {sum(cost.status == 0 for cost in costs)} exit 0:\n"
        f"  {len(reads):,} readbacks in {cpu_seconds:.1f} CPU-s, "
        f"{len(reads) / cpu_seconds:,.0f} a CPU-second; "
        f"{len({read for read in reads if read.startswith('0 ')}):,} distinct tuples read without error"
    )


def _commands(home: Path) -> list[list[str]]:
    with gzip.open(home / "tests" / "opengl.xml.gz") as listing:
        options = ElementTree.parse(listing).iterfind("Test/option[@name='command']")
    commands = (ast.literal_eval(option.attrib["value"]) for option in options)
    return [
        [str(home / "bin" / program), *arguments, "-auto", "-fbo"]
        for program, *arguments in commands
        if _ON_THE_SUBJECT.search(program) and "gles" not in program and (home / "bin" / program).exists()
    ]
