"""A parsed Doc as the checks see it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

import numpy
from spacy.attrs import SENT_START, TAG
from spacy.tokens import Doc

from ..common.cache import Cache
from ..morphy.component import doc_profiles
from ..parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ..parser.spans import heads_and_verbs
from ..tagger.component import CONFIDENCES, token_confidence
from ..tagset import features, read_tag, to_ud
from .checks import Finding, Phrase, find_errors, in_text_order
from .text.readings import Readings
from .text.sentence import Sentence, TaggedWord
from .text.weighing import find_text_errors, shipped_weights
from .words import CHECKED, TAG_FEATURES, Word

_READINGS = Cache(Readings, limit=10_000)
_INNER_TAGS: Cache[str, str] = Cache(lambda tag: read_tag(tag) or "x", limit=5_000)
# Some checks look at the whole sentence, so an endless one is checked in pieces.
_LONGEST_SENTENCE = 300


class Document:
    """Its indexes count words, not whitespace tokens."""

    def __init__(self, doc: Doc, forms: Sequence[str]) -> None:
        self.doc = doc
        self.tokens = [index for index, form in enumerate(forms) if form]
        self.forms = [forms[index] for index in self.tokens]
        place = numpy.searchsorted(self.tokens, range(len(doc) + 1)).tolist()
        tags = doc.to_array(TAG).tolist()
        self.tags = [doc.vocab.strings[tags[index]] for index in self.tokens]
        self.phrases, self.functions = (
            [
                Phrase(
                    span.label_,
                    place[span.start],
                    place[span.end],
                    place[head],
                    None if verb is None else place[verb],
                )
                for span, head, verb in heads_and_verbs(doc, key)
            ]
            for key in (PHRASES_KEY, FUNCTIONS_KEY)
        )
        self.starts = {place[index] for index in numpy.flatnonzero(doc.to_array(SENT_START) == 1)}

    def findings(self) -> list[Finding]:
        """By token index. A sentence whose tags are not the tagger's is checked by its tags."""
        findings: list[Finding] = []
        given = numpy.ones(len(self.tokens), bool)
        for start, sentence in self.tagged_sentences():
            given[start : start + len(sentence.words)] = False
            found = find_text_errors(sentence, shipped_weights())
            findings += (self._in_tokens(finding, start) for finding in found)
        if given.any():
            pairs = zip(self.forms, self.tags, strict=True)
            words = [Word(form.lower(), TAG_FEATURES[tag]) for form, tag in pairs]
            found = find_errors(words, self.phrases, self.functions, self.starts)
            findings += (self._in_tokens(each, 0) for each in found if given[each.start])
        return in_text_order(findings)

    def _in_tokens(self, finding: Finding, offset: int) -> Finding:
        tokens = self.tokens
        return finding._replace(
            start=tokens[offset + finding.start],
            end=tokens[offset + finding.end - 1] + 1,
            forms=tuple((tokens[offset + index], form) for index, form in finding.forms),
        )

    def tagged_sentences(self) -> Iterator[tuple[int, Sentence]]:
        """The sentences that are as our tagger left them, each with the index of its first word."""
        if CONFIDENCES not in self.doc.user_data:
            return
        for first, last in pairwise(sorted({0, *self.starts, len(self.tokens)})):
            for start in range(first, last, _LONGEST_SENTENCE):
                end = min(last, start + _LONGEST_SENTENCE)
                if words := self._tagged_words(start, end):
                    spans = (_within(each, start, end) for each in (self.phrases, self.functions))
                    yield start, Sentence(words, *spans)

    def _tagged_words(self, start: int, end: int) -> list[TaggedWord] | None:
        forms = self.forms[start:end]
        try:
            profiles = doc_profiles(self.doc, forms, "icenlp_agreement")
        except ValueError:
            # Tokens were merged, split or respelled after tagging.
            return None
        words = []
        for index, (form, profile) in enumerate(zip(forms, profiles, strict=True), start):
            token, tag = self.doc[self.tokens[index]], _INNER_TAGS[self.tags[index]]
            confidence = token_confidence(token)
            if confidence is None or _is_edited(tag, str(token.morph)):
                return None
            lemma = token.lemma_ or profile.lemmas[0]
            words.append(TaggedWord(form, tag, lemma, confidence, _READINGS[profile]))
        return words


@lru_cache(maxsize=5_000)
def _is_edited(tag: str, morph: str) -> bool:
    """The tagger sets `morph` with the tag, so a tag that contradicts it is someone else's."""
    # MIM-GOLD 2.0 writes a supine as a participle.
    if "pastpart" in features(tag) and "VerbForm=Sup" in morph:
        return False
    own = (feat for feat in to_ud(tag)[1].split("|") if feat.partition("=")[0].lower() in CHECKED)
    return not set(morph.split("|")).issuperset(own)


def _within(phrases: Sequence[Phrase], start: int, end: int) -> Iterator[Phrase]:
    """The phrases between two words, counted from the first."""
    first, last = (bisect_left(phrases, each, key=attrgetter("start")) for each in (start, end))
    for label, low, high, head, verb in phrases[first:last]:
        if high <= end and (verb is None or start <= verb < end):
            link = None if verb is None else verb - start
            yield Phrase(label, low - start, high - start, head - start, link)
