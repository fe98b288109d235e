import argparse
import compileall
from pathlib import Path

import eden
from eden.translator.packages import SHIPPED
from tests.benchmarks import (
    behaviour,
    classic,
    drawing_load,
    features,
    frames,
    machine,
    operands,
    prompt,
    rules,
    saving,
    scale,
    start_up,
    tables,
)

SUITES = (
    classic,
    operands,
    tables,
    start_up,
    scale,
    saving,
    prompt,
    frames,
    drawing_load,
    machine,
    behaviour,
    features,
    rules,
)


def main():
    known = [name for suite in SUITES for name in suite.NAMES]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description="Time eden, and check its answers.")
    parser.add_argument("names", metavar="NAME", nargs="*", help=f"any of {', '.join(known)} (default: all)")
    parser.add_argument("--runs", type=int, default=3, help="how many runs each median is taken from (default: 3)")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"there is no benchmark called {unknown[0]}; there are {', '.join(known)}")
    if options.runs < 1:
        parser.error("--runs must be 1 or more")
    # As an installed package is, even where Python has been told not to keep bytecode.
    for folder in (Path(eden.__file__).parent, SHIPPED):
        compileall.compile_dir(folder, quiet=1)
    for suite in SUITES:
        if chosen := [name for name in suite.NAMES if name in (options.names or known)]:
            suite.report(chosen, options.runs)


if __name__ == "__main__":
    main()
