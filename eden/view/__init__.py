"""The model as it is shown to a person."""
