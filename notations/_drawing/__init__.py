"""What DoNaLD and Scout share: turning figures and windows into a picture."""
