"""A baseline for one driver does not apply to the same driver on another device."""

import pytest

from texelcheck.expected.results.baseline import shipped_baseline
from texelcheck.tools.baselines.per_driver import new_driver

OLD, NEW = "4.6 (Core Profile) Mesa 22.3.6", "4.6 (Core Profile) Mesa 25.0.7-2~bpo12+1"
LLVM = "(LLVM 15.0.6, 256 bits)"


@pytest.mark.parametrize(
    ("version", "recorded", "other"),
    [
        (OLD, f"zink (llvmpipe {LLVM})", "zink (NVIDIA GeForce RTX 3060)"),
        (OLD, f"zink (llvmpipe {LLVM})", "zink (SwiftShader Device (Subzero))"),
        (
            NEW,
            f"zink Vulkan 1.4(llvmpipe {LLVM} (MESA_LLVMPIPE))",
            "zink Vulkan 1.4(AMD Radeon RX 6800 (RADV NAVI21) (MESA_RADV))",
        ),
        (OLD, f"virgl (LLVMPIPE {LLVM})", "virgl (Mesa Intel(R) UHD Graphics 620 (KBL GT2))"),
        (NEW, f"virgl (LLVMPIPE {LLVM})", "virgl (NVIDIA GeForce RTX 3060/PCIe/SSE2)"),
    ],
)
def test_a_shipped_baseline_is_only_for_the_stack_that_it_was_recorded_on(version, recorded, other):
    assert shipped_baseline(recorded, version)
    assert not shipped_baseline(other, version)


def test_a_recorded_driver_keeps_its_device_and_not_its_compiler():
    layered = new_driver("zink (NVIDIA GeForce RTX 3060)", OLD, [])
    assert layered.matches("zink (NVIDIA GeForce RTX 3060)", OLD)
    assert not layered.matches("zink (AMD Radeon RX 6800)", OLD)
    assert new_driver(f"llvmpipe {LLVM}", OLD, []).matches("llvmpipe (LLVM 17.0.1, 128 bits)", OLD)
