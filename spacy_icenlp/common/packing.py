"""Trained tables as compressed MessagePack."""

import zlib
from typing import Any

import srsly
from isal import isal_zlib

from .errors import InputError


def pack(table: Any) -> bytes:
    return zlib.compress(srsly.msgpack_dumps(table), 6)


def unpack(data: bytes, name: str) -> Any:
    try:
        # It inflates in a third of zlib's time, which is much of a load; zlib packs tighter.
        return srsly.msgpack_loads(isal_zlib.decompress(data))
    except (isal_zlib.error, ValueError) as error:  # type: ignore[misc]  # Its stub is wrong.
        raise InputError(name, None, f"the file is damaged ({error})") from None
