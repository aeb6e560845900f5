"""Writes inner tags on a Doc, as `tag_`, `pos_` and `morph`."""

import struct
from collections.abc import Sequence

import numpy
from spacy.attrs import MORPH, POS, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..common.cache import Cache
from ..common.words import set_columns
from ..tagset import to_ud, write_tag
from ..tagset.ud import POS_LEMMAS
from .conventions import LEXICAL_TAGS, in_tagset

SPACE_TAG = "_SP"

# An inner tag, with the lemma where that matters.
Key = str | tuple[str, str]


class Annotations:
    """What each tag sets on a token, worked out once for a vocabulary."""

    def __init__(self, vocab: Vocab, tagset: str) -> None:
        self.vocab, self._tagset = vocab, tagset
        self._known = Cache(self._work_out, limit=10_000)

    def _work_out(self, key: Key) -> tuple[str, bytes]:
        tag, lemma = (key, "") if isinstance(key, str) else key
        if tag == SPACE_TAG:
            written, pos, feats = tag, "SPACE", ""
        else:
            tag = in_tagset(tag, lemma, self._tagset)
            written, (pos, feats) = write_tag(tag, lemma, self._tagset), to_ud(tag, lemma)
        values = self.vocab.strings.add(written), POS_IDS[pos], self.vocab.morphology.add(feats)
        return written, struct.pack("3Q", *values)

    def set(
        self, doc: Doc, indexes: Sequence[int], tags: Sequence[str], lemmas: Sequence[str]
    ) -> None:
        """Tokens that are not among `indexes` are whitespace."""
        known, lexical = self._known, LEXICAL_TAGS[self._tagset]
        found = [
            known[tag, lemma] if tag in lexical or lemma in POS_LEMMAS else known[tag]
            for tag, lemma in zip(tags, lemmas, strict=True)
        ]
        found.append(known[SPACE_TAG])
        # Added anew for each Doc: a memory zone may have dropped them.
        for written in {written for written, _ in found}:
            self.vocab.strings.add(written)
        rows = numpy.frombuffer(b"".join([row for _, row in found]), "uint64").reshape(-1, 3)
        if len(indexes) < len(doc):
            places = numpy.full(len(doc), -1)
            places[indexes] = range(len(indexes))
            rows = rows[places]
        set_columns(doc, [TAG, POS, MORPH], rows[: len(doc)])
