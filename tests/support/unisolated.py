"""A plugin that runs the checks in pytest's own process, to measure what the driver process costs."""

import gc

from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures import plugin
from texelcheck.fixtures.contexts import open_contexts
from texelcheck.fixtures.isolation.executor import Executor
from texelcheck.fixtures.procedures.runner import Runner


class InProcess:
    def __init__(self, settings):
        self._opened = open_contexts(settings.request)
        self._sessions = {name: Runner(each.gl, each.capabilities) for name, each in self._opened.items()}
        self.contexts = tuple(each.info for each in self._opened.values())
        self.capabilities = {name: each.capabilities for name, each in self._opened.items()}
        self.incidents, self.remarks, self.presumed, self.gone = {}, [], 0, ""
        gc.freeze()  # as the driver process does

    def check(self, cases, baseline):
        profile = cases[0].options.profile  # a test has one
        self._opened[profile].make_current()
        return Ledger.of(cases, list(self._sessions[profile].run(cases)))

    def close(self):
        pass


# Only the executor of the checks has a lock; the one that traces findings afterwards stays as it is.
plugin.Executor = lambda settings, lock=None: InProcess(settings) if lock else Executor(settings)
