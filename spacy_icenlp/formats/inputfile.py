"""One input, as a reader sees it: its first bytes, and then all of it as bytes, text or lines."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import PurePath
from typing import Any

from ..common.errors import InputError
from ..common.spelling import repair_unicode
from ..common.textfile import decode_blocks, preview, split_lines
from .packed import GZIP_SUFFIX, unpack_gzip

# A text's sentences, each as the start and end of each of its tokens.
Segmenter = Callable[[str], list[list[tuple[int, int]]]]

_START_LENGTH = 4000
_HEAD_SIZE = 4 * _START_LENGTH
_XML_ENCODING = re.compile(r"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)""")


@dataclass
class InputFile:
    """It can be read once. Gzip is taken off first."""

    stored: Iterable[bytes]
    # What errors call it, and what output does.
    source: str
    name: str
    segment: Segmenter
    # From `--encoding`.
    encoding: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    # Whether the writer keeps this document, and so needs its `Markup`.
    is_kept: bool = False

    def __post_init__(self) -> None:
        self._rest = unpack_gzip(self._counted(), self.source)
        # How many bytes have been read, before any unpacking.
        self.stored_size = 0
        self._seen: list[bytes] = []

    def _counted(self) -> Iterator[bytes]:
        for block in self.stored:
            self.stored_size += len(block)
            yield block

    @property
    def suffix(self) -> str:
        return PurePath(self.source.lower().removesuffix(GZIP_SUFFIX)).suffix

    @cached_property
    def head(self) -> bytes:
        """The first bytes: 16,000, if there are so many."""
        size = 0
        for block in self._rest:
            self._seen.append(block)
            size += len(block)
            if size >= _HEAD_SIZE:
                break
        return b"".join(self._seen)[:_HEAD_SIZE]

    @property
    def is_all_in_head(self) -> bool:
        return len(self.head) < _HEAD_SIZE

    @cached_property
    def long_start(self) -> str:
        """The head, as well as it can be decoded."""
        return repair_unicode(preview(self.head, self.encoding))

    @property
    def start(self) -> str:
        """Its first 4,000 characters."""
        return self.long_start[:_START_LENGTH]

    @property
    def xml_encoding(self) -> str | None:
        """The encoding that an XML declaration names."""
        match = _XML_ENCODING.match(self.start)
        return match[1] if match else None

    def blocks(self) -> Iterator[bytes]:
        return chain(self._seen, self._rest)

    def text(self, declared: str | None = None) -> Iterator[str]:
        """In pieces, with `\\n` line ends. `declared` is the encoding that the document names."""
        return decode_blocks(self.blocks(), self.source, self.encoding, declared)

    def lines(self) -> Iterator[str]:
        """With their Unicode repaired, and without their ends."""
        return split_lines(self.text(), self.source)

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source, line, cause)
