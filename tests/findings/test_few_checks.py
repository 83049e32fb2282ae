"""Small suites fail in few checks, which some description always fits. Grouping must not trust that."""

import pytest

from support import simulated as sim
from texelcheck.expected.judging.verdict import Defect, Verdict
from texelcheck.expected.results.baseline import NO_BASELINE
from texelcheck.expected.results.facts import Facts
from texelcheck.expected.results.ledger import Ledger
from texelcheck.expected.results.pattern import Pattern
from texelcheck.expected.spec.names import parse_name
from texelcheck.tools.findings import find
from texelcheck.tools.findings.grouping import relations

PIXELS = "RGBA8/RGBA/UNSIGNED_BYTE"
PASSED = Verdict(("convert.normalized",))
CRASHED = Verdict(("robust.no-crash",), (Defect("crash", "robust.no-crash", "SIGSEGV"),))


def failed(symptom, rule="convert.normalized"):
    return Verdict((rule,), (Defect("value", rule, symptom),))


def ledger(verdicts):
    """Of a healthy run, and some checks more."""
    extra = Ledger.of([parse_name(name) for name in verdicts], list(verdicts.values()))
    return Ledger.merged([HEALTHY, extra])


def findings(verdicts):
    return find(NO_BASELINE.classify(ledger(verdicts)))


HEALTHY = sim.simulate(targets=("2D",))


def test_an_overflow_is_not_the_crash_of_another_call():
    found = findings(
        {
            f"glTexSubImage2D/2D/{PIXELS}/offset=2147483647x0/region=1x3": CRASHED,
            f"glTextureSubImage2D/2D/{PIXELS}/offset=2147483644x0/region=1x3": CRASHED,
            f"glTexSubImage2D/2D/{PIXELS}/offset=1x0/region=1x3": PASSED,
            f"glTextureSubImage2D/2D/{PIXELS}/offset=1x0/region=1x3": PASSED,
            f"glTextureSubImage3D/CUBE_MAP/{PIXELS}/offset=1x1x1/region=1x1x2": CRASHED,
            f"glTextureSubImage3D/CUBE_MAP/{PIXELS}/offset=1x1x0/region=1x1x2": PASSED,
        }
    )
    assert [(each.count, each.reach) for each in found] == [(1, "common"), (2, "invalid")]
    assert found[1].title == "The driver crashes (SIGSEGV) with a huge offset"


def crash_of_a_missed_error():
    rule = "error.upload-aspect"
    refused = Verdict(("error.nothing-written", rule))
    missed = refused._replace(defects=(Defect("error", rule, "missing-INVALID_OPERATION"),))
    verdicts = {}
    for type in sim.TYPES:
        verdicts[f"glTexImage2D/2D/STENCIL_INDEX8/RGB/{type}"] = missed
        verdicts[f"glTexImage2D/2D/STENCIL_INDEX8/STENCIL_INDEX/{type}"] = PASSED
        verdicts[f"glTexImage2D/2D/DEPTH_COMPONENT16/RGB/{type}"] = refused
        verdicts[f"glTexImage2D/2D/RGBA8/RGB/{type}"] = PASSED
    verdicts["glTexImage2D/2D/STENCIL_INDEX8/RGB/UNSIGNED_SHORT_5_6_5"] = CRASHED
    verdicts["glTexImage2D/2D/STENCIL_INDEX8/RGB/UNSIGNED_BYTE_3_3_2"] = missed
    return verdicts


def with_scissor_test(verdict_of):
    plain = (case for case in sim.cases(targets=("2D",)) if not case.options.given)
    return {case.but(scissor_test=True).name: verdict_of(case) or PASSED for case in plain}


def within_the_trigger():
    """Rounding that is always wrong, and by much for one type."""
    slight = Verdict(("convert.float",), (Defect("precision", "convert.float", "just-outside"),))
    wrong = failed("wrong-values")
    return with_scissor_test(
        lambda case: case.internal_format == "R16F" and (wrong if case.type == "FLOAT" else slight)
    )


def shared_conditions():
    """Each value of a key shows the defect in its own way."""
    symptoms = {7: failed("wrong-values"), 9: failed("partly-written")}
    cases = (case for case in sim.cases(targets=("2D",)) if case.options.pack_row_length)
    return {case.name: symptoms[case.options.pack_row_length] for case in cases if case.format == "RGB"}


