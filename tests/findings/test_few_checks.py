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
    assert [each.count for each in found] == [2, 1]
    assert found[0].title == "The driver dies (SIGSEGV) with a huge offset"


def test_a_crash_goes_with_the_missed_error_that_lets_it_happen():
    rule = "error.upload-aspect"
    refusal = Verdict(("error.nothing-written", rule))
    missed = refusal._replace(defects=(Defect("error", rule, "missing-INVALID_OPERATION"),))
    verdicts = {f"glTexImage2D/2D/STENCIL_INDEX8/RGB/{type}": missed for type in sim.TYPES}
    verdicts |= {f"glTexImage2D/2D/DEPTH_COMPONENT16/RGB/{type}": refusal for type in sim.TYPES}
    [finding] = findings({**verdicts, "glTexImage2D/2D/STENCIL_INDEX8/RGB/UNSIGNED_SHORT_5_6_5": CRASHED})
    assert finding.title.startswith("INVALID_OPERATION is not raised")
    assert finding.title.endswith("and the driver dies (SIGSEGV)")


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


def test_one_call_on_one_target_is_one_finding_with_any_symptom():
    call = "glTextureSubImage3D/CUBE_MAP"
    verdicts = {f"{call}/{PIXELS}/region=1x1x{depth}": PASSED for depth in (1, 2, 3)}
    verdicts[f"{call}/{PIXELS}/region=2x2x2"] = CRASHED
    verdicts |= {f"{call}/{PIXELS}/unpack_row_length={length}": failed("wrong-face") for length in (7, 9)}
    assert [each.count for each in findings(verdicts)] == [3]


def test_a_trigger_that_rests_on_a_shape_names_the_call_and_target():
    upload = f"glTexImage3D/CUBE_MAP_ARRAY/{PIXELS}"
    [finding] = findings({f"{upload}/size=4x4x6": CRASHED, f"{upload}/size=2x2x6": PASSED})
    assert finding.title.startswith("The driver dies (SIGSEGV) by glTexImage3D on CUBE_MAP_ARRAY")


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


@pytest.mark.parametrize(("internal_format", "count"), [("RG16", 1), ("RGBA8", 2)])
def test_failures_in_one_format_are_one_finding_only_if_few_checks_have_it(internal_format, count):
    texture = f"2D/{internal_format}/RGBA/UNSIGNED_SHORT"
    verdicts = {f"glGetTexImage/{texture}/pack_skip_rows={rows}": PASSED for rows in range(1, 30)}
    verdicts[f"glGetTexImage/{texture}/scissor_test=1"] = failed("wrong-values")
    verdicts[f"glGetTexImage/{texture}/filled_by=draw"] = failed("stored-wrong-values", "history.draw")
    assert len(findings(verdicts)) == count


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
