"""What notations compute with: plain Python on plain values."""
