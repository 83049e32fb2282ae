"""The rules of sequences. A step that writes wrong texels breaks the rule of its action."""

# ruff: noqa: E501

from ..shared.rules import parse_rules

_TABLE = """
sequence.order | 2.1 | Commands take effect in the order in which they are given, with or without a flush.
sequence.threads | 5.3 | After a fence is waited for and the texture is bound again, a context sees what another thread did to it.
sequence.resolve | 18.3.1 | A resolve of samples that are all equal gives their value.
sequence.invalidate | 8.20, 17.4.4 | Invalidation loses only the texels that it names.
sequence.fence | 4.1.1 | A wait for a fence ends only when that is signalled, or the time is up.
sequence.persistent | 6.2 | A coherent mapping shows each side's writes to the other: the program's at once, the driver's after a fence.
state.neighbours | 2.1, 2.6.1.1 | A transfer changes no other object of the program, and takes none of its names.
"""

RULES = parse_rules(_TABLE)