def similar_triggers():
    """One key goes wrong for two unrelated conversions."""
    broken = {("R8", "RED", "BYTE"), ("RGBA16", "BGRA", "FLOAT")}
    return with_scissor_test(lambda case: case[2:5] in broken and failed("wrong-values"))


def one_condition_apart():
    """Two internal formats, whose checks name different rules."""
    broken = {"R8": failed("wrong-values", "upload.color"), "RGBA8": failed("wrong-values", "upload.depth")}
    return with_scissor_test(lambda case: case.format == "RED" and broken.get(case.internal_format))


def crash_in_a_broken_path():
    call = "glTextureSubImage3D/CUBE_MAP"
    verdicts = {f"{call}/{PIXELS}/region=1x1x{depth}": PASSED for depth in (1, 2, 3)}
    verdicts[f"{call}/{PIXELS}/region=2x2x2"] = CRASHED
    return verdicts | {
        f"{call}/{PIXELS}/unpack_row_length={length}": failed("wrong-face") for length in (7, 9)
    }


def levels_out_of_step():
    verdicts = {}
    for target in ("1D", "2D", "3D"):
        read = f"glGetTexImage/{target}/{PIXELS}/levels=all/level=1"
        upload = f"glTexImage{target}/{target}/{PIXELS}"
        names = (read, upload, f"{read}/level_order=descending", f"{upload}/previous=images")
        verdicts |= dict.fromkeys(names, PASSED)
    verdicts[f"glGetTexImage/1D/{PIXELS}/levels=all/level=1/level_order=descending"] = failed("wrong-values")
    changed = failed("other-image-changed", "upload.others-intact")
    return verdicts | {f"glTexImage3D/3D/{PIXELS}/previous=images": changed}


def same_rare_value(internal_format="RG16"):
    texture = f"2D/{internal_format}/RGBA/UNSIGNED_SHORT"
    verdicts = {f"glGetTexImage/{texture}/pack_skip_rows={rows}": PASSED for rows in range(1, 30)}
    verdicts[f"glGetTexImage/{texture}/scissor_test=1"] = failed("wrong-values")
    verdicts[f"glGetTexImage/{texture}/filled_by=draw"] = failed("stored-wrong-values", "history.draw")
    return verdicts


@pytest.mark.parametrize("relation", list(relations.RELATIONS), ids=lambda relation: relation.__name__)
def test_each_relation_has_a_defect_that_is_one_finding_only_with_it(relation, monkeypatch):
    verdicts = globals()[relation.__name__.lstrip("_")]()
    assert len(findings(verdicts)) == 1
    others = {each: widens for each, widens in relations.RELATIONS.items() if each is not relation}
    monkeypatch.setattr(relations, "RELATIONS", others)
    assert len(findings(verdicts)) > 1


def test_the_title_of_a_missed_error_names_the_crash_that_it_causes():
    [finding] = findings(crash_of_a_missed_error())
    assert finding.title.startswith("INVALID_OPERATION is not raised")
    assert finding.title.endswith("and the driver crashes (SIGSEGV)")


def test_levels_out_of_step_are_one_finding_however_they_came_about():
    verdicts = {}
    for target in ("1D", "2D", "3D"):
        read = f"glGetTexImage/{target}/{PIXELS}/levels=all/level=1"
        verdicts[read] = PASSED
        verdicts[f"{read}/level_order=descending"] = failed("wrong-values")
        verdicts[f"{read}/redefined=from_larger/redefined_levels=first"] = failed("wrong-values")
        upload = f"glTexImage{target}/{target}/{PIXELS}"
        verdicts[upload] = PASSED
        verdicts[f"{upload}/previous=images"] = failed("other-image-changed", "upload.others-intact")
    [finding] = findings(verdicts)
    assert finding.title.endswith("with levels defined out of step")


def test_a_trigger_that_rests_on_a_shape_names_the_call_and_target():
    upload = f"glTexImage3D/CUBE_MAP_ARRAY/{PIXELS}"
    [finding] = findings({f"{upload}/size=4x4x6": CRASHED, f"{upload}/size=2x2x6": PASSED})
    assert finding.title.startswith("The driver crashes (SIGSEGV) in glTexImage3D on CUBE_MAP_ARRAY")


