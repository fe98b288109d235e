"""Tables of cases, written as text so that a new case is one more line of EDEN."""

import pytest


def table(names, text):
    """Parametrize a test. Columns are split at ` => `. A line that starts with `...` goes on from the one before."""
    rows = []
    for line in map(str.strip, text.strip().splitlines()):
        if line.startswith("..."):
            rows[-1] += line[3:]
        elif line:
            rows.append(line)
    cases = [pytest.param(*(cell.strip() for cell in row.split(" => ")), id=row[:70]) for row in rows]
    return pytest.mark.parametrize(names, cases)
