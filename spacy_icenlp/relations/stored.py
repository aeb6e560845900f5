"""Relations on a Doc. They are kept in a span group, so that they last wherever spans do.

A relation is two spans in a row, each a word or a whole name. The first is labelled with the kind
and the second with the rule. A span's `kb_id_` is its number, and then `NAME` for a name. The
number keeps `realign` from making one span of two that were merged into the same token.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from spacy.attrs import IDX, LENGTH
from spacy.tokens import Doc, Span, SpanGroup, Token

from ..common.offsets import is_aligned, stored_spans, token_at

_PREFIX = "icenlp_relations_"
FORMAT = 1
RELATIONS_KEY = f"{_PREFIX}{FORMAT}"

# The label of a relation's span that is a name.
NAME = "NAME"

# A word or a name: its start and end in tokens, and whether it is a name.
Term = tuple[int, int, bool]


class Pair(NamedTuple):
    """A relation as the rules find it."""

    first: Term
    second: Term
    kind: str
    rule: str


@dataclass(frozen=True, slots=True, repr=False)
class Relation:
    kind: str
    rule: str
    # Each a word, or a whole name.
    first_span: Span
    second_span: Span

    @property
    def first(self) -> Token:
        return _head(self.first_span)

    @property
    def second(self) -> Token:
        return _head(self.second_span)

    @property
    def first_lemma(self) -> str:
        return _lemma(self.first_span)

    @property
    def second_lemma(self) -> str:
        return _lemma(self.second_span)

    def __repr__(self) -> str:
        return f"{self.kind}({self.first_lemma}, {self.second_lemma})"


def _head(term: Span) -> Token:
    """Of a name, its first noun."""
    nouns = (token for token in term if token.tag_.startswith("n"))
    return term[0] if len(term) == 1 else next(nouns, term[0])


def _lemma(term: Span) -> str:
    from .lemmas import term_lemma

    return term_lemma(term, term.label_ == NAME)


def store(doc: Doc, pairs: Iterable[Pair]) -> None:
    """A group copies what is appended, so one Span serves for all: making one is slow."""
    group, intern = SpanGroup(doc, name=RELATIONS_KEY), doc.vocab.strings.add
    starts, lengths = doc.to_array([IDX, LENGTH]).reshape(-1, 2).T.tolist()
    span: Any = doc[:0]
    for first, second, kind, rule in pairs:
        for (start, end, is_name), label in (first, kind), (second, rule):
            number = len(group)
            span.kb_id = intern(f"{number} {NAME}" if is_name else str(number))
            span.start, span.end, span.label = start, end, intern(label)
            span.start_char, span.end_char = starts[start], starts[end - 1] + lengths[end - 1]
            group.append(span)
    doc.spans[RELATIONS_KEY] = group


def get_relations(doc: Doc) -> list[Relation]:
    """On today's tokens. A relation whose two words were merged into one token is left out."""
    for key in doc.spans:
        if key.startswith(_PREFIX) and key != RELATIONS_KEY:
            raise ValueError(
                f"This Doc's relations are in format {key.removeprefix(_PREFIX)}; "
                "upgrade spacy_icenlp to read them."
            )
    spans = stored_spans(doc, RELATIONS_KEY)
    relations: dict[tuple[int, int, int], Relation] = {}
    for kind, rule in zip(spans[::2], spans[1::2], strict=True):
        first, second = _current(kind), _current(rule)
        if first.end <= second.start or second.end <= first.start:
            relation = Relation(kind.label_, rule.label_, first, second)
            relations.setdefault((kind.label, first.start, second.start), relation)
    return list(relations.values())


def _current(span: Span) -> Span:
    doc, start, end = span.doc, span.start, span.end
    if not is_aligned(span):
        start, end = token_at(doc, span.start_char).i, token_at(doc, span.end_char - 1).i + 1
    return Span(doc, start, end, NAME if span.kb_id_.endswith(NAME) else "")
