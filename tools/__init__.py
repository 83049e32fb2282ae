"""The command line and the reports."""

from .. import fixtures  # noqa: F401 (it installs the old import paths, and limits numpy's threads)
