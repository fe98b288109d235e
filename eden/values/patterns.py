"""Regular expressions as EDEN models write them: Perl's, as far as Python has them, with POSIX classes."""

import re
import warnings
from functools import lru_cache

from eden.values.errors import EdenError
from eden.values.printing import short_literal

# Python's \w leaves out the marks that accents and the vowels of many scripts are written with.
MARKS = "\u0300-\u036f\u0483-\u0487\u0591-\u05bd\u064b-\u065f\u0900-\u0963\u0981-\u0df3\u0e31-\u0ecd\u3099\u309a"
NAME_PATTERN = rf"[^\W\d][\w{MARKS}]*"  # a name in EDEN
STRING_PATTERN = r'"(?:[^"\\]++|\\[\s\S])*+"'
CHAR_PATTERN = r"'(?:\\[0-7]{1,3}|\\[\s\S]|[^'\\])?'"
_POSIX_CLASSES = {
    "alnum": "A-Za-z0-9",
    "alpha": "A-Za-z",
    "ascii": r"\x00-\x7f",
    "blank": r" \t",
    "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "mark": MARKS,  # not one of POSIX's
    "print": " -~",
    "punct": r"!-/:-@\[-`{-~",
    "space": r" \t\n\r\f\v",
    "upper": "A-Z",
    "word": "A-Za-z0-9_",
    "xdigit": "0-9A-Fa-f",
}
_ESCAPE_OR_CLASS = re.compile(r"\\.|\[:(" + "|".join(_POSIX_CLASSES) + r"):\]", re.DOTALL)
_LEADING_FLAGS = re.compile(r"(?:\(\?[aimsux]+\))*")


@lru_cache(maxsize=512)
def compile_pattern(pattern: str, before: str = "", after: str = "") -> re.Pattern[str]:
    """Compile a model's pattern. `before` and `after` are assertions that must hold at the two ends of a match."""
    translated = _ESCAPE_OR_CLASS.sub(lambda found: _POSIX_CLASSES.get(found[1]) or found[0], pattern)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Python warns of sets such as [[a] that Perl takes plainly
            compiled = re.compile(translated)
            if not before and not after:
                return compiled
            body = _LEADING_FLAGS.sub("", translated, count=1) + ("\n" if compiled.flags & re.VERBOSE else "")
            return re.compile(f"{before}(?:{body}){after}", compiled.flags)
    except (re.error, OverflowError, RecursionError, ValueError) as error:
        raise EdenError(f"{short_literal(pattern)} is a bad pattern: {error}") from None
