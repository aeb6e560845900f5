"""The shipped rules, compiled ahead of time, since that is a quarter of a load.

`make precompile` writes the files. They serve only the very text that they were made from, so a
changed rule applies at once. They belong to the code: no saved pipeline has them.
"""

import sys
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..common.packing import pack, unpack
from ..common.textfile import Source

FOLDER = Path(__file__).parent / "data"


def _path(kind: str) -> Path:
    return FOLDER / f"precompiled-{kind}.msgpack.z"


def _digest(sources: Iterable[Source]) -> str:
    # The tables have machine words.
    texts = [sys.byteorder, *(source.text for source in sources)]
    return sha256("\0".join(texts).encode("utf-8", "surrogatepass")).hexdigest()


def read_precompiled(kind: str, sources: Iterable[Source]) -> tuple[Any, ...] | None:
    """The fields that were compiled from these sources, if they are the ones stored."""
    path = _path(kind)
    digest, fields = unpack(path.read_bytes(), str(path), lists=False)
    return fields if digest == _digest(sources) else None


def write_precompiled(kind: str, sources: Iterable[Source], fields: tuple[Any, ...]) -> None:
    _path(kind).write_bytes(pack((_digest(sources), fields)))
