"""Where Mesa fails a call of EXT_direct_state_access, the fault is Mesa's: a correct driver passes."""

from faults.legal.direct_state_access import BY_ITS_TEXT
from texelcheck.expected.checks.calls import CALLS
from texelcheck.expected.results.ledger import Ledger

_OF_THE_SELECTOR = {"size", "bound", "selector", "object", "cube", "active_texture", "profile"}


def test_a_correct_driver_passes_on_every_target_and_face(bench, default_tier):
    checks = default_tier.take(default_tier.column("call").where(BY_ITS_TEXT.functions.__contains__))
    cases = [
        case
        for case in map(checks.case, range(len(checks)))
        if case.options.given.keys() <= _OF_THE_SELECTOR
        and case.options.profile == "compatibility"
        and (case.internal_format == "RGBA8" or not CALLS[case.call].has_pixels)
        and case.format in ("RGBA", "NONE")
        and case.type in ("UNSIGNED_BYTE", "NONE")
    ]
    ran = bench.run_under(BY_ITS_TEXT, Ledger.unjudged(cases))
    assert len(ran) > 300
    assert list(ran.names(ran.verdicts.where(lambda each: each.defects or each.skipped).nonzero()[0])) == []
