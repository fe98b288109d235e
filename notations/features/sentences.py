"""Tokens, and what a detector gives."""

from typing import NamedTuple

from eden.values.errors import EdenError
from eden.values.kinds import Value
from eden.values.printing import type_and_value

Sentence = list[tuple[str | None, Value]]  # always closed by END, so that there is a next token to look at
END = (None, None)


class Finding(NamedTuple):
    confidence: float
    sentence: Sentence


def sentence_of(tokens: Value) -> Sentence:
    if type(tokens) is not list:
        raise EdenError(f"the tokens must be a list, not {type_and_value(tokens)}")
    sentence: Sentence = []
    for token in tokens:
        if type(token) is not list or len(token) != 2 or type(token[0]) is not str:
            raise EdenError(f"a token must be [atom name, value], not {type_and_value(token)}")
        sentence.append((token[0], token[1]))
    sentence.append(END)
    return sentence


def finding_of(result: Value) -> Finding | None:
    if type(result) is list and len(result) != 2:
        raise EdenError(f"its result must be a confidence or [confidence, tokens], not {type_and_value(result)}")
    confidence, tokens = result if type(result) is list else (result, [])
    sentence = sentence_of(tokens)
    if confidence is not None and not (type(confidence) in (int, float) and 0 <= confidence <= 1):
        raise EdenError(f"a confidence must be a number from 0 to 1, not {type_and_value(confidence)}")
    return Finding(confidence, sentence) if confidence else None
