"""Giving text to Expat within limits, and putting its complaints in users' words."""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat

from ...common.errors import InputError

MAX_MARKUP_SIZE = 5_000_000

_BLOCK_LENGTH = 1 << 16
_CAUSES = {
    expat.errors.XML_ERROR_INVALID_TOKEN: (
        "a character that cannot stand here; in text, write & as &amp; and < as &lt;"
    ),
    expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT: "there is more after the root element's end",
    expat.errors.XML_ERROR_NO_ELEMENTS: "the file ends too early",
    expat.errors.XML_ERROR_UNBOUND_PREFIX: "a prefix has no xmlns declaration",
}
_REFERENCE = re.compile(rb"&([^\s#&;<>]+);")


def blocks_of(pieces: Iterable[str]) -> Iterator[bytes]:
    """The text in UTF-8, in blocks of about one size: Expat reads a cut tag again each time."""
    held = ""
    for piece in pieces:
        held += piece
        whole = len(held) - len(held) % _BLOCK_LENGTH
        for start in range(0, whole, _BLOCK_LENGTH):
            yield held[start : start + _BLOCK_LENGTH].encode("utf-8", "surrogatepass")
        held = held[whole:]
    yield held.encode("utf-8", "surrogatepass")


class Feeder:
    """An Expat parser. Expat opens nothing by itself: that would be its handlers' work."""

    def __init__(self, source: str, namespace_separator: str | None = None) -> None:
        self.source = source
        # Without interning, which would keep every name of a large file.
        self.parser = expat.ParserCreate("utf-8", namespace_separator, intern=None)
        self._size = 0
        self._unparsed = b""

    def fault(self, cause: str) -> InputError:
        return InputError(self.source, self.parser.CurrentLineNumber, cause)

    def feed(self, block: bytes, is_last: bool = False) -> None:
        self._size += len(block)
        self._unparsed += block
        try:
            self.parser.Parse(block, is_last)
        except expat.ExpatError as error:
            cause = self.explain(expat.errors.messages[error.code])
            raise InputError(self.source, error.lineno, cause) from None
        self._unparsed = self._rest()
        if len(self._unparsed) > MAX_MARKUP_SIZE:
            cause = f"a tag or comment is longer than the limit of {MAX_MARKUP_SIZE:,} bytes"
            raise self.fault(cause)

    def explain(self, message: str) -> str:
        if message == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
            names = (name.decode(errors="replace") for name in _REFERENCE.findall(self._rest()))
            if name := next((name for name in names if not self.knows(name)), None):
                return unknown_entity(name)
        return f"malformed XML: {_CAUSES.get(message, message)}"

    def knows(self, entity: str) -> bool:
        raise NotImplementedError

    def _rest(self) -> bytes:
        """From where the parser stands."""
        return self._unparsed[
            max(0, len(self._unparsed) - self._size + self.parser.CurrentByteIndex) :
        ]


def unknown_entity(name: str) -> str:
    return (
        f"the entity &{name}; is not declared in this file, and no DTD is fetched; "
        "declare it, or write the character itself"
    )
