"""The live page: a server on loopback, and what it shows of a model."""
