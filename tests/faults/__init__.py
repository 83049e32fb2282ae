"""Faults and legal variants, put between the suite and a real driver. tests/measure_faults.py scores them."""
