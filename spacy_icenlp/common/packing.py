"""Trained tables as compressed MessagePack."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from isal import isal_zlib
from srsly import msgpack

from .errors import InputError

# MessagePack's first byte of a short list; and of a byte string, with the size of its length.
_SHORT_LIST = 0x90
_BYTE_STRINGS = {0xC4: 1, 0xC5: 2, 0xC6: 4}


def pack(table: Any) -> bytes:
    return zlib.compress(msgpack.dumps(table, use_bin_type=True), 6)


def read_msgpack(data: bytes, lists: bool = True) -> Any:
    """`srsly.msgpack_loads` turns the garbage collector on, or after an error leaves it off."""
    return msgpack.loads(data, raw=False, use_list=lists)


def unpack(data: bytes, name: str, lists: bool = True) -> Any:
    """Without `lists`, sequences come back as tuples."""
    with _reading(name):
        # It inflates in a third of zlib's time, which is much of a load; zlib packs tighter.
        return read_msgpack(isal_zlib.decompress(data), lists)


def unpack_views(data: bytes, name: str) -> list[Any]:
    """The one value or the short list that was packed. Its byte strings are views, not copies."""
    with _reading(name):
        whole = isal_zlib.decompress(data)
        is_list = whole[0] & 0xF0 == _SHORT_LIST
        items, end = [], int(is_list)
        for _ in range(whole[0] - _SHORT_LIST if is_list else 1):
            item, end = _item_at(whole, end)
            items.append(item)
        if end != len(whole):
            raise ValueError("its length is wrong")
        return items


def _item_at(whole: bytes, at: int) -> tuple[Any, int]:
    if size := _BYTE_STRINGS.get(whole[at]):
        start = at + 1 + size
        end = start + int.from_bytes(whole[at + 1 : start])
        return memoryview(whole)[start:end], end
    file = BytesIO(whole)
    file.seek(at)
    reader = msgpack.Unpacker(file, raw=False, read_size=1 << 16)
    return reader.unpack(), at + reader.tell()


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except (isal_zlib.error, msgpack.OutOfData, IndexError, ValueError) as error:  # type: ignore[misc]  # isal's stub is wrong.
        raise InputError(name, None, f"the file is damaged ({error})") from None
