"""A document's DOCTYPE, checked against limits and rewritten so that it names no other file.

Where a DTD is left unread, Expat drops an unknown entity from an attribute without a word.
With the rewritten DOCTYPE it has all the declarations, and so every such entity is an error.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple
from xml.parsers import expat

from .entities import PREDEFINED, menota_entities, standard_entities
from .feeding import MAX_MARKUP_SIZE, Feeder

MAX_ENTITIES = 5_000
MAX_ENTITY_DEPTH = 16
MAX_ENTITY_LENGTH = 100_000
MAX_DEFAULTS_LENGTH = 1_000

REFERENCE = re.compile(r"&([^\s#&;<>]+);")
_DECLARATION = re.compile(rb"\s*<\?xml\s[^<>]*\?>")
_BEFORE_DOCTYPE = re.compile(rb"(?:\s|<!--.*?-->|<\?.*?\?>)*+", re.DOTALL)
_PARAMETER_REFERENCE = re.compile(
    r"""(<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*')|%[^\s%;]+;""", re.DOTALL
)
_IN_LITERAL = {ord(char): f"&#{ord(char)};" for char in '&%"\n\r'}


class Prolog(NamedTuple):
    # All that was read, with the new DOCTYPE on as many lines as the old.
    start: bytes
    # The DOCTYPE for output: as it was written, less references to parameter entities.
    doctype: str
    # The length of each of the document's own entities, when it is expanded.
    lengths: dict[str, int]
    known: frozenset[str]
    # Those that are not declared, though the document's own entities refer to them.
    missing: list[str]


def read_prolog(blocks: Iterator[bytes], source: str) -> Prolog:
    """Takes blocks until the root element starts."""
    data = next(blocks)
    # The text is decoded already. Blank lines before the declaration are forgiven too.
    if declaration := _DECLARATION.match(data):
        data = b"\n" * declaration[0].count(b"\n") + data[declaration.end() :]
    reader = _PrologReader(source)
    with suppress(_RootStarts):
        reader.feed(data)
        for block in blocks:
            data += block
            if len(data) > MAX_MARKUP_SIZE:
                raise reader.fault(
                    f"no element starts within the limit of {MAX_MARKUP_SIZE:,} bytes"
                )
            reader.feed(block)
        reader.feed(b"", is_last=True)
    before = _BEFORE_DOCTYPE.match(data)
    start = before.end() if before else 0
    end = reader.doctype_end or start
    characters = reader.characters()
    declarations = [
        *(f'<!ENTITY {name} "{text.translate(_IN_LITERAL)}">' for name, text in reader.own.items()),
        *(f'<!ENTITY {name} SYSTEM "">' for name in reader.external),
        *(
            f'<!ENTITY {name} "{"".join(f"&#38;#{ord(char)};" for char in text)}">'
            for name, text in characters.items()
        ),
        *reader.attribute_lists,
    ]
    lines = "\n" * data.count(b"\n", start, end)
    doctype = f"<!DOCTYPE _ [{''.join(declarations)}{lines}]>".encode()
    written = data[start:end].decode()
    if not reader.attribute_lists:
        # Nothing needs them once entities are expanded, and lxml refuses a file that has them.
        written = _PARAMETER_REFERENCE.sub(r"\1", written)
    known = PREDEFINED.union(reader.own, reader.external, characters)
    inner = {name for text in reader.own.values() for name in REFERENCE.findall(text)}
    return Prolog(
        data[:start] + doctype + data[end:],
        written,
        reader.lengths,
        known,
        sorted(inner - known),
    )


class _RootStarts(Exception):  # noqa: N818
    pass


class _PrologReader(Feeder):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.own: dict[str, str] = {}
        self.external: list[str] = []
        self.lengths: dict[str, int] = {}
        self.attribute_lists: list[str] = []
        self.doctype_end = 0
        self._depths: dict[str, int] = {}
        self._count = 0
        self._attribute_list: list[str] = []
        self._defaults: list[str] = []
        self._names_dtd = self._is_menota = False
        parser = self.parser
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.EntityDeclHandler = self._declare
        parser.ExternalEntityRefHandler = self._pass_over
        parser.DefaultHandlerExpand = self._note_attribute_list
        parser.EndDoctypeDeclHandler = self._end_doctype
        parser.StartElementHandler = self._start_root

    def characters(self) -> dict[str, str]:
        if self._is_menota:
            return standard_entities() | menota_entities()
        return standard_entities() if self._names_dtd else {}

    def knows(self, entity: str) -> bool:
        return entity in PREDEFINED or entity in self.own

    def _declare(self, name: str, is_parameter: bool, text: str | None, *_: str | None) -> None:
        self._count += 1
        if self._count > MAX_ENTITIES:
            raise self.fault(f"more entities are declared than the limit of {MAX_ENTITIES:,}")
        if is_parameter:
            if text and re.search(r"%[^\s%;]+;", text):
                raise self.fault(f"the entity %{name}; nests parameter entities, beyond the limit")
        elif text is None:
            self.external.append(name)
        else:
            self.own[name] = text

    def _pass_over(
        self, context: str | None, _: str | None, address: str | None, *__: object
    ) -> int:
        """Takes the DTD to be empty. Expat would else ignore the declarations after it."""
        self._names_dtd = True
        self._is_menota |= "menota" in (address or "").lower()
        self.parser.ExternalEntityParserCreate(context).Parse(b" ", True)
        return 1

    def _note_attribute_list(self, token: str) -> None:
        if token == "<!ATTLIST" or self._attribute_list:
            self._attribute_list.append(token)
            if token.startswith(("'", '"')):
                self._defaults.append(token)
            elif token == ">":
                self.attribute_lists.append("".join(self._attribute_list).replace("\n", " "))
                self._attribute_list = []

    def _end_doctype(self) -> None:
        self.doctype_end = self.parser.CurrentByteIndex + 1
        for name in self.own:
            self._measure(name, ())
        if sum(map(self._expanded_length, self._defaults)) > MAX_DEFAULTS_LENGTH:
            limit = f"the limit of {MAX_DEFAULTS_LENGTH:,} characters"
            raise self.fault(f"the default values of attributes are longer than {limit}")

    def _measure(self, name: str, around: tuple[str, ...]) -> int:
        """Notes the entity's length, and gives how many levels of entities it is."""
        if name in around:
            raise self.fault(f"the entity &{name}; holds itself")
        if name not in self._depths and len(around) < MAX_ENTITY_DEPTH:
            inner = self.own.keys() & REFERENCE.findall(self.own[name])
            depths = [self._measure(other, (*around, name)) for other in sorted(inner)]
            self._depths[name] = 1 + max(depths, default=0)
            self.lengths[name] = self._expanded_length(self.own[name])
        if len(around) + self._depths.get(name, 1) > MAX_ENTITY_DEPTH:
            raise self.fault(f"entities are nested deeper than the limit of {MAX_ENTITY_DEPTH}")
        if self.lengths[name] > MAX_ENTITY_LENGTH:
            limit = f"the limit of {MAX_ENTITY_LENGTH:,} characters"
            raise self.fault(f"the entity &{name}; expands beyond {limit}")
        return self._depths[name]

    def _expanded_length(self, text: str) -> int:
        """With the references themselves, which take time even if they stand for nothing."""
        return len(text) + sum(self.lengths.get(name, 0) for name in REFERENCE.findall(text))

    def _start_root(self, _: str, attributes: dict[str, str]) -> None:
        self._is_menota |= any("menota.org" in value for value in attributes.values())
        raise _RootStarts
