"""EDEN's values and operators, and the errors that every other layer raises."""
