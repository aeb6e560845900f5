"""A parse as span groups, and what the spans can tell: head, verb and case.

Spans are looked up by their characters. One that is out of line with the tokens is never used: the
parse is realigned first.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress
from operator import attrgetter

from spacy.attrs import IDX
from spacy.tokens import Doc, Span, Token
from spacy.vocab import Vocab

from ..common.offsets import (
    all_aligned,
    boundary,
    is_aligned,
    moved,
    realign_group,
    stored_spans,
    token_at,
)
from ..tagset import CATEGORIES, features, read_tag
from .labels import FUNCTIONS_KEY, LINKS_KEY, PARSE_KEYS, PHRASES_KEY, group_of
from .links import arrow, is_format_1, read_link
from .realign import realign_parse

_START = attrgetter("start_char")


def spans_within(doc: Doc, key: str, start: int, end: int) -> list[Span]:
    """The spans of one of the parser's groups that lie between two tokens."""
    return [span for span in _spans_starting(doc, key, start, end) if span.end <= end]


def _spans_starting(doc: Doc, key: str, start: int, end: int) -> list[Span]:
    group = doc.spans.get(key)
    if not group or start >= min(end, len(doc)):
        return []
    if end - start == len(doc):
        return current_spans(doc, key)
    # A span that starts inside the token before may belong here once it is realigned.
    low = doc[start - 1].idx + 1 if start else 0
    high = doc[end - 1].idx + len(doc[end - 1])
    spans = []
    # spaCy raises on a stale span that lies beyond the Doc's end.
    with suppress(IndexError):
        for index in range(bisect_left(group, low, key=_START), len(group)):
            span = group[index]
            if span.start_char >= high:
                break
            spans.append(span)
        if all(map(is_aligned, spans)) and not _has_old_links(key, spans):
            return spans
    realign_parse(doc)
    return [span for span in doc.spans[key] if start <= span.start < end]


def current_spans(doc: Doc, key: str) -> list[Span]:
    """All of any group, in line with the tokens."""
    spans = stored_spans(doc, key)
    if all_aligned(doc, spans) and not _has_old_links(key, spans):
        return spans
    if key in PARSE_KEYS:
        realign_parse(doc)
    else:
        realign_group(doc, key)
    return list(doc.spans[key])


def _has_old_links(key: str, spans: list[Span]) -> bool:
    return key == LINKS_KEY and any(map(is_format_1, spans))


def _current(span: Span) -> Span:
    """The caller's span may itself be from before a merge or split."""
    if is_aligned(span):
        return span
    return moved(span, boundary(span.doc, span.start_char), boundary(span.doc, span.end_char))


def bounds(doclike: Doc | Span) -> tuple[Doc, int, int]:
    """The Doc, start and end of something that the parser has been run on."""
    doc = doclike.doc
    if PHRASES_KEY not in doc.spans:
        raise ValueError("This Doc has no phrases. Run the parser (icenlp_parser) on it first.")
    if isinstance(doclike, Doc):
        return doc, 0, len(doc)
    span = _current(doclike)
    return doc, span.start, span.end


def _link(span: Span) -> Span | None:
    for link in _spans_starting(span.doc, LINKS_KEY, span.start, span.start + 1):
        if link.end == span.end and link.label == span.label:
            return link
    return None


def link_head(link: Span) -> Token | None:
    """`None` only where a link of format 1 has lost its head."""
    head = read_link(link).head
    return None if head is None else token_at(link.doc, head)


def link_verb(link: Span) -> Token | None:
    verb = read_link(link).verb
    return None if verb is None else token_at(link.doc, verb)


def heads_and_verbs(doc: Doc, key: str) -> Iterator[tuple[Span, int, int | None]]:
    """Each span of a group with the indexes of its head and verb. Faster than asking each."""
    links = {(link.start, link.end, link.label): link for link in current_spans(doc, LINKS_KEY)}
    starts = doc.to_array(IDX).tolist()
    for span in current_spans(doc, key):
        link = links.get((span.start, span.end, span.label))
        head, verb = (None, None) if link is None else read_link(link)
        yield (
            span,
            span.start if head is None else bisect_right(starts, head) - 1,
            None if verb is None else bisect_right(starts, verb) - 1,
        )


def get_head(span: Span) -> Token | None:
    """The head word of a phrase or function, or of the outermost phrase on the same words."""
    span = _current(span)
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
    link = _link(_current(span))
    return link_verb(link) if link else None


def full_label(span: Span) -> str:
    """The label with its arrow, also where `Doc.to_json` has dropped `id_`."""
    if span.id or group_of(span.label_) != FUNCTIONS_KEY or not (link := _link(_current(span))):
        return span.id_ or span.label_
    return span.label_ + arrow(link, read_link(link))


def get_case(span: Span) -> str | None:
    """`Nom`, `Acc`, `Dat` or `Gen`: the head's case, or else the first in the span."""
    span = _current(span)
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
    return bool(_spans_starting(phrase.doc, FUNCTIONS_KEY, phrase.start, phrase.start + 1))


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
