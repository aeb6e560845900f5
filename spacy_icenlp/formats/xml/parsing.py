"""XML as a stream of events. Nothing is fetched or opened, and memory stays bounded."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from xml.parsers import expat

from ...common.errors import InputError
from .. import limits
from .doctype import REFERENCE, Prolog, read_prolog
from .feeding import Feeder, blocks_of, unknown_entity

# What entities may add to any stretch of a file: this, and ten times the stretch's own length.
MAX_EXPANSION = 1_000_000
_EXPANSION_RATE = 10

# No name or address holds it.
_SEPARATOR = "\x01"


@dataclass(slots=True, eq=False)
class Start:
    # Without its prefix.
    name: str
    namespace: str
    # The name as it was written.
    tag: str
    # By their names as written, `xmlns` among them.
    attributes: dict[str, str]
    line: int


@dataclass(slots=True)
class End:
    start: Start

    @property
    def name(self) -> str:
        return self.start.name


@dataclass(slots=True)
class Text:
    """Character data. One stretch of it may come as several events."""

    text: str
    line: int


@dataclass(slots=True)
class Other:
    """A comment, a processing instruction or the DOCTYPE, as markup."""

    markup: str


Event = Start | End | Text | Other


def parse(pieces: Iterable[str], source: str) -> Iterator[Event]:
    """The events of a decoded document, with its entities expanded. Raises InputError."""
    blocks = blocks_of(pieces)
    prolog = read_prolog(blocks, source)
    reader = _EventReader(source, prolog)
    for block in chain(blocks_of([prolog.start.decode("utf-8", "surrogatepass")]), blocks):
        yield from reader.read(block)
    yield from reader.read(b"", is_last=True)


def size_of(event: Event) -> int:
    """Roughly, in characters."""
    if isinstance(event, Start):
        return 20 + sum(map(len, event.attributes.values()))
    if isinstance(event, End):
        return 20
    return len(event.text if isinstance(event, Text) else event.markup)


@lru_cache(maxsize=1024)
def _split_name(name: str) -> tuple[str, str, str]:
    """The local name, the namespace and the name as written."""
    if _SEPARATOR not in name:
        return name, "", name
    namespace, local, *prefix = name.split(_SEPARATOR)
    return local, namespace, ":".join([*prefix, local])


class _EventReader(Feeder):
    def __init__(self, source: str, prolog: Prolog) -> None:
        super().__init__(source, _SEPARATOR)
        self._prolog = prolog
        self._events: list[Event] = []
        self._open: list[Start] = []
        self._declared: dict[str, str] = {}
        self._allowance = MAX_EXPANSION
        # Expat gives text a line or an entity at a time.
        self._texts: list[str] = []
        self._text_line = 0
        parser = self.parser
        parser.namespace_prefixes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.StartNamespaceDeclHandler = self._declare
        parser.ExternalEntityRefHandler = self._refuse_file
        parser.CommentHandler = lambda text: self._other(f"<!--{text}-->")
        parser.ProcessingInstructionHandler = lambda *parts: self._other(f"<?{' '.join(parts)}?>")
        if prolog.doctype:
            parser.EndDoctypeDeclHandler = lambda: self._other(prolog.doctype)

    def read(self, block: bytes, is_last: bool = False) -> list[Event]:
        if self._prolog.lengths:
            self._check_expansion(block.decode("utf-8", "replace"))
        self.feed(block, is_last)
        self._end_text()
        events, self._events = self._events, []
        return events

    def knows(self, entity: str) -> bool:
        return entity in self._prolog.known

    def explain(self, message: str) -> str:
        cause = super().explain(message)
        if cause.endswith(expat.errors.XML_ERROR_UNDEFINED_ENTITY) and self._prolog.missing:
            return unknown_entity(self._prolog.missing[0])
        unclosed = (expat.errors.XML_ERROR_TAG_MISMATCH, expat.errors.XML_ERROR_NO_ELEMENTS)
        if self._open and message in unclosed:
            cause += f"; <{self._open[-1].tag}> of line {self._open[-1].line} is still open"
        return cause

    def _check_expansion(self, text: str) -> None:
        self._allowance = min(self._allowance, MAX_EXPANSION) + _EXPANSION_RATE * len(text)
        for reference in REFERENCE.finditer(text):
            self._allowance -= self._prolog.lengths.get(reference[1], 0)
            if self._allowance < 0:
                line = self.parser.CurrentLineNumber + text.count("\n", 0, reference.start())
                cause = f"entities expand beyond the limit of {MAX_EXPANSION:,} characters"
                raise InputError(self.source, line, cause)

    def _declare(self, prefix: str | None, namespace: str | None) -> None:
        self._declared[f"xmlns:{prefix}" if prefix else "xmlns"] = namespace or ""

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._end_text()
        if len(self._open) == limits.MAX_DEPTH:
            raise limits.too_deep(self.source, self.parser.CurrentLineNumber)
        if attributes:
            attributes = {_split_name(key)[2]: value for key, value in attributes.items()}
        if self._declared:
            attributes, self._declared = self._declared | attributes, {}
        start = Start(*_split_name(name), attributes, self.parser.CurrentLineNumber)
        self._open.append(start)
        self._events.append(start)

    def _end(self, _: str) -> None:
        self._end_text()
        self._events.append(End(self._open.pop()))

    def _text(self, text: str) -> None:
        if not self._texts:
            self._text_line = self.parser.CurrentLineNumber
        self._texts.append(text)

    def _end_text(self) -> None:
        if self._texts:
            self._events.append(Text("".join(self._texts), self._text_line))
            self._texts = []

    def _other(self, markup: str) -> None:
        self._end_text()
        self._events.append(Other(markup))

    def _refuse_file(self, *_: str | None) -> int:
        cause = "an entity here stands for another file, which is never opened; put its text in"
        raise self.fault(cause)
