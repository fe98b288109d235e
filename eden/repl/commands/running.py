"""Commands for help, settings, and seeing how things run."""
