"""What the network sees of a token: its form, lemma and tag, and its place in the grammar's spans.

A feature is a string such as `case=dat`. Each group of features has its own table of vectors.
"""

import struct
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

import numpy
from spacy.attrs import LEMMA, NORM, ORTH, TAG
from spacy.tokens import Doc

from ..common.cache import Cache
from ..common.hashcache import HashCache
from ..parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ..parser.spans import heads_and_verbs
from ..tagset import CATEGORIES, features, read_tag, write_tag

GROUPS = {
    "word": ("form", "lemma", "ending"),
    "tag": ("tag", "class", "case", "agreement", "inflection", "shape"),
    "grammar": ("opens", "closes", "heads", "edges", "function", "governs"),
}
# Where each group stands in a token's row.
COLUMNS = {
    group: range(*edges)
    for group, edges in zip(
        GROUPS, pairwise(accumulate(map(len, GROUPS.values()), initial=0)), strict=True
    )
}
# The number of a feature that training met too seldom.
UNKNOWN = 0

_TAG_PARTS = (
    ("class", "kind", "mood"),
    ("case",),
    ("gender", "number", "person"),
    ("other", "declension", "degree", "voice", "tense"),
)
_WORD_ROW = struct.Struct(f"{COLUMNS['grammar'].start}i")
_DIGITS_AS_ZERO = str.maketrans("123456789", "0" * 9)


def word_features(form: str, tag: str, lemma: str) -> list[str]:
    """The values of the groups `word` and `tag`."""
    # Only what both tagsets tell, so that the tagger's setting hardly matters.
    tag = read_tag(write_tag(read_tag(tag) or "x", form, "mim-gold-2")) or "x"
    names = features(tag)
    parts = [
        " ".join(name for category in part for name in CATEGORIES[category] if name in names)
        for part in _TAG_PARTS
    ]
    plain = form.lower().translate(_DIGITS_AS_ZERO)
    lemma = lemma.lower().translate(_DIGITS_AS_ZERO)
    return [plain, lemma, plain[-3:], tag, *parts, _shape(form)]


def _shape(form: str) -> str:
    letters = "AA" if form[1:].isupper() else "A" if form[:1].isupper() else ""
    return letters + (form[-1] if form.endswith((".", "-", "%")) else "")


def grammar_features(doc: Doc) -> list[list[str]]:
    """The values of the group `grammar`, a list for each of its columns."""
    columns = [[""] * len(doc) for _ in GROUPS["grammar"]]
    opens, closes, heads, edges, function, governs = columns
    for span, head, _ in heads_and_verbs(doc, PHRASES_KEY):
        label = span.label_ + " "
        opens[span.start] += label
        closes[span.end - 1] += label
        heads[head] += label
    for span, head, verb in heads_and_verbs(doc, FUNCTIONS_KEY):
        label = span.label_ + ("" if verb is None else "<" if verb < span.start else ">")
        edges[span.start] += "[" + label
        edges[span.end - 1] += label + "]"
        function[head] += label
        if verb is not None:
            governs[verb] += label
    return columns


class FeatureReader:
    """Turns a Doc into a row of numbers for each token. `number` takes a group and a feature."""

    def __init__(self, number: Callable[[str, str], int]) -> None:
        self._number = number
        self._words: HashCache[bytes] = HashCache()
        self._grammar = [self._column_cache(name) for name in GROUPS["grammar"]]

    def _column_cache(self, name: str) -> Cache[str, int]:
        return Cache(lambda value: self._number("grammar", f"{name}={value}"))

    def read(self, doc: Doc, forms: Sequence[str]) -> numpy.ndarray:
        hashes, strings = doc.to_array([ORTH, NORM, TAG, LEMMA]), doc.vocab.strings

        def word_row(index: int) -> bytes:
            _, _, tag, lemma = hashes[index].tolist()
            values = iter(word_features(forms[index], strings[tag], strings[lemma]))
            return _WORD_ROW.pack(
                *[
                    self._number(group, f"{name}={next(values)}")
                    for group in ("word", "tag")
                    for name in GROUPS[group]
                ]
            )

        words = numpy.frombuffer(b"".join(self._words.by_hashes(hashes, word_row)), "int32")
        words = words.reshape(-1, COLUMNS["grammar"].start)
        grammar = [
            list(map(numbers.__getitem__, column))
            for numbers, column in zip(self._grammar, grammar_features(doc), strict=True)
        ]
        return numpy.hstack([words, numpy.array(grammar, "int32").T])
