"""Whether what has been typed so far can be run. The parser and the notation's own cutting decide."""

from eden.language.interpreter import parse_only
from eden.language.lexer import SWITCH
from eden.translator.notations import EDEN, ByCharacter
from eden.translator.statements import BLANKS, cut_statement, without_marks
from eden.translator.switcher import NOTATION_LINE
from eden.translator.translator import Translator
from eden.values.errors import EdenError, UnfinishedError
from eden.values.source import Source

# On a line of its own, in case the entry ends with a comment.
_FORGIVEN_END = "\n;"


def finished_entry(translator: Translator, text: str, notation: str) -> str | None:
    """The text to run, with a missing last `;` supplied, or None if more is needed.

    Text with a mistake in it is finished, so that running it reports the mistake.
    """
    source, position = Source(text, "entry"), 0
    ends_with_empty_line = "\n" in source.text and not source.text.rpartition("\n")[2].strip()
    try:
        while True:
            if notation == EDEN:
                start = position
                try:
                    position, _ = parse_only(source, start)
                except UnfinishedError as error:
                    is_given_up = ends_with_empty_line and not error.in_block
                    return _with_forgiven_end(source.text, start) or (text if is_given_up else None)
            elif line := NOTATION_LINE.search(source.text, position):
                position = line.start()
            else:
                return None if _is_open(translator, source.text, position, notation, ends_with_empty_line) else text
            switch = SWITCH.match(source.text, position)
            if switch is None:
                return text
            notation, position = switch[1], switch.end()
    except EdenError:
        return text


def _with_forgiven_end(text: str, start: int) -> str | None:
    """A `;` may end a statement, but is never supplied as the empty body of one."""
    try:
        _, parser = parse_only(Source(text + _FORGIVEN_END, "entry"), start)
    except EdenError:
        return None
    return text + _FORGIVEN_END if parser and parser.last_empty_statement != parser.at - 1 else None


def _is_open(translator: Translator, text: str, position: int, name: str, ends_with_empty_line: bool) -> bool:
    notation = translator.notations.registered.get(name)
    if notation is None or isinstance(notation, ByCharacter):
        return False
    description = translator.switcher.description(notation)
    blocks, source = translator.shelf.blocks(description.blocks), Source(text + "\n", "entry")
    while position < len(source.text):
        statement, position = cut_statement(source, position, len(source.text), description, blocks)
        if statement.is_open and statement.text.strip(BLANKS):
            return statement.in_block or not ends_with_empty_line
        if position == len(source.text) and description.raw and statement.text.lstrip().startswith(description.raw):
            return _is_unfinished(without_marks(statement.text, description.raw))
    return False


def _is_unfinished(eden: str) -> bool:
    try:
        parse_only(Source(eden, "entry"), 0)
    except UnfinishedError as error:
        return error.in_block
    return False
