"""Between sentences and spaCy's Docs."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy
from spacy.attrs import IDX, LEMMA, LENGTH, MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from ..common.brackets import Bracket
from ..common.words import sentence_indexes, word_forms
from ..parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ..parser.spans import current_spans, full_label, heads_and_verbs
from ..tagger.component import token_confidence
from ..tagset import read_tag
from ..tagset.context import sentence_to_ud
from .sentence import Origin, Sentence

_UPOS = frozenset(POS_IDS) - {""}
_FEATS = re.compile(r"[^\s=|]+=[^\s=|]+(\|[^\s=|]+=[^\s=|]+)*")


def doc_sentences(doc: Doc, origin: Origin | None = None) -> list[Sentence]:
    """The sentences of a Doc that starts at `origin`, without whitespace tokens."""
    if not len(doc):
        return []
    origin = origin or Origin(offset=0)
    forms = word_forms(doc)
    words = _strings(doc, ORTH)
    spaces = [" " if space else "" for space in doc.to_array(SPACY).tolist()]
    text = "".join(map(str.__add__, words, spaces))
    _add_whitespace_tokens(spaces, words, forms)
    # The end of a text parts words as a space does, with or without a final line end.
    spaces[-1] = " "
    columns = {
        "words": words,
        "spaces": spaces,
        "tags": _strings(doc, TAG),
        "lemmas": _strings(doc, LEMMA),
        "norms": ["" if form == word else form for form, word in zip(forms, words, strict=True)],
        "pos": _strings(doc, POS),
        "feats": ["" if feats == "_" else feats for feats in _strings(doc, MORPH)],
    }
    starts = doc.to_array(IDX).tolist()
    stretches = [match.start() for match in re.finditer(r"\S+", text)] if origin.lines else []
    sentences: list[Sentence] = []
    line, counted = origin.line, 0
    for indexes in sentence_indexes(doc, forms):
        start = starts[indexes[0]]
        line, counted = line + text.count("\n", counted, start) * origin.spans_lines, start
        place = origin._replace(
            line=line,
            offset=None if origin.offset is None else origin.offset + start,
            opens_document=origin.opens_document and not sentences,
        )
        picked: dict[str, Any] = {name: _pick(values, indexes) for name, values in columns.items()}
        sentence = Sentence(**picked, origin=place, indexes=indexes)
        if origin.lines:
            sentence.lines = [
                origin.lines[bisect_right(stretches, starts[at]) - 1] for at in indexes
            ]
            sentence.origin = place._replace(line=sentence.lines[0], lines=())
        sentences.append(sentence)
    for _, sentence, bracket in placed_spans(doc, PHRASES_KEY, sentences):
        sentence.phrases.append(bracket)
    for _, sentence, bracket in placed_spans(doc, FUNCTIONS_KEY, sentences):
        sentence.functions.append(bracket)
    return sentences


def placed_spans(
    doc: Doc, key: str, sentences: Sequence[Sentence]
) -> Iterator[tuple[Span, Sentence, Bracket]]:
    """Each span of a group, with the sentence where it starts and its words in that sentence."""
    lasts = [sentence.indexes[-1] for sentence in sentences]
    labels: dict[str, str] = {}
    for span in current_spans(doc, key):
        number = bisect_left(lasts, span.start)
        if number < len(sentences):
            indexes = sentences[number].indexes
            start, end = bisect_left(indexes, span.start), bisect_left(indexes, span.end)
            if start < end:
                label = span.id_ or (full_label(span) if key == FUNCTIONS_KEY else span.label_)
                yield span, sentences[number], Bracket(labels.setdefault(label, label), start, end)


def add_links(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Note the head word and the verb of each function."""
    if FUNCTIONS_KEY not in doc.spans:
        return
    found = {(s.start, s.end, s.label): ends for s, *ends in heads_and_verbs(doc, FUNCTIONS_KEY)}
    for span, sentence, bracket in placed_spans(doc, FUNCTIONS_KEY, sentences):
        ends = found[span.start, span.end, span.label]
        for links, index in zip((sentence.heads, sentence.verbs), ends, strict=True):
            if index is not None and sentence.indexes[0] <= index <= sentence.indexes[-1]:
                links[bracket] = bisect_left(sentence.indexes, index)


