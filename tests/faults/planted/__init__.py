"""Defects that the suite must catch, a module for each kind."""

from . import (
    among_known,
    cancelling,
    compressed_errors,
    extensions,
    one_of_many,
    pixel_store,
    read_errors,
    real_sizes,
    reordering,
    shipping,
    texels,
    upload_errors,
)

_KINDS = (
    reordering,
    shipping,
    read_errors,
    real_sizes,
    upload_errors,
    compressed_errors,
    pixel_store,
    texels,
    cancelling,
    among_known,
    extensions,
    one_of_many,
)
FAULTS_BY_KIND = {module.__name__.rpartition(".")[2]: module.FAULTS for module in _KINDS}
FAULTS = [fault for faults in FAULTS_BY_KIND.values() for fault in faults]
