"""Commands that show the model, and change nothing."""
