"""A parse as span groups, and what the spans can tell: head, verb and case.

Span extensions are keyed by offsets and are lost without user data, so heads and verbs are kept in
a third group. A link there has the extent and label of its span; its `id_` is the head's offset
from the start, and its `kb_id_` the verb's. A span with no verb, headed by its first word, needs
no link.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any

from spacy.attrs import IDX, LENGTH
from spacy.tokens import Doc, Span, SpanGroup, Token
from spacy.vocab import Vocab

from ..tagset import CATEGORIES, features, read_tag
from .labels import FUNCTIONS_KEY, LINKS_KEY, PHRASES_KEY, Label

_START = attrgetter("start")


def set_spans(doc: Doc, labels: Sequence[Label], found: Sequence[int]) -> None:
    """A group copies what is appended, so one Span serves for all: making one is slow."""
    intern = doc.vocab.strings.add
    groups = {key: SpanGroup(doc, name=key) for key in (PHRASES_KEY, FUNCTIONS_KEY, LINKS_KEY)}
    adders = {key: group.append for key, group in groups.items()}
    targets = {
        number: (intern(name), intern(full) if group == FUNCTIONS_KEY else 0, adders[group])
        for number in set(found[::5])
        for name, full, group in [labels[number]]
        if group
    }
    starts, lengths = doc.to_array([IDX, LENGTH]).T.tolist()
    span: Any = doc[:0]
    for number, start, end, head, verb in zip(*[iter(found)] * 5, strict=True):
        if number not in targets:
            continue
        span.start, span.end, span.kb_id = start, end, 0
        span.start_char, span.end_char = starts[start], starts[end - 1] + lengths[end - 1]
        span.label, span.id, add = targets[number]
        if add is not adders[LINKS_KEY]:
            add(span)
        if verb >= 0 or head != start:
            span.id = intern(str(head - start))
            span.kb_id = intern(str(verb - start)) if verb >= 0 else 0
            adders[LINKS_KEY](span)
    doc.spans.update(groups)


def spans_within(doc: Doc, key: str, start: int, end: int) -> Iterator[Span]:
    """The spans of one of the parser's groups that lie between two tokens."""
    for span in _spans_starting(doc, key, start, end):
        if span.end <= end:
            yield span


def _spans_starting(doc: Doc, key: str, start: int, end: int) -> Iterator[Span]:
    group = doc.spans.get(key, ())
    for index in range(bisect_left(group, start, key=_START), len(group)):
        span = group[index]
        if span.start >= end:
            return
        yield span


def bounds(doclike: Doc | Span) -> tuple[Doc, int, int]:
    """The Doc, start and end of something that the parser has been run on."""
    doc = doclike.doc
    if PHRASES_KEY not in doc.spans:
        raise ValueError("This Doc has no phrases. Run the parser (icenlp_parser) on it first.")
    return (doc, doclike.start, doclike.end) if isinstance(doclike, Span) else (doc, 0, len(doc))


def _link(span: Span) -> Span | None:
    for link in _spans_starting(span.doc, LINKS_KEY, span.start, span.start + 1):
        if link.end == span.end and link.label == span.label:
            return link
    return None


def link_head(link: Span) -> Token:
    return link.doc[link.start + int(link.id_)]


def link_verb(link: Span) -> Token | None:
    return link.doc[link.start + int(link.kb_id_)] if link.kb_id else None


def heads_and_verbs(doc: Doc, key: str) -> Iterator[tuple[Span, int, int | None]]:
    """Each span of a group with the indexes of its head and verb. Faster than asking each."""
    links = {(link.start, link.end, link.label): link for link in doc.spans.get(LINKS_KEY, ())}
    for span in doc.spans[key]:
        link = links.get((span.start, span.end, span.label))
        if link is None:
            yield span, span.start, None
        else:
            verb = link_verb(link)
            yield span, link_head(link).i, None if verb is None else verb.i


def get_head(span: Span) -> Token | None:
    """The head word of a phrase or function, or of the outermost phrase on the same words."""
    if link := _link(span):
        return link_head(link)
    same_words = [
        other
        for key in (PHRASES_KEY, FUNCTIONS_KEY)
        for other in _spans_starting(span.doc, key, span.start, span.start + 1)
        if other.end == span.end
    ]
    if any(other.label == span.label for other in same_words):
        return span[0]
    return get_head(same_words[0]) if same_words else None


def get_verb(span: Span) -> Token | None:
    """The verb of a subject, object or complement."""
    link = _link(span)
    return link_verb(link) if link else None


def get_case(span: Span) -> str | None:
    """`Nom`, `Acc`, `Dat` or `Gen`: the head's case, or else the first in the span."""
    head = get_head(span)
    # MIM-GOLD 2.0 gives a supine the tag of a nominative participle.
    if head is None or span.label_ in ("VP", "VPb", "VPi"):
        return None
    case = _case_of(head)
    # A preposition of MIM-GOLD 2.0, a number in digits or a foreign name shows none.
    if case is None and span.label_ == "PP":
        for phrase in spans_within(span.doc, PHRASES_KEY, span.start, span.end):
            if phrase.label_ in ("NP", "NPs", "AP") and not _is_qualifier(phrase):
                return get_case(phrase)
    elif case is None and not head.tag_.startswith(("s", "a", "c")):
        return next(filter(None, map(_case_of, span)), None)
    return case


def _is_qualifier(phrase: Span) -> bool:
    return any(_spans_starting(phrase.doc, FUNCTIONS_KEY, phrase.start, phrase.start + 1))


def _case_of(token: Token) -> str | None:
    names = features(read_tag(token.tag_) or "x")
    return next((case.title() for case in CATEGORIES["case"] if case in names), None)


def noun_chunks(doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """The NPs that are inside no other NP."""
    doc, start, end = bounds(doclike)
    reached = start
    for span in spans_within(doc, PHRASES_KEY, start, end):
        if span.start >= reached and span.label_ == "NP":
            reached = span.end
            yield span.start, span.end, span.label


def attach(vocab: Vocab) -> None:
    """Register the span extensions, and give the Docs made with `vocab` their noun chunks.

    Loading the parser does this. Call it to read stored Docs without loading the parser.
    """
    vocab.get_noun_chunks = noun_chunks  # type: ignore[assignment]
    for name, getter in (("head", get_head), ("verb", get_verb), ("case", get_case)):
        Span.set_extension(name, getter=getter, force=True)
