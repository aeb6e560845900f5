"""`span._.base`: a name in the nominative."""

from collections.abc import Iterator
from itertools import chain

from spacy.tokens import Span, Token

from ..common.words import word_form
from ..tagset import features, read_tag
from .gazetteer import is_form_of
from .matches import LABELS, NAME_LABELS
from .nominative import name_in_nominative
from .readings import Setting, Word

# How many tokens on either side may show a foreign name without its ending.
_REACH = 300
# Features of a word that a genitive may follow.
_BEFORE_GENITIVE = frozenset({"noun", "gen", "conj", "comma", "abbrev", "foreign"})


def base_form(span: Span) -> str:
    """In modern spelling, with single spaces. A date, time or amount keeps its words."""
    tokens = [token for token in span if word_form(token)]
    forms = list(map(word_form, tokens))
    if not tokens:
        return ""
    listed = span.id_ or tokens[0].ent_id_
    if listed and any(is_form_of(words, listed) for words in (forms, [span.text])):
        return listed
    if span.label_ in NAME_LABELS or span.label_ not in LABELS:
        words = [word for token in tokens for word in _words(token)]
        parts = iter(name_in_nominative(words, span.label_, _setting(span)))
        forms = [" ".join(next(parts) for _ in form.split()) for form in forms]
    ends = (token.idx + len(token) for token in tokens)
    spaces = [" " * (token.idx > end) for token, end in zip(tokens[1:], ends, strict=False)]
    return "".join(space + form for space, form in zip(["", *spaces], forms, strict=True))


def _words(token: Token) -> list[Word]:
    parts = word_form(token).split()
    if len(parts) == 1:
        return [Word(parts[0], read_tag(token.tag_), token.lemma_)]
    # A merged token has the tag of only one of its words.
    return [Word(part, None, "") for part in parts]


def _setting(span: Span) -> Setting:
    doc = span.doc

    def places(text: str) -> Iterator[int]:
        wanted, near = doc.vocab.strings[text], doc[max(span.start - _REACH, 0) : span.end + _REACH]
        return (token.i for token in near if token.orth == wanted)

    def follows_governor(place: int) -> bool:
        tag = read_tag(doc[place - 1].tag_ if place else ".")
        return tag is None or not _BEFORE_GENITIVE.isdisjoint(features(tag))

    # A name whose s stays where no genitive can stand has an s of its own: Spears.
    last = span[-1].text
    mentions = places(last) if last.endswith("s") else ()
    may_be_genitive = all(map(follows_governor, chain([span.start], mentions)))
    return Setting(
        may_be_genitive, lambda text: any(True for _ in places(text)), span.label_ == "PERSON"
    )
