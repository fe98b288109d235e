"""Feature grammars: parsing with symbols that run detectors."""

from eden.engines.features import checks, grammar, parser, results, sentences, showing, symbols

__all__ = ["checks", "grammar", "parser", "results", "sentences", "showing", "symbols"]
