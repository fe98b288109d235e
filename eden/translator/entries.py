"""Where an entry ends, and whether what has been typed so far can be run. The parser and the notation decide."""

import re
from itertools import islice

from eden.language.interpreter import next_statement, parse_only
from eden.language.lexer import SWITCH, SWITCH_LINE
from eden.language.parser import Parser
from eden.translator.cutting import cut_statement, without_marks
from eden.translator.notations import EDEN, ByCharacter
from eden.translator.saved_format import HEADING
from eden.translator.translator import Translator
from eden.values.errors import EdenError, UnfinishedError
from eden.values.source import Source
from eden.values.spelling import BLANKS

# The `;` supplied for an entry that lacks one. It has its own line, in case the entry ends with a comment.
_FORGIVEN_END = "\n;"
_MOST_ENDS_TRIED = 20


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
            elif line := SWITCH_LINE.search(source.text, position):
                position = line.start()
            else:
                return None if _is_open(translator, source.text, position, notation, ends_with_empty_line) else text
            switch = SWITCH.match(source.text, position)
            if switch is None:
                return text
            notation, position = switch[1], switch.end()
    except EdenError:
        return text


def first_missing_semicolon(text: str, notation: str) -> int | None:
    """The first line end at which a missing `;` must be supplied, as it is when lines are typed one by one."""
    source, position = Source(text, "entry"), 0
    while True:
        found = False
        if notation == EDEN:
            position, found = next_statement(text, position)
        elif line := SWITCH_LINE.search(text, position):
            position = line.start()
        else:
            return None
        if found:
            try:
                position = _statement_end(source, position)
            except EdenError:
                return _implied_semicolon_at(text, position)
        elif switch := SWITCH.match(text, position):
            notation, position = switch[1], switch.end()
        else:
            return None


def _implied_semicolon_at(text: str, start: int) -> int | None:
    """The first line end at which a `;` would finish the statement at `start`. A line indented further continues it."""
    first_line = text[text.rfind("\n", 0, start) + 1 : start]
    margin = len(first_line) - len(first_line.lstrip())
    breaks = re.compile(rf"\n(?=\n*[ \t]{{0,{margin}}}\S)").finditer(text, start)
    ends = (found.start() for found in islice(breaks, _MOST_ENDS_TRIED))
    return next((end for end in ends if _with_forgiven_end(text[start:end], 0)), None)


def statements_end(translator: Translator, source: Source, position: int, notation: str, limit: int) -> int:
    """Where the script's next line ends, or the later line on which its last statement does.

    Only a statement of EDEN that has begun before `limit` can go on past that.
    """
    text = source.text
    if text.startswith(HEADING, position):  # a saved model is put together as a whole
        return limit
    if switch := SWITCH.match(text, position):
        return switch.end()
    if notation == EDEN:
        end = _line_end(text, position)
        while True:
            start, found = next_statement(text, position)
            line_start = text.rfind("\n", 0, start) + 1
            if end <= start < len(text) and not text[line_start:start].strip():
                return line_start
            if not found:
                return _line_end(text, start)
            try:
                position = _statement_end(source, start)
            except EdenError:
                return len(text)
            end = _line_end(text, position)
    known = translator.notations.registered[notation]
    stop = line.start() if (line := SWITCH_LINE.search(text, position, limit)) else limit
    if isinstance(known, ByCharacter):
        return stop
    description = translator.switcher.description(known)
    while True:
        _, position = cut_statement(source, position, stop, description, translator.cache.blocks(description.blocks))
        if position >= stop or text[position - 1] == "\n":
            return position


def _line_end(text: str, position: int) -> int:
    return text.find("\n", position) + 1 or len(text)


def _statement_end(source: Source, start: int) -> int:
    parser = Parser(source, start)
    parser.statement()
    return parser.taken[-1].end


def _with_forgiven_end(text: str, start: int) -> str | None:
    """The text with a last `;` supplied, if it then parses. The `;` may end a statement, but not be an empty body."""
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
    blocks, source = translator.cache.blocks(description.blocks), Source(text + "\n", "entry")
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
