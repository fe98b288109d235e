"""Commands that change the model, or take changes back."""
