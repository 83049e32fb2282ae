"""Pins a release. With that release installed, in tests/: python -m release.pins CHECKOUT FOLDER"""

import ast
import inspect
import json
import lzma
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from support.planning import cases_of
from texelcheck.expected.capabilities import PROFILES, Capabilities
from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures.contexts import open_context

RELEASES = sorted(each.parent for each in Path(__file__).parent.glob("*/names.txt"))
PINNED_TIERS = ("quick", "default")
PACKAGES = ("expected", "fixtures", "suites", "tools")
SMALL_RUN = ("-n0", "--tier=quick", "--check=glGet*/2D/DEPTH24_STENCIL8/*", "--no-baseline")


def pinned_contexts(release):
    """Those for which its checks were planned."""
    return [
        Capabilities(tuple(version), profile, frozenset(extensions.split()), limits)
        for version, profile, extensions, limits in json.loads((release / "contexts.json").read_text())
    ]


def pinned_checks(release, tier):
    """A ledger with xz in place of deflate, which makes it a third of the size."""
    head, _, body = lzma.decompress((release / f"{tier}.xz").read_bytes()).partition(b"\n")
    return Ledger.from_bytes(head + b"\n" + zlib.compress(body, 0))


def pinned_names(release):
    """Each is a module, a name in it such as `Plan.reads`, and its parameters if it can be called."""
    return [line.split(" ", 2) for line in (release / "names.txt").read_text().splitlines()]


def parameters(value):
    """`a b= *c`: their names, with `=` where there is a default. Empty if it has none, or is no function."""
    if not callable(value) or not getattr(value, "__module__", "").startswith("texelcheck"):
        return ""
    try:
        found = inspect.signature(value).parameters.values()
    except ValueError:  # it is called like a built-in type
        return ""
    stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    return " ".join(
        stars.get(each.kind, "") + each.name + "=" * (each.default is not each.empty) for each in found
    )


def _imported(checkout):
    for file in (*checkout.glob("suites/**/*.py"), *checkout.glob("tests/**/*.py")):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("texelcheck"):
                yield from ((node.module, each.name) for each in node.names)


def _names(imported):
    for module, name in sorted(imported):
        value = getattr(__import__(module, fromlist=[name]), name)
        yield f"{module} {name} {parameters(value)}"
        if inspect.isclass(value):
            for member in sorted(each for each in vars(value) if not each.startswith("_")):
                yield f"{module} {name}.{member} {parameters(getattr(value, member))}"


def public_names(checkout):
    """A line for each module: its name, and those that it defines at its top level."""
    for file in sorted(file for each in PACKAGES for file in (checkout / each).rglob("*.py")):
        if file.name.startswith(("test_", "__main__")):
            continue
        names = []
        for node in ast.parse(file.read_text()).body:
            targets = [node.target] if isinstance(node, ast.AnnAssign) else getattr(node, "targets", [])
            names += [
                each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name)
            ]
            names += [node.name] if hasattr(node, "name") else []
        module = ".".join(file.relative_to(checkout).with_suffix("").parts).removesuffix(".__init__")
        yield " ".join([module, *(name for name in names if name[0] != "_")])


def _record(checkout, folder, others):
    contexts = [open_context(profile).capabilities for profile in PROFILES]
    rows = [(each.version, each.profile, " ".join(sorted(each.extensions)), each.limits) for each in contexts]
    (folder / "contexts.json").write_text(json.dumps(rows, indent=1) + "\n")
    for tier in PINNED_TIERS:
        head, _, body = Ledger.merged([Ledger.unjudged(cases_of(tier, contexts))]).to_bytes().partition(b"\n")
        (folder / f"{tier}.xz").write_bytes(lzma.compress(head + b"\n" + zlib.decompress(body)))
    (folder / "names.txt").write_text("\n".join(_names({*_imported(checkout), *others})) + "\n")
    (folder / "public.txt").write_text("\n".join(public_names(checkout)) + "\n")
    command = "texelcheck.tools.cli"
    with tempfile.TemporaryDirectory() as report:
        subprocess.run([sys.executable, "-m", command, "run", *SMALL_RUN, f"--report={report}"])
        subprocess.run([sys.executable, "-m", command, "baseline", report, "-o", folder / "baseline.txt"])
        shutil.copy(Path(report, "checks.zip"), folder)
        results = Path(report, "results.json").read_text()
        (folder / "results.json").write_text(results.replace(str(checkout), "texelcheck"))  # in stacks


if __name__ == "__main__":
    # Further arguments are names that its docs use, as MODULE:NAME.
    _record(Path(sys.argv[1]), Path(sys.argv[2]), [tuple(each.split(":")) for each in sys.argv[3:]])
