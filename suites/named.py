"""The test that a run adds when `--check` has a whole name. No other run collects it."""

from texelcheck.fixtures.plugin.options import settings_of


def test_named_checks(checks, pytestconfig):
    """Whether or not a tier has them."""
    named = settings_of(pytestconfig).named
    checks.run(case for case in named if case.options.profile == checks.plan.capabilities.profile)
