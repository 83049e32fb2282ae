"""A condition is named only if an experiment has shown it to matter. The drivers here are simulated."""

import json
import math
import os
import random
from dataclasses import replace
from itertools import count

import pytest
from release.pins import RELEASES, pinned_contexts

from support import simulated as sim
from support.planning import cases_of
from support.reports import GPU, NOTHING
from support.simulated import wrong
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.memory.layout import pixel_shape
from texelcheck.expected.results.baseline import NO_BASELINE, Globs, parse_baseline
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.spec.names import parse_name
from texelcheck.fixtures.gl.trace import Called
from texelcheck.fixtures.plugin.worker import in_shard
from texelcheck.fixtures.result import Incident, RunResult
from texelcheck.tools.baselines.recording import record
from texelcheck.tools.findings import Analysis, find
from texelcheck.tools.findings.cause import Cause
from texelcheck.tools.findings.experiments import Driver, Experiments

PIXELS = "RGBA8/RGBA/UNSIGNED_BYTE"
FLAT = ("2D",)


def ledger_of(names, *bugs):
    cases = [*map(parse_name, names)]
    return Ledger.merged([Ledger.of(cases, sim.driver(*bugs)(cases))])


def found(names, *bugs, **driver):
    ledger = ledger_of(names, *bugs)
    analysis = Analysis(NO_BASELINE.classify(ledger), incidents=driver.get("incidents"))
    return analysis.findings(analysis.causes(Experiments(ledger, Driver(sim.driver(*bugs), **driver))))


def crashes(when, symptom="SIGSEGV"):
    return lambda case: when(case) and Defect("crash", "robust.no-crash", symptom)


def test_keys_and_fields_that_do_not_matter_are_not_blamed():
    bug = wrong("wrong-values", lambda case: case.options.pack_skip_images and case.target != "2D")
    keys = "size=9x7x3/levels=2/level=1/blend=1/pack_alignment=8/pack_skip_images=2"
    [finding] = found([f"glGetTextureImage/3D/RG16F/BLUE/SHORT/{keys}"], bug)
    assert finding.checks[0] == f"glGetTexImage/3D/{PIXELS}/size=1x1x1/pack_skip_images=2"
    assert [each.trait for each in finding.conditions] == ["pack_skip_images", "target"]
    assert finding.confirmation == "confirmed"


@pytest.mark.parametrize("bug", [sim.SEVERAL[0], sim.SHORT_WITH_BUFFER, sim.SWAP, sim.ROUNDING])
def test_each_condition_has_a_check_that_fails_and_checks_that_pass(bug):
    run = sim.driver(bug)
    [finding] = find(NO_BASELINE.classify(sim.simulate(bug, targets=FLAT)), run)
    assert finding.conditions
    for each in finding.conditions:
        failing, *passing = run([*map(parse_name, (each.fails, *each.passes))])
        assert failing.defects and not any(verdict.defects for verdict in passing)


def test_sequences_that_differ_in_one_step_are_one_finding_and_others_are_not():
    bug = wrong("write-lost", lambda case: (case.options.steps or "").count("+"))
    names = [f"glGetTexImage/2D/{PIXELS}/steps={x}" for x in ("draw+clear", "draw+blit", "upload+copy")]
    assert sorted(each.count for each in found(names, bug)) == [1, 2]


def test_two_symptoms_that_need_the_same_of_different_calls_are_one_finding():
    def symptom(case):
        return "wrong-depth" if case.call == "glTexImage3D" else "wrong-size"

    names = [f"{call}/3D/{PIXELS}" for call in ("glTexImage3D", "glGetTextureSubImage")]
    bug = wrong(
        symptom, lambda case: case.target == "3D" and case.call in ("glTexImage3D", "glGetTextureSubImage")
    )
    assert len(found(names, bug)) == 1


def test_a_call_is_named_only_beside_others_that_were_tried():
    names = ["glGetTexImage/2D/DEPTH_COMPONENT16/COLOR_INDEX/UNSIGNED_BYTE"]
    [anywhere] = found(names, crashes(lambda case: case.format == "COLOR_INDEX"))
    assert "call=" not in anywhere.trigger and "any call" in anywhere.trigger
    [alone] = found(names, crashes(lambda case: case.call == "glGetTexImage"))
    assert "call=glGetTexImage (not glGetnTexImage, glGetnTexImageARB or glGetTextureImage)" in alone.trigger


def bytes_of(case):
    return math.prod(case.options.size or (1,)) * pixel_shape(case.format, case.type).group


