"""The parse as relation rules see it: marks on the words, from which they rebuild NPs and APs."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy
from spacy.attrs import IDX
from spacy.tokens import Doc, Span

from ..common.offsets import all_aligned
from ..common.words import sentence_indexes, word_forms
from ..parser.labels import FUNCTIONS_KEY, LINKS_KEY, PHRASES_KEY
from ..parser.links import is_format_1, read_link
from ..parser.spans import current_spans
from .names import NAME_CLASSES, name_class

# The mark that every word inside such a phrase or function has.
_CHUNK_MARKS = {"NP": "np", "AP": "ap"}
_FUNCTION_MARKS = {
    "SUBJ": "subject",
    "OBJ": "object",
    "COMP": "complement",
    "QUAL": "qualifier",
    "TIMEX": "time",
}
# `opens` and `head` are on the first word and the head of an NP or AP.
MARKS = (*_CHUNK_MARKS.values(), "opens", "head", *_FUNCTION_MARKS.values(), "list", *NAME_CLASSES)


class Item(NamedTuple):
    # `NP`, `AP`, or empty for a bare word.
    label: str
    start: int
    end: int
    head: int


def items(doc: Doc) -> Iterator[list[Item]]:
    """Each sentence as a rule that runs just after the rule `phrases` sees it."""
    chunks = {start: Item(label, start, end, head) for label, start, end, head in _chunks(doc)}
    for indexes in sentence_indexes(doc, word_forms(doc)):
        sentence: list[Item] = []
        for index in indexes:
            if not sentence or index >= sentence[-1].end:
                sentence.append(chunks.get(index) or Item("", index, index + 1, index))
        yield sentence


def word_marks(doc: Doc, forms: Sequence[str], bits: Mapping[str, int]) -> list[int]:
    """The `MARKS` of each token, given the bit for each."""
    marks = [0] * len(doc)
    opens, is_head = bits["opens"], bits["head"]
    for label, start, end, head in _chunks(doc):
        marks[start:end] = [bits[_CHUNK_MARKS[label]]] * (end - start)
        marks[start] |= opens
        marks[head] |= is_head
    for span in _labelled(doc, FUNCTIONS_KEY, _FUNCTION_MARKS):
        bit = bits[_FUNCTION_MARKS[span.label_]]
        for index in range(span.start, span.end):
            marks[index] |= bit
    for span in _labelled(doc, PHRASES_KEY, ["NPs", "APs"]):
        for index in range(span.start, span.end):
            marks[index] |= bits["list"]
    for index, form in enumerate(forms):
        if form[:1].isupper() and marks[index] & bits["np"]:
            marks[index] |= bits.get(name_class(form), 0)
    return marks


def _chunks(doc: Doc) -> Iterator[tuple[str, int, int, int]]:
    """The NPs and APs that are inside no other."""
    links = _labelled(doc, LINKS_KEY, _CHUNK_MARKS)
    if any(map(is_format_1, links[:1])):
        links = current_spans(doc, LINKS_KEY)
    offsets = [read_link(link).head or link.start_char for link in links]
    indexes = numpy.searchsorted(doc.to_array(IDX).astype(int), offsets, "right") - 1
    heads = {
        (link.start, link.end, link.label): head
        for link, head in zip(links, indexes.tolist(), strict=True)
    }
    reached = 0
    for span in _labelled(doc, PHRASES_KEY, _CHUNK_MARKS):
        if (start := span.start) >= reached:
            reached = span.end
            yield span.label_, start, reached, heads.get((start, reached, span.label), start)


def _labelled(doc: Doc, key: str, labels: Collection[str]) -> list[Span]:
    """Those of `current_spans` that have these labels. Checking only them takes half the time."""
    wanted = {doc.vocab.strings[label] for label in labels}
    # spaCy raises on a stale span that lies beyond the Doc's end.
    with suppress(IndexError):
        spans = [span for span in doc.spans.get(key, ()) if span.label in wanted]
        if all_aligned(doc, spans):
            return spans
    return [span for span in current_spans(doc, key) if span.label in wanted]
