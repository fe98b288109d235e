"""Benchmarks: `python -m tests.benchmarks [NAME]...`, or `make bench`.

A suite is a module listed in `__main__.SUITES`. It has `NAMES`, and `report(names, runs)`, which prints its table.
"""
