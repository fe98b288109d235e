"""The shipped notations, a folder each. A wheel holds them in here, and a checkout in `notations/` beside `eden/`."""

import os

if not any(name[0] != "_" for name in os.listdir(__path__[0])):
    __path__[:] = [os.path.join(os.path.dirname(os.path.dirname(__path__[0])), "notations")]
