"""How private names and white space are spelled."""

# With this before it, the name of anything in the library means the library's own, whatever the model has set.
PRIVATE = "__"
BLANKS = " \t\n\r\xa0\u202f\u200b\u2060\ufeff"  # with the no-break and zero-width spaces of pasted text