def add_confidences(doc: Doc, sentences: Sequence[Sentence]) -> None:
    for sentence in sentences:
        values = (token_confidence(doc[index]) for index in sentence.indexes)
        sentence.confidences = [None if value is None else round(value, 3) for value in values]


def token_bounds(doc: Doc) -> list[list[tuple[int, int]]]:
    """Each sentence as the start and end of each of its words."""
    bounds = [(start, start + length) for start, length in doc.to_array([IDX, LENGTH]).tolist()]
    return [[bounds[at] for at in indexes] for indexes in sentence_indexes(doc, word_forms(doc))]


def make_doc(vocab: Vocab, sentences: Sequence[Sentence]) -> Doc:
    """A Doc of the words and the sentence boundaries alone."""
    words = _joined(sentences, "words")
    spaces = [bool(space) for space in _joined(sentences, "spaces")]
    starts = numpy.full(len(words), -1, dtype="int64")
    starts[numpy.cumsum([0, *(len(sentence.words) for sentence in sentences[:-1])])] = 1
    doc = Doc(vocab, words=words, spaces=spaces)
    return doc.from_array([SENT_START], starts.astype("uint64"))  # type: ignore[arg-type]


def put_column(doc: Doc, sentences: Sequence[Sentence], column: str) -> None:
    """Copy the sentences' own `norms`, `tags` or `lemmas` to the Doc that was made of them."""
    attribute = {"norms": "norm_", "tags": "tag_", "lemmas": "lemma_"}[column]
    for index, value in enumerate(_joined(sentences, column)):
        if value:
            setattr(doc[index], attribute, value)


def put_features(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Copy their parts of speech and features, or else take them from the Doc's tags."""
    implied = []
    for start, end in pairwise([0, *accumulate(len(sentence.words) for sentence in sentences)]):
        tags = [read_tag(token.tag_) or "" for token in doc[start:end]]
        implied += sentence_to_ud(tags, [token.lemma_ for token in doc[start:end]])
    given = zip(doc, _joined(sentences, "pos"), _joined(sentences, "feats"), implied, strict=True)
    for token, given_pos, given_feats, (pos, feats) in given:
        token.pos_ = given_pos if given_pos in _UPOS else pos
        token.set_morph(given_feats if _FEATS.fullmatch(given_feats) else feats)  # type: ignore[attr-defined]


def put_spans(doc: Doc, sentences: Sequence[Sentence]) -> None:
    """Copy the sentences' own phrases and functions."""
    phrases, functions, first = [], [], 0
    for sentence in sentences:
        for label, start, end in sentence.phrases:
            phrases.append(Span(doc, first + start, first + end, label))
        for label, start, end in sentence.functions:
            name = label.rstrip("<>")
            functions.append(Span(doc, first + start, first + end, name, span_id=label))
        first += len(sentence.words)
    doc.spans[PHRASES_KEY], doc.spans[FUNCTIONS_KEY] = phrases, functions


def _joined(sentences: Sequence[Sentence], column: str) -> list[str]:
    return [value for sentence in sentences for value in getattr(sentence, column)]


def _strings(doc: Doc, attribute: int) -> list[str]:
    keys = doc.to_array(attribute).tolist()
    strings = doc.vocab.strings
    table = {key: strings[key] for key in set(keys)}
    return [table[key] for key in keys]


def _pick(column: list[str], indexes: list[int]) -> list[str]:
    if indexes[-1] - indexes[0] < len(indexes):
        return column[indexes[0] : indexes[-1] + 1]
    return [column[index] for index in indexes]


def _add_whitespace_tokens(spaces: list[str], words: list[str], forms: list[str]) -> None:
    """Make each whitespace token part of the space after the word before it."""
    for index in range(len(words) - 1, 0, -1):
        if not forms[index]:
            spaces[index - 1] += words[index] + spaces[index]
