"""The one place where users' files are decoded."""

import codecs
from pathlib import Path
from typing import NamedTuple

from .errors import InputError
from .spelling import repair_unicode


class Source(NamedTuple):
    """A file's text, with the name that errors should give it."""

    name: str
    text: str


def read_text(path: str | Path, encoding: str | None = None) -> str:
    """A file's text, with `\\n` line ends and no byte-order mark."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(str(path), None, error.strerror or "cannot be read") from None
    if encoding is None and data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode("cp1252")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def read_source(path: str | Path, encoding: str | None = None) -> Source:
    """A lexicon, rule or training file, with its Unicode repaired."""
    return Source(str(path), repair_unicode(read_text(path, encoding)))