def test_a_few_wrong_values_under_different_rules_stay_apart():
    verdicts = {}
    for call in ("glTexImage2D", "glTexSubImage2D"):
        upload = f"{call}/2D/STENCIL_INDEX8/STENCIL_INDEX/UNSIGNED_BYTE/profile=compatibility"
        verdicts[upload] = PASSED
        verdicts[f"{upload}/index_shift=2"] = failed("wrong-values", "upload.stencil")
    for type in ("FLOAT", "SHORT", "BYTE"):
        read = f"glGetTexImage/2D/COMPRESSED_RGB8_ETC2/RGBA/{type}"
        verdicts[read] = failed("wrong-values", "compressed.decode-etc2")
    assert [each.rules for each in findings(verdicts)] == [("compressed.decode-etc2",), ("upload.stencil",)]


def test_a_setting_that_breaks_depth_and_colour_differently_is_two_findings():
    skips = "/unpack_skip_rows=2"
    verdicts = {}
    for call in ("glTexImage2D", "glTexSubImage2D"):
        colour = f"{call}/2D/RGB16F/RGB/HALF_FLOAT"
        verdicts |= dict.fromkeys((colour + skips, f"{colour}/unpack_swap_bytes=1"), PASSED)
        verdicts[f"{colour}{skips}/unpack_swap_bytes=1"] = failed("wrong-values", "upload.color")
        for depth in (f"{call}/2D/DEPTH_COMPONENT16/DEPTH_COMPONENT/{type}" for type in ("INT", "SHORT")):
            verdicts |= dict.fromkeys((depth, depth + skips), PASSED)
            verdicts[f"{depth}/unpack_swap_bytes=1"] = failed("wrong-values", "upload.depth")
    assert [each.title.split(" wrongly")[0] for each in findings(verdicts)] == [
        "Depth is stored",
        "Uploaded texels are stored",
    ]


def test_failures_that_share_only_a_common_format_are_two_findings():
    assert len(findings(same_rare_value("RGBA8"))) == 2


def test_lost_precision_is_not_the_garbage_beside_it():
    verdicts = {}
    for type in sim.TYPES:
        for internal_format in ("RGBA8", "RGBA16"):
            upload = f"glTexImage2D/2D/{internal_format}/COLOR_INDEX/{type}/profile=compatibility"
            tight = failed("reduced-precision", "upload.color") if internal_format == "RGBA16" else PASSED
            verdicts[upload] = tight
            verdicts[f"{upload}/unpack_row_length=9"] = failed("wrong-values", "upload.color")
    assert [each.symptoms for each in findings(verdicts)] == [
        ("value/wrong-values",),
        ("value/reduced-precision",),
    ]


def test_a_title_does_not_list_the_offsets_that_happened_to_be_tried():
    read = f"glGetTextureSubImage/2D/{PIXELS}"
    verdicts = {f"{read}/offset={x}x1": failed("wrong-values") for x in range(5)}
    verdicts |= {f"{read}/offset={x}x0/region={width}x1": PASSED for x in range(4) for width in (1, 2)}
    [finding] = findings(verdicts | {f"{read}/region=1x1": PASSED, read: PASSED})
    assert "x1" not in finding.title and "offset" in finding.trigger


def test_a_title_leaves_out_a_key_that_has_its_default():
    def bug(case):
        return case.options.pack_swap_bytes and case.options.buffer_offset is None

    [finding] = find(NO_BASELINE.classify(sim.simulate(sim.wrong("wrong-values", bug), targets=("2D",))))
    assert finding.title == "Texels are read wrongly with pack_swap_bytes=1"


def test_rare_values_are_looked_up_in_the_order_of_the_run():
    names = [f"glTexImage2D/{target}/{PIXELS}/level={n}" for target in ("2D", "1D_ARRAY") for n in (1, 2, 3)]
    run = ledger(dict.fromkeys(names, PASSED))
    expected = [row for row, name in enumerate(run.names()) if name.endswith(("level=1", "level=3"))]
    assert len(expected) == 4
    assert Pattern.parse("level=1|3").select(Facts(run)).tolist() == expected
