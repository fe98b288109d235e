"""How large a value may grow, and how deep calls may go."""

import math
import sys

# The longest list or string. One that doubles in a loop meets this in moments, before it has taken all the memory.
MOST_ITEMS = 50_000_000
# The most characters in a list's text. This leaves room to print and save the longest list of small numbers.
MOST_PRINTED = 250_000_000
# Making or printing an int this long takes about a second, and the time grows with the square of the length.
MOST_DIGITS = 200_000
MOST_BITS = math.ceil(MOST_DIGITS / math.log10(2))
# The most Python frames. In a browser they use up JavaScript's stack, and overflowing that is fatal.
RECURSION_LIMIT = 4_000 if sys.platform == "emscripten" else 24_000
# Calls take one or two frames each, so this many always fit.
SURE_CALLS = RECURSION_LIMIT * 5 // 12
# The deepest nesting of a list written out in source text, and so of one that is saved.
DEEPEST_LIST = 2_000

# The steps that one search may take, until the model sets `search_limit`.
SEARCH_LIMIT = 1_000_000