def test_a_threshold_is_blamed_on_the_bytes_and_not_on_the_format():
    names = [f"glTexImage2D/2D/{each}/size=131x67" for each in (PIXELS, "RGBA32F/RGBA/FLOAT")]
    [finding] = found(names, crashes(lambda case: bytes_of(case) > 120_000))
    assert finding.title.endswith("when the image has over 120,000 bytes")


def test_a_threshold_of_one_extent():
    bug = wrong("wrong-values", lambda case: (case.options.size or (1,))[0] > 300)
    [finding] = found([f"glGetTexImage/2D/{PIXELS}/size=515x259"], bug)
    assert finding.title == "Texels are read wrongly when the width is 301 or more"


@pytest.mark.parametrize(
    ("key", "fails", "words"),
    [
        ("buffer_offset", lambda offset: offset and offset % 4, "is not a multiple of 4"),
        ("pack_skip_rows", lambda rows: rows >= 21, "is 21 or more"),
    ],
)
def test_numbers_get_their_rule(key, fails, words):
    bug = wrong("wrong-values", lambda case: fails(getattr(case.options, key)))
    [finding] = found([f"glGetTexImage/2D/RG16/RG/UNSIGNED_SHORT/{key}=42"], bug)
    assert finding.title == f"Texels are read wrongly when {key} {words}"


def test_what_comes_and_goes_is_one_finding_with_no_trigger():
    turns = count()
    bug = wrong("wrong-values", lambda case: case.options.buffer_offset is not None and next(turns) % 17 == 0)
    [finding] = find(NO_BASELINE.classify(sim.simulate(bug, targets=FLAT)), sim.driver(bug))
    assert (finding.confirmation, finding.conditions) == ("comes and goes", ())
    assert finding.title == "Texels are read wrongly now and then, and the cause is not located"


def test_crashes_that_do_not_happen_again_are_one_finding_and_blame_no_check():
    late = [
        crashes(lambda case: case.internal_format == "R8", "SIGBUS"),
        crashes(lambda case: case[4] == "BYTE"),
    ]
    ledger = sim.simulate(*late, targets=FLAT)
    [finding] = find(NO_BASELINE.classify(ledger), sim.driver())
    assert finding.title == "The driver crashes in checks that pass alone, and the cause is not located"
    assert (finding.confirmation, finding.nearest_passing) == ("not seen again", "")


class Printing(dict):
    """Incidents, by a function of the case."""

    def __init__(self, names, text):
        self.text = text
        super().__init__({name: self.get(name) for name in names})

    def get(self, name):
        return Incident(name, "crash", "SIGABRT", "", f"noise\npython3: {self.text(parse_name(name))}\n")


def test_what_the_driver_printed_tells_crashes_apart():
    names = [
        f"glGetTexImage/2D/{PIXELS}/blend=1",
        "glTexImage3D/3D/R8/RED/BYTE",
        "glTexImage3D/3D/R16/RED/BYTE",
    ]
    bug = crashes(lambda case: case.options.blend or case.target == "3D", "SIGABRT")
    [one] = found(names, bug, incidents=Printing(names, lambda case: "Assertion `a' failed."))
    assert (one.count, one.printed) == (3, "Assertion `a' failed.")
    two = found(names[1:], bug, incidents=Printing(names[1:], lambda case: f"no {case.internal_format}"))
    assert sorted(each.printed for each in two) == ["no R16", "no R8"]


def test_the_call_that_it_died_in_is_in_the_title():
    bug = crashes(lambda case: case.options.generate_mipmap)
    name = f"glGetTexImage/2D/{PIXELS}/levels=all/generate_mipmap=1"
    [finding] = found([name], bug, calls=lambda case: [Called("glGenerateMipmap", (), 1)])
    assert finding.title.startswith("The driver crashes (SIGSEGV) in glGenerateMipmap when")


def test_no_experiment_runs_what_is_skipped_or_known_to_crash():
    names, bug = (
        ["glGetTexImage/3D/R8/RED/BYTE/blend=1"],
        wrong("wrong-values", lambda case: case.options.blend),
    )
    known = parse_baseline("[It crashes]\nsymptoms: crash/SIGSEGV\nmay fail: target=2D\n")
    assert "/2D/" in found(names, bug)[0].checks[0]
    assert "/3D/" in found(names, bug, baselines=(known,))[0].checks[0]
    assert "/3D/" in found(names, bug, skips=Globs(["*/2D/*"]))[0].checks[0]


