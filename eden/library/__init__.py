"""The built-in functions, a module per subject."""
