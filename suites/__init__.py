"""The test plan. A test states a whole product of cases, and tiers.py says how much of it each tier takes."""

from texelcheck import expected  # noqa: F401 (it installs the old import paths)