def test_the_budget_goes_to_crashes_first_and_the_rest_says_that_it_is_not_confirmed():
    bugs = [crashes(lambda case: case.options.pack_row_length == 7), sim.SWAP]
    ledger = sim.simulate(*bugs, targets=FLAT)
    analysis, experiments = (
        Analysis(NO_BASELINE.classify(ledger)),
        Experiments(ledger, Driver(sim.driver(*bugs))),
    )
    experiments.budget = 10
    findings = analysis.findings(analysis.causes(experiments))
    assert {each.severity: each.confirmation for each in findings} == {
        "crash": "confirmed",
        "value": "not tried",
    }


def described(findings):
    return {each.id: (each.count, each.symptoms, each.checks[0]) for each in findings}


@pytest.fixture(scope="module")
def several():
    ledger = sim.simulate(*sim.SEVERAL, targets=FLAT)
    return ledger, find(NO_BASELINE.classify(ledger), sim.driver(*sim.SEVERAL))


def test_a_baseline_changes_no_finding(several):
    ledger, plain = several
    wide = parse_baseline("[Everything]\nsymptoms: */*\nmay fail: call=*\n", given=True)
    for baseline in (wide, replace(record(ledger, NOTHING.rows_of([]), NO_BASELINE), given=True)):
        findings = find(baseline.classify(ledger), sim.driver(*sim.SEVERAL))
        assert described(findings) == described(plain) and all(each.known for each in findings)


def test_merged_shards_have_the_findings_of_one_run(several):
    ledger, whole = several
    stored = []
    for shard in (1, 2, 3):
        cases = in_shard(sim.cases(0, FLAT), shard, 3)
        part = Ledger.merged([Ledger.of(cases, sim.driver(*sim.SEVERAL)(cases))])
        causes = Analysis(NO_BASELINE.classify(part)).causes(
            Experiments(part, Driver(sim.driver(*sim.SEVERAL)))
        )
        stored += json.loads(json.dumps([each.to_json() for each in causes]))
    merged = Analysis(NO_BASELINE.classify(ledger)).findings([*map(Cause.from_json, stored)])
    assert described(merged) == described(whole)


@pytest.mark.parametrize(("version", "is_named"), [("4.6 Mesa 99.0.1", True), ("4.6 Acme 1.0", False)])
def test_a_defect_of_another_mesa_release_is_named_and_not_excused(version, is_named):
    ledger = sim.simulate(sim.DOES_NOTHING[0], targets=FLAT)
    result = RunResult(ledger, NOTHING, NO_BASELINE, (GPU._replace(version=version),))
    [finding] = Analysis.of(result).findings([])
    assert finding.title.startswith("glGetnTexImage and glGetnCompressedTexImage write nothing") == is_named
    assert finding.reason.startswith("Known from another release of Mesa.") == is_named
    assert (finding.known, result.exit_code) == (False, 1)


def test_a_skipped_neighbour_shows_nothing():
    name, failed = (
        f"glGetTexImage/2D/{PIXELS}/blend=1",
        Verdict((), (Defect("value", "a.b", "wrong-values"),)),
    )

    def run(cases):
        return [failed if case.options.blend else Verdict((), skipped="no") for case in cases]

    [finding] = find(NO_BASELINE.classify(Ledger.of([parse_name(name)], [failed])), run)
    assert finding.conditions == ()


@pytest.mark.parametrize("seed", range(int(os.environ.get("TEXELCHECK_TEST_SEEDS", 2))))
def test_any_check_can_be_looked_into(seed, quick_tier):
    """Every case on the way must have a name that parses, and the model must raise on none."""
    contexts, cases = quick_tier
    chance = random.Random(seed)
    for case in chance.sample(cases, 20):
        share, severity = chance.choice([0.2, 0.7]), chance.choice(["crash", "value", "error"])
        failed = Verdict(("a.b",), (Defect(severity, "a.b", "wrong-values"),))

        def run(asked, case=case, share=share, failed=failed):
            assert [parse_name(each.name) for each in asked] == asked
            fails = (x == case or random.Random(x.name).random() < share for x in asked)
            return [failed if each else Verdict(("a.b",)) for each in fails]

        ledger = Ledger.of([case], [failed])
        analysis = Analysis(NO_BASELINE.classify(ledger))
        [finding] = analysis.findings(analysis.causes(Experiments(ledger, Driver(run, contexts=contexts))))
        assert run([parse_name(finding.checks[0])]) == [failed]


@pytest.fixture(scope="module")
def quick_tier():
    """One check of each kind, so that the rare ones are drawn too."""
    contexts = pinned_contexts(RELEASES[0])
    kinds = {(x.call, x.target, *x.options.given): x for x in cases_of("quick", contexts)}
    return {each.profile: each for each in contexts}, [*kinds.values()]
