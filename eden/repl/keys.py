"""What Enter and Tab do."""

import os
from collections.abc import Callable

from prompt_toolkit.buffer import CompletionState
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

INDENT = "  "


def entry_keys(is_complete: Callable[[str], bool]) -> KeyBindings:
    keys = KeyBindings()

    # Without the filter, Enter could not end a search of the history.
    @keys.add("enter", filter=has_focus(DEFAULT_BUFFER))
    def submit_or_open_a_line(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None  # Enter only takes the choice from the menu
            return
        if is_complete(buffer.text):
            buffer.validate_and_handle()
            return
        line = buffer.document.current_line_before_cursor
        margin = line[: len(line) - len(line.lstrip())]
        goes_deeper = line.rstrip().endswith(("{", "(", "[")) or not margin
        buffer.insert_text("\n" + margin + (INDENT if goes_deeper else ""))

    @keys.add("tab", filter=has_focus(DEFAULT_BUFFER))
    def indent_or_complete(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state:
            buffer.complete_next()
            return
        if not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(INDENT)
            return
        # Not left to the background, where keys that were typed ahead would overtake it.
        found = list(buffer.completer.get_completions(buffer.document, CompleteEvent(completion_requested=True)))
        endings = [each.text[-each.start_position :] for each in found]
        shared = os.path.commonprefix(endings)  # noqa: RUF071 (letter by letter is what is wanted)
        buffer.insert_text(shared)
        if len(found) > 1:
            for each in found:
                each.start_position -= len(shared)
            buffer.complete_state = CompletionState(buffer.document, found)

    @keys.add("}", filter=has_focus(DEFAULT_BUFFER))
    def close_a_brace(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        before = buffer.document.current_line_before_cursor
        if before.endswith(INDENT) and not before.strip():
            buffer.delete_before_cursor(len(INDENT))
        buffer.insert_text("}")

    return keys
