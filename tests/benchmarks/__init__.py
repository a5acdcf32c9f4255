"""Measurements, run by hand: python -m tests.benchmarks.NAME. See docs/performance.md."""
