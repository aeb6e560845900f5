"""Character offsets, which outlast a merge or a split where token indexes do not.

A component that points at tokens stores their offsets, or keeps its spans in a group.
"""

import struct
from bisect import bisect_left
from collections.abc import Iterable, Sequence

import numpy
from spacy.attrs import IDX, LENGTH
from spacy.tokens import Doc, Span, SpanGroup, Token

from .packing import read_msgpack

# A span as spaCy serialises it, in a DocBin too.
_SPAN = struct.Struct(">QQQllll")
_FIELDS = ("id", "kb_id", "label", "start", "end", "start_char", "end_char")


def stored_spans(doc: Doc, key: str) -> list[Span]:
    """The spans of a group, if there is one, as they are: perhaps stale."""
    try:
        return list(doc.spans.get(key, ()))
    except IndexError:
        # spaCy will not hand out a span that a merge has left beyond the Doc's end.
        rows = read_msgpack(doc.spans[key].to_bytes())["spans"]
    spans = [doc[:0] for _ in rows]
    for span, row in zip(spans, rows, strict=True):
        for field, value in zip(_FIELDS, _SPAN.unpack(row), strict=True):
            setattr(span, field, value)
    return spans


def token_at(doc: Doc, offset: int) -> Token:
    """The token that holds a character, or that the character is the space after."""
    return doc[_first_from(doc, offset + 1) - 1]


def _first_from(doc: Doc, offset: int) -> int:
    return bisect_left(range(len(doc)), offset, key=lambda index: doc[index].idx)


def boundary(doc: Doc, offset: int) -> int:
    """The token index for a span's edge. A token that it cuts goes with its first word."""
    index = _first_from(doc, offset)
    if index:
        token = doc[index - 1]
        cut = offset - token.idx
        if cut < len(token) and not any(map(str.isalnum, token.text[:cut])):
            return index - 1
    return index


def is_aligned(span: Span) -> bool:
    """Whether a span's token indexes still give its characters."""
    doc, start, end = span.doc, span.start, span.end
    if end > len(doc):
        return False
    if start == end:
        return start == _first_from(doc, span.start_char)
    last = doc[end - 1]
    return doc[start].idx == span.start_char and last.idx + len(last) == span.end_char


def all_aligned(doc: Doc, spans: Iterable[Span]) -> bool:
    """`is_aligned` for a whole group, faster."""
    rows = doc.to_array([IDX, LENGTH]).reshape(-1, 2)
    starts, ends = rows[:, 0].tolist(), rows.sum(axis=1).tolist()
    for span in spans:
        start, end = span.start, span.end
        if start < end <= len(ends):
            if starts[start] != span.start_char or ends[end - 1] != span.end_char:
                return False
        elif not is_aligned(span):
            return False
    return True


def moved(span: Span, start: int, end: int) -> Span:
    """A span with the same labels on other tokens."""
    return Span(span.doc, start, end, span.label, kb_id=span.kb_id, span_id=span.id)


def replace_group(doc: Doc, key: str, spans: Sequence[Span]) -> None:
    """A caller may be in a loop over the group, so it never changes its length."""
    group = doc.spans[key]
    if len(spans) == len(group):
        for index, span in enumerate(spans):
            group[index] = span
    else:
        doc.spans[key] = SpanGroup(doc, name=group.name, attrs=group.attrs, spans=spans)


def realign_group(doc: Doc, key: str) -> None:
    """Give each span the tokens that its characters touch. Spans that become alike become one."""
    spans = stored_spans(doc, key)
    if all_aligned(doc, spans):
        return
    sources: dict[tuple[int, ...], tuple[int, int]] = {}
    kept = []
    for span in spans:
        characters = span.start_char, span.end_char
        start = end = _first_from(doc, span.end_char)
        if span.start_char < span.end_char:
            start = token_at(doc, span.start_char).i
        alike = start, end, span.label, span.kb_id, span.id
        if sources.setdefault(alike, characters) == characters:
            kept.append(moved(span, start, end))
    replace_group(doc, key, kept)


def packed_bounds(doc: Doc) -> bytes:
    """Each token's offset and length, to store beside values that are kept by token index."""
    return doc.to_array([IDX, LENGTH]).astype("<u4").tobytes()


def former_index(token: Token, bounds: bytes) -> int | None:
    """A token's index when `packed_bounds` was taken; `None` if it was made since."""
    rows = numpy.frombuffer(bounds, "<u4").reshape(-1, 2)
    index = token.i
    if index >= len(rows) or rows[index, 0] != token.idx:
        index = bisect_left(rows[:, 0], token.idx)
    return index if rows[index : index + 1].tolist() == [[token.idx, len(token)]] else None
