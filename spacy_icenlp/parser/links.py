"""Heads and verbs, kept in a third span group so that they last wherever spans do.

A link has the extent and label of its span. Its `kb_id_`, which `Doc.to_json` keeps, is
`HEAD:VERB`: each in characters from the span's start, and empty for none. A span with no verb,
headed by its first word, needs no link.

Format 1 counted tokens instead, with the head in `id_` and the verb in `kb_id_`.
"""

from bisect import bisect_right
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..common.offsets import stored_spans, token_at
from .labels import PARSE_KEYS


class Link(NamedTuple):
    """Character offsets in the Doc."""

    head: int | None
    verb: int | None


def is_format_1(link: Span) -> bool:
    return ":" not in link.kb_id_


def read_link(link: Span) -> Link:
    start = link.start_char
    head, verb = link.kb_id_.split(":")
    return Link(start + int(head) if head else None, start + int(verb) if verb else None)


def write_link(link: Link, start_char: int) -> str:
    return ":".join("" if offset is None else str(offset - start_char) for offset in link)


def arrow(span: Span, link: Link) -> str:
    """What follows a function's name in its `id_`."""
    if link.verb is None:
        return ""
    return "<" if link.verb < span.start_char else ">"


class FormerTokens:
    """Reads links of format 1. The spans' edges tell where the tokens that they count were."""

    def __init__(self, doc: Doc) -> None:
        self._doc = doc
        spans = [span for key in PARSE_KEYS for span in stored_spans(doc, key)]
        self._offsets = {span.end - 1: span.end_char - 1 for span in spans}
        self._offsets |= {span.start: span.start_char for span in spans}
        self._indexes = sorted(self._offsets)

    def read_link(self, link: Span) -> Link:
        counts = link.id_, link.kb_id_
        return Link(*(self._offset(link.start + int(n)) if n else None for n in counts))

    def _offset(self, index: int) -> int | None:
        if index in self._offsets:
            return self._offsets[index]
        place = bisect_right(self._indexes, index)
        if not 0 < place < len(self._indexes):
            return None
        before, after = self._indexes[place - 1 : place + 1]
        first, last = (token_at(self._doc, self._offsets[edge]).i for edge in (before, after))
        if first == last:
            return self._doc[first].idx
        # Between two edges, only an unchanged number of tokens can be counted through.
        return self._doc[first + index - before].idx if last - first == after - before else None
