"""Compressed input, unpacked within a limit."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import chain

from ..common.errors import InputError
from . import limits

GZIP_SUFFIX = ".gz"

_GZIP_START = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_BLOCK_SIZE = 1 << 16


def unpack_gzip(blocks: Iterable[bytes], source: str) -> Iterator[bytes]:
    """The blocks, unpacked if they are gzip."""
    blocks = iter(blocks)
    head = b""
    for block in blocks:
        head += block
        if len(head) >= len(_GZIP_START):
            break
    blocks = chain([head], blocks)
    yield from _inflate(blocks, source) if head.startswith(_GZIP_START) else blocks


def _inflate(blocks: Iterable[bytes], source: str) -> Iterator[bytes]:
    member = zlib.decompressobj(_GZIP_WINDOW)
    packed = unpacked = 0
    for block in blocks:
        packed += len(block)
        # A whole block is unpacked before any of it is passed on, so that a bomb costs no tagging.
        data = bytearray()
        while block := block.lstrip(b"\0") if member.eof else block:
            if member.eof:
                member = zlib.decompressobj(_GZIP_WINDOW)
            room = limits.max_unpacked_size(packed) - unpacked - len(data)
            try:
                data += member.decompress(block, room + 1)
            except zlib.error as error:
                cause = f"the gzip file is damaged ({str(error).rpartition(': ')[2]})"
                raise InputError(source, None, cause) from None
            limits.check_unpacked_size(unpacked + len(data), packed, source)
            block = member.unused_data
        unpacked += len(data)
        for start in range(0, len(data), _BLOCK_SIZE):
            yield bytes(data[start : start + _BLOCK_SIZE])
    if not member.eof:
        raise InputError(source, None, "the gzip file is cut short")
