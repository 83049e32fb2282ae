"""The controller gets the ledgers that a worker made, though each value is sent only once."""

import pickle

from support import simulated as sim
from texelcheck.expected.checks.case import Options
from texelcheck.expected.results.ledger import Ledger
from texelcheck.fixtures.plugin.transport import Receiver, Sender


def rows(ledger):
    return list(zip(ledger.names(), ledger.verdicts, strict=True))


def test_ledgers_arrive_whole_also_when_their_codes_outgrow_a_byte():
    first = sim.cases()[:2000]
    batches = [first, [], [first[0]._replace(options=Options(seed=seed)) for seed in range(300)], first]
    ledgers = [Ledger.of(cases, [sim.verdict(case, [sim.SWAP]) for case in cases]) for cases in batches]
    sender, receiver = Sender(), Receiver()
    for ledger in ledgers:
        packet = pickle.loads(pickle.dumps(sender.pack(ledger)))
        assert rows(receiver.unpack(packet)) == rows(ledger)
    assert not any(column.values for column in packet)
    assert rows(receiver.everything()) == rows(Ledger.concatenated(ledgers))
