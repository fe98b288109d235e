"""GIF, PNG and JPEG files, made ready to embed."""

import struct
from base64 import b64encode
from typing import NamedTuple

from eden.plugin import Node

from .attributes import area

_JPEG_FRAMES = frozenset(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}  # the markers of segments that give the size


class Image(NamedTuple):
    address: str  # a `data:` one
    width: float
    height: float

    def scaled(self, across: float, down: float) -> "Image":
        return Image(self.address, self.width * abs(across), self.height * abs(down))

    def centred_on(self, x: float, y: float) -> Node:
        place = area(x - self.width / 2, y - self.height / 2, self.width, self.height)
        return Node("image", (*place, ("preserveAspectRatio", "none"), ("href", self.address)))


def image_in(data: bytes) -> Image:
    """The kind is taken from the bytes, so nothing else is ever embedded. It may raise `ValueError`."""
    try:
        if data.startswith(b"\x89PNG\r\n\x1a\n"):
            kind, (width, height) = "png", struct.unpack_from(">II", data, 16)
        elif data.startswith((b"GIF87a", b"GIF89a")):
            kind, (width, height) = "gif", struct.unpack_from("<HH", data, 6)
        elif data.startswith(b"\xff\xd8\xff"):
            kind, (width, height) = "jpeg", _jpeg_size(data)
        else:
            raise ValueError("it is not a GIF, PNG or JPEG file")
    except struct.error:
        raise ValueError("it is cut short") from None
    return Image(f"data:image/{kind};base64,{b64encode(data).decode()}", width, height)


def _jpeg_size(data: bytes) -> tuple[int, int]:
    position = 2
    while True:
        marker, length = struct.unpack_from(">xBH", data, position)
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", data, position + 5)
            return width, height
        position += 1 if marker == 0xFF else 2 + length  # 0xFF is padding
