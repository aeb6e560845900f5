"""The parse as relation rules see it: marks on the words, from which they rebuild NPs and APs."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..common.words import sentence_indexes, word_forms
from ..parser.labels import FUNCTIONS_KEY, LINKS_KEY, PHRASES_KEY
from ..parser.realign import realign_parse
from .marks import Marks

# The mark that every word inside such a phrase or function has.
_CHUNK_MARKS = {"NP": "np", "AP": "ap"}
_SEQUENCE_MARKS = {"NPs": "sequence", "APs": "sequence"}
_FUNCTION_MARKS = {"SUBJ": "subject", "OBJ": "object", "COMP": "complement", "QUAL": "qualifier"}
# `opens` and `head` are on the first word and the head of an NP or AP.
PARSE_MARKS = ("opens", "head", "sequence", *_CHUNK_MARKS.values(), *_FUNCTION_MARKS.values())


class Item(NamedTuple):
    # `NP`, `AP`, or empty for a bare word.
    label: str
    start: int
    end: int
    head: int


def items(doc: Doc) -> Iterator[list[Item]]:
    """Each sentence as a rule that runs just after the rule `phrases` sees it."""
    opens, is_head, noun, adjective = 1, 2, 4, 8
    marks = ParseMarks({"opens": opens, "head": is_head, "np": noun, "ap": adjective}).of(doc)
    for indexes in sentence_indexes(doc, word_forms(doc)):
        sentence: list[Item] = []
        for index in indexes:
            mark = marks[index]
            if mark & opens or not mark or not sentence:
                label = "NP" if mark & noun else "AP" if mark & adjective else ""
                sentence.append(Item(label, index, index + 1, index))
            else:
                label, start, _, head = sentence[-1]
                sentence[-1] = Item(label, start, index + 1, index if mark & is_head else head)
        yield sentence


class ParseMarks:
    def __init__(self, bits: Mapping[str, int]) -> None:
        """`bits` has the bit for each of the `PARSE_MARKS` that is wanted."""
        self._chunks, self._sequences, self._functions = (
            {get_string_id(label): bits.get(mark, 0) for label, mark in marks.items()}
            for marks in (_CHUNK_MARKS, _SEQUENCE_MARKS, _FUNCTION_MARKS)
        )
        self._edges = bits.get("opens", 0), bits.get("head", 0)
        # Few links differ, so this stays small.
        self._distances: dict[int, int] = {}

    def of(self, doc: Doc) -> list[int]:
        """The marks of each token."""
        # Tokens may have been merged or split since the parser ran.
        with suppress(IndexError):
            return self._read(doc)
        realign_parse(doc)
        return self._read(doc)

    def _read(self, doc: Doc) -> list[int]:
        marks = Marks(doc)
        marks.read_heads(doc.spans.get(LINKS_KEY, ()), self._chunks, self._distances)
        marks.add(doc.spans.get(PHRASES_KEY, ()), self._sequences, self._chunks, *self._edges)
        if any(self._functions.values()):
            marks.add(doc.spans.get(FUNCTIONS_KEY, ()), self._functions, {}, 0, 0)
        return marks.values
