"""A written baseline is short, accounts for its own run, and keeps what people wrote in it."""

from dataclasses import replace

import numpy as np
import pytest

from support import simulated as sim
from support.simulated import simulate, wrong
from texelcheck.expected.results.baseline import NO_BASELINE, parse_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.tools.baselines.per_driver import KnownFile, new_driver
from texelcheck.tools.baselines.recording import record

NO_ROWS = np.empty(0, np.intp)
PIPE = ("llvmpipe (LLVM 15.0.6, 256 bits)", "4.5 (Core Profile) Mesa 22.3.6")
GPU = ("Acme X1/PCIe", "4.6.0 ACME 550.54")


def written(ledger, existing=NO_BASELINE, unsteady=NO_ROWS):
    return parse_baseline(record(ledger, unsteady, existing).to_text(), given=True)


def with_reasons(baseline):
    entries = (
        replace(each, title=f"Bug {at}", reason=f"Why {at}") for at, each in enumerate(baseline.entries)
    )
    return replace(baseline, entries=tuple(entries))


@pytest.fixture(scope="module")
def several():
    return simulate(*sim.SEVERAL)


@pytest.fixture(scope="module")
def baseline(several):
    return written(several)


def test_the_same_run_is_green_and_each_defect_is_one_short_entry(several, baseline):
    classified = baseline.classify(several)
    assert not classified.fails_run and not classified.unmatched
    titles = [entry.title for entry in baseline.entries]
    assert len(titles) == 5 and titles == sorted(titles, key=str.lower)
    assert len(baseline.to_text().splitlines()) < 45


@pytest.mark.parametrize("bug", [sim.SWAP, sim.ROUNDING, sim.SHORT_WITH_BUFFER])
def test_a_mended_defect_is_reported_and_then_dropped(baseline, bug):
    mended = simulate(*(each for each in sim.SEVERAL if each is not bug))
    classified = baseline.classify(mended)
    [(entry, _)] = classified.fixed
    assert classified.counts()["failed"] == 0
    again = written(mended, baseline)
    assert [each.title for each in again.entries] == [
        each.title for each in baseline.entries if each is not entry
    ]
    assert not again.classify(mended).fails_run


def test_writing_again_changes_nothing_that_a_person_wrote(several, baseline):
    edited = with_reasons(baseline).to_text().replace("[Bug 2]", "# Ask Friday\n[Bug 2]")
    assert written(several, parse_baseline(edited)).to_text() == edited


def test_a_narrower_run_loses_no_entry(several, baseline):
    narrow = several.take(several.column("call").where(lambda call: call == "glGetnTexImageARB"))
    assert not written(narrow, baseline).classify(several).fails_run


def test_a_wider_run_extends_an_entry_and_a_new_symptom_gets_its_own():
    layers = wrong("wrong-layer", lambda case: case.target in ("3D", "2D_ARRAY"))
    first = with_reasons(written(simulate(layers, targets=("1D", "2D", "3D"))))
    wider = simulate(layers, wrong("stray-write", lambda case: case[1:3] == ("3D", "R8"), "memory"))
    second = written(wider, first)
    assert sorted(entry.reason for entry in second.entries) == ["", "Why 0"]
    assert not second.classify(wider).fails_run


def test_a_flake_is_listed_as_one():
    name = "glGetTexImage/2D/R8/RED/BYTE"
    ledger = simulate(wrong("wrong-values", lambda case: case.name == name), targets=("2D",))
    flaky = written(ledger, unsteady=ledger.rows_of([name]))
    assert not flaky.classify(ledger).fails_run and not flaky.classify(simulate(targets=("2D",))).fails_run


def test_a_hang_is_written_so_that_it_is_not_waited_for():
    ledger = simulate(
        wrong("timeout", lambda case: case[2:5] == ("R16F", "RED", "BYTE"), "hang"), targets=("2D",)
    )
    cases = sim.cases(targets=("2D",))
    hung = {cases[at] for at in written(ledger).known_hangs(Ledger.unjudged(cases))}
    assert hung == {case for case in cases if case[2:5] == ("R16F", "RED", "BYTE")}


@pytest.fixture(scope="module")
def known(several):
    drivers = [new_driver(*PIPE, []), new_driver(*GPU, [])]
    file = KnownFile(NO_BASELINE, drivers)
    file.update("llvmpipe-22.3.6", Ledger.merged([several, simulate(*sim.SEVERAL, seed=1)]), NO_ROWS)
    file.update("acme-550.54", simulate(sim.SWAP), NO_ROWS)
    file.update("acme-550.54@3.3", simulate(sim.SWAP, sim.NEGATIVE_SIZE), NO_ROWS)
    return parse_baseline(file.baseline().to_text())


def test_drivers_share_entries(known):
    assert len(known.entries) == 5
    [swap] = known.on(*GPU).entries
    assert known.to_text().count(str(swap.clauses[0].pattern)) == 1


def test_entries_hold_for_another_seed(known):
    classified = known.on(*PIPE).classify(simulate(*sim.SEVERAL, seed=7))
    assert classified.counts()["failed"] == 0 and not classified.fixed


def test_entries_apply_only_to_their_driver_and_release(known):
    assert len(known.on("llvmpipe (LLVM 16.0.1, 128 bits)", PIPE[1]).entries) == 5
    assert not known.on(PIPE[0], "4.5 (Core Profile) Mesa 22.3.7")
    assert not known.on(f"zink ({PIPE[0]})", PIPE[1])


def test_a_lowered_version_adds_its_own_and_expects_none_of_the_others(known):
    lowered = known.on(GPU[0], "3.3.0 ACME 550.54")
    classified = lowered.classify(simulate(sim.NEGATIVE_SIZE))
    assert len(lowered.entries) == 2 and not classified.fixed and not classified.fails_run


def test_updating_one_driver_keeps_the_others_and_the_reasons(known):
    file = KnownFile(with_reasons(known), known.drivers)
    file.update("acme-550.54", simulate(*sim.DOES_NOTHING), NO_ROWS)
    updated = parse_baseline(file.baseline().to_text())
    assert updated.on(*PIPE).to_text() == with_reasons(known).on(*PIPE).to_text()
    [entry] = updated.on(*GPU).entries
    assert entry.reason and "call=glGetnTexImage" in str(entry.clauses[0].pattern)


def test_a_line_that_a_person_widened_survives_regeneration(known):
    line = "symptoms: value/*\nmay fail: internal_format=R16F\n"
    file = KnownFile(parse_baseline(f"{known.to_text()}[Garbage]\n{line}"), known.drivers)
    garbage = wrong("wrong-values", lambda case: case.internal_format == "R16F" and sim.by_luck(case, 0.5))
    file.update("acme-550.54", simulate(garbage), NO_ROWS)
    assert line in file.baseline().on(*GPU).to_text()
