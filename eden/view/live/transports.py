"""The two forms in which frames go to a tab.

A browser makes only six HTTP connections to a host, so six event streams would leave none for messages. WebSockets do
not count, and the page uses one. It only ever listens there, so sending text (RFC 6455) is all that is needed here.
"""

import base64
import hashlib
import struct

_HANDSHAKE_SUFFIX = b"258EAFA5-E914-47DA-95CA-C5AB0DC85B11"
_WHOLE_TEXT = 0x81


def as_event(text: bytes) -> bytes:
    return b"data: " + text + b"\n\n"


def as_websocket_message(text: bytes) -> bytes:
    if len(text) < 126:
        return struct.pack("!BB", _WHOLE_TEXT, len(text)) + text
    if len(text) < 2**16:
        return struct.pack("!BBH", _WHOLE_TEXT, 126, len(text)) + text
    return struct.pack("!BBQ", _WHOLE_TEXT, 127, len(text)) + text


def websocket_acceptance(key: str) -> str:
    digest = hashlib.sha1(key.strip().encode() + _HANDSHAKE_SUFFIX, usedforsecurity=False).digest()
    return base64.b64encode(digest).decode()
