"""The benchmark at national scale. `python -m benchmarks.national --help` says how to run it.

A part is any module here with `measure(bench: Bench) -> Iterator[Figure]`. `harness.py` has what it works with.
"""
