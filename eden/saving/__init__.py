"""Saving a model as a script, and rebuilding it from one."""
