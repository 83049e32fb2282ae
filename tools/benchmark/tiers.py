"""A whole `texelcheck run`, from start-up to the written report."""

import compileall
import io
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from ...expected.checks.calls import READ_CALLS
from ...expected.results.ledger import Ledger
from ..reports.folder import StoredReport, read_report
from .cost import Cost, cost_of

COMMAND = str(Path(sys.executable).with_name("texelcheck"))
ROOT = Path(__file__).parents[2]
PACKAGES = ("expected", "fixtures", "suites", "tools")
# A package with an __init__.py, first on the path, hides an installed one. Workers inherit the path.
_MAIN = "from texelcheck.tools.cli import main; raise SystemExit(main())"


def run(*options: str, command: Sequence[str] = (COMMAND,)) -> tuple[Cost, StoredReport, Ledger]:
    """The ledger holds the checks that were not skipped."""
    with tempfile.TemporaryDirectory() as folder:
        cost = cost_of([*command, "run", *options, "--report", folder])
        report = read_report(Path(folder))
    ledger = report.result.ledger
    return cost, report, ledger.take(ledger.verdicts.where(lambda verdict: not verdict.skipped))


def measure(*options: str) -> str:
    cost, report, ran = run(*options)
    reads = ran.take(ran.column("call").where(READ_CALLS.__contains__))
    gave_pixels = reads.verdicts.where(lambda each: not each.defects and "pack.untouched" in each.rules)
    tuples = set(zip(*reads.take(gave_pixels).fields[:5], strict=True))
    context = report.results["contexts"][0]
    return (
        f"texelcheck run {' '.join(options)} on {context['renderer']}, {context['version']}\n"
        f"  {len(ran):,} checks run in {cost.seconds:.1f} s and {cost.cpu_seconds:.1f} CPU-s: "
        f"{len(ran) / cost.cpu_seconds:,.0f} a CPU-second; exit {cost.status}\n"
        f"  {len(reads):,} are readbacks, {len(reads) / cost.cpu_seconds:,.0f} a CPU-second; "
        f"{len(tuples):,} distinct tuples read right\n"
        f"  peak memory: {cost.worker_bytes >> 20} MB a worker, {cost.controller_bytes >> 20} MB controller"
    )


def measure_beside(other: str, rounds: int, *options: str, same_suites: bool = False) -> str:
    """Another version of texelcheck and this one, in turn; if asked, less the suite files that it lacks."""
    with tempfile.TemporaryDirectory() as theirs, tempfile.TemporaryDirectory() as ours:
        commands = _install(other, Path(theirs)), _install(str(ROOT), Path(ours))
        for suite in _added_suites(other) if same_suites else ():
            Path(ours, "texelcheck", suite).unlink()
        runs = [[run(*options, command=command) for command in commands] for _ in range(rounds)]
    lines, rates = [f"texelcheck run {' '.join(options)}, median of {rounds}"], []
    for name, side in zip((other, "this version"), zip(*runs, strict=True), strict=True):
        checks, seconds = len(side[0][2]), median(cost.cpu_seconds for cost, _, _ in side)
        rates.append(checks / seconds)
        lines.append(
            f"  {name}: {checks:,} checks in {seconds:.1f} CPU-s, {rates[-1]:,.0f} a CPU-second; "
            f"{max(cost.worker_bytes for cost, _, _ in side) >> 20} MB a worker; exit {side[0][0].status}"
        )
    lines.append(f"  this version makes {rates[1] / rates[0]:.2f} times as many a CPU-second")
    lines += [f"    {old[0].cpu_seconds:.1f} and {new[0].cpu_seconds:.1f} CPU-s" for old, new in runs]
    return "\n".join([*lines, differences(*(report.result.ledger for _, report, _ in runs[0]))])


def differences(old: Ledger, new: Ledger) -> str:
    rows = new.rows_like(old)
    old, new = old.take(rows >= 0), new.take(rows[rows >= 0])
    pairs = enumerate(zip(old.verdicts, new.verdicts, strict=True))
    differing = [at for at, (before, after) in pairs if before != after]
    summary = f"  {len(old):,} checks are in both, and {len(differing):,} have another verdict"
    return "\n    ".join([summary, *map(old.name, differing[:5])])


def _added_suites(revision: str) -> list[str]:
    """One that was only renamed since then is not among them."""
    added = ["diff", "--name-only", "--diff-filter=A", "--find-renames=10%", "--end-of-options", revision]
    done = subprocess.run(["git", "-C", str(ROOT), *added, "--", "suites/*/test_*"], capture_output=True)
    if done.returncode:
        raise ValueError(f"--same-suites needs a git revision, which {revision} is not")
    return done.stdout.decode().splitlines()


def _install(source: str, folder: Path) -> list[str]:
    """Copies and compiles a checkout or a git revision. Returns the command that runs it."""
    package = folder / "texelcheck"
    if Path(source).is_dir():
        for name in PACKAGES:
            shutil.copytree(Path(source, name), package / name)
    else:
        archive = ["git", "-C", str(ROOT), "archive", "--format=zip", "--end-of-options", source, *PACKAGES]
        done = subprocess.run(archive, stdout=subprocess.PIPE)
        if done.returncode:
            raise ValueError(f"{source} is neither a folder nor a git revision of this checkout")
        zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(package)
    (package / "__init__.py").touch()
    compileall.compile_dir(package, quiet=1)
    return ["env", f"PYTHONPATH={folder}", sys.executable, "-c", _MAIN]
