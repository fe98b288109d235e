"""The syntax tree to Python code objects.

Code is built as `ast` nodes, and every Python name in it is ours, so no text of the user's can be
taken for Python. The names that it calls are those of `eden.language.runtime`.
"""
