"""How large a value may grow, and how deep calls may go."""

import math

# A value that doubles in a loop meets this within moments, and before it has taken all the memory.
MOST_ITEMS = 50_000_000
# Of a list's text. This leaves room to print and save the longest list of small numbers.
MOST_PRINTED = 250_000_000
# Making or printing an int this long takes about a second, and the time grows with the square of the length.
MOST_DIGITS = 200_000
MOST_BITS = math.ceil(MOST_DIGITS / math.log10(2))
# Python's frames. Some kinds of call use C's stack too, which on Python 3.11 overflows at about 40,000.
RECURSION_LIMIT = 24_000
# Calls take one or two frames each, so this many always fit.
SURE_CALLS = 10_000
# Of a list written out in source text, and so of one that is saved.
DEEPEST_LIST = 2_000

# The steps that one search may take, until the model sets `search_limit`.
SEARCH_LIMIT = 1_000_000
