"""Opening the page in a graphical browser, if there is one."""

import os
import subprocess
import sys
import threading
from contextlib import suppress


def open_browser(address: str) -> None:
    has_screen = sys.platform in ("darwin", "win32") or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
    if not has_screen or os.environ.get("BROWSER") == "none":
        return
    # With no TERM, `webbrowser` passes over text browsers. In a session of its own, nothing can write on the prompt.
    variables = {name: value for name, value in os.environ.items() if name != "TERM"}
    command, nowhere = [sys.executable, "-I", "-m", "webbrowser", "-t", address], subprocess.DEVNULL
    with suppress(OSError):
        opener = subprocess.Popen(
            command, stdin=nowhere, stdout=nowhere, stderr=nowhere, env=variables, start_new_session=True
        )
        threading.Thread(target=opener.wait, daemon=True).start()
