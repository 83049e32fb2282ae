"""Ways in which a correct driver may differ from Mesa. The suite must fail none of them."""

from . import direct_state_access, errors, open_points, precision, rounding, unspecified
from .drivers import OTHER_DRIVERS

_KINDS = (rounding, precision, unspecified, errors, open_points, direct_state_access)
VARIANTS_BY_KIND = {module.__name__.rpartition(".")[2]: module.VARIANTS for module in _KINDS}
VARIANTS = [variant for variants in VARIANTS_BY_KIND.values() for variant in variants]

__all__ = ["OTHER_DRIVERS", "VARIANTS", "VARIANTS_BY_KIND"]
