"""Trained tables as compressed MessagePack."""

import zlib
from typing import Any

import srsly

from .errors import InputError


def pack(table: Any) -> bytes:
    return zlib.compress(srsly.msgpack_dumps(table), 6)


def unpack(data: bytes, name: str) -> Any:
    try:
        return srsly.msgpack_loads(zlib.decompress(data))
    except (zlib.error, ValueError) as error:
        raise InputError(name, None, f"the file is damaged ({error})") from None
