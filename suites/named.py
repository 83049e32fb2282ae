"""The test that a run adds when `--check` has a whole name. No other run collects it."""


def test_named_checks(checks, named_cases):
    """Whether or not a tier has them."""
    checks.run(case for case in named_cases if case.options.profile == checks.plan.capabilities.profile)
