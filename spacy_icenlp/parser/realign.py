"""`icenlp_realign`: spans and links again, from their characters, after a merge or a split."""

from collections.abc import Callable, Iterator, Mapping

from spacy.language import Language
from spacy.tokens import Doc, Span

from ..common.offsets import (
    all_aligned,
    boundary,
    moved,
    realign_group,
    replace_group,
    stored_spans,
    token_at,
)
from .labels import FUNCTIONS_KEY, LINKS_KEY, PARSE_KEYS, PHRASES_KEY, VERB_LINKS
from .links import FormerTokens, Link, arrow, is_format_1, read_link, write_link

# A span's characters and label, which its link shares.
Key = tuple[int, int, int]


def realign(doc: Doc) -> Doc:
    """Bring every span group of a Doc in line with its tokens, in place."""
    if _is_stale(doc):
        realign_parse(doc)
    for key in list(doc.spans):
        if key not in PARSE_KEYS:
            realign_group(doc, key)
    return doc


@Language.factory("icenlp_realign", assigns=["doc.spans"])
def make_realign(nlp: Language, name: str) -> Callable[[Doc], Doc]:
    return realign


def _is_stale(doc: Doc) -> bool:
    phrases, functions, links = (stored_spans(doc, key) for key in PARSE_KEYS)
    return (
        not all_aligned(doc, phrases + functions + links)
        or any(map(is_format_1, links))
        or not all(span.id for span in functions)
    )


def realign_parse(doc: Doc) -> None:
    """Rebuild the parser's three groups, with links of today's format and the functions' arrows."""
    old_links = stored_spans(doc, LINKS_KEY)
    former = FormerTokens(doc)
    links = {
        _key(link): former.read_link(link) if is_format_1(link) else read_link(link)
        for link in old_links
    }
    kept: dict[Key, Span] = {}
    for key in filter(doc.spans.__contains__, (PHRASES_KEY, FUNCTIONS_KEY)):
        pairs = list(_nested(doc, key, links))
        for old, new in pairs:
            kept[_key(old)] = new
            if key == FUNCTIONS_KEY and not old.id and LINKS_KEY in doc.spans:
                new.id_ = old.label_ + arrow(old, _link_of(old, links))
        replace_group(doc, key, [new for _, new in pairs])
    new_links = []
    for old in old_links:
        link = links[_key(old)]
        span = _placed(old, link.head) if old.label_ in VERB_LINKS else kept.get(_key(old))
        if span is not None:
            places = write_link(link, span.start_char)
            new_links.append(Span(doc, span.start, span.end, span.label, kb_id=places))
    if old_links:
        replace_group(doc, LINKS_KEY, new_links)


def _nested(doc: Doc, key: str, links: Mapping[Key, Link]) -> Iterator[tuple[Span, Span]]:
    """Each span of a group that is still a phrase or function of its own, and its new form."""
    # The end and the head of each span around this one.
    around: list[tuple[int, int | None]] = []
    sources: dict[Key, Key] = {}
    for old in stored_spans(doc, key):
        while around and around[-1][0] <= old.start_char:
            around.pop()
        head = _link_of(old, links).head
        new = _placed(old, head)
        # The AP of `gamla konan` is gone once its token holds the noun too.
        if (
            new is not None
            and not any(at is not None and old.end_char <= at < new.end_char for _, at in around)
            and sources.setdefault(_key(new), _key(old)) == _key(old)
        ):
            yield old, new
        around.append((old.end_char, head))


def _placed(span: Span, head: int | None) -> Span | None:
    """A span on today's tokens, unless it has lost its head to a token outside it."""
    doc = span.doc
    start, end = boundary(doc, span.start_char), boundary(doc, span.end_char)
    inside = start if head is None else token_at(doc, head).i
    return moved(span, start, end) if start <= inside < end else None


def _key(span: Span) -> Key:
    return span.start_char, span.end_char, span.label


def _link_of(span: Span, links: Mapping[Key, Link]) -> Link:
    return links.get(_key(span), Link(span.start_char, None))
