"""What Enter does."""

from collections.abc import Callable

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
        if is_complete(buffer.text):
            buffer.validate_and_handle()
            return
        line = buffer.document.current_line_before_cursor
        margin = line[: len(line) - len(line.lstrip())]
        goes_deeper = line.rstrip().endswith(("{", "(", "[")) or not margin
        buffer.insert_text("\n" + margin + (INDENT if goes_deeper else ""))

    @keys.add("}", filter=has_focus(DEFAULT_BUFFER))
    def close_a_brace(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        before = buffer.document.current_line_before_cursor
        if before.endswith(INDENT) and not before.strip():
            buffer.delete_before_cursor(len(INDENT))
        buffer.insert_text("}")

    return keys
