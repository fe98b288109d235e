"""The EDEN language: text to tokens, to a syntax tree, to Python code objects."""
