"""Writes inner tags on a Doc, as `tag_`, `pos_` and `morph`."""

import struct
from bisect import bisect
from collections.abc import Sequence
from itertools import compress, count, pairwise, starmap

import numpy
from spacy.attrs import MORPH, POS, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..common.cache import Cache
from ..common.words import set_columns
from ..tagset import to_ud, write_tag
from ..tagset.context import CONTEXT_LEMMAS, pos_in_sentence
from ..tagset.ud import POS_LEMMAS, POS_TAGS
from .conventions import LEXICAL_TAGS, by_neighbours, in_tagset

SPACE_TAG = "_SP"

# An inner tag, with the lemma where that matters, and the UPOS where the sentence decides it.
Key = str | tuple[str, str] | tuple[str, str, str]


class Annotations:
    """What each tag sets on a token, worked out once for a vocabulary."""

    def __init__(self, vocab: Vocab, tagset: str) -> None:
        self.vocab, self._tagset = vocab, tagset
        self._known = Cache(self._work_out, limit=10_000)

    def _work_out(self, key: Key) -> tuple[str, bytes]:
        tag, lemma, own_pos = (key, "", "") if isinstance(key, str) else (*key, "")[:3]
        if tag == SPACE_TAG:
            written, pos, feats = tag, "SPACE", ""
        else:
            converted = in_tagset(tag, lemma, self._tagset)
            written = write_tag(converted, lemma, self._tagset)
            # An acronym that is written as a foreign name need not be foreign.
            pos, feats = to_ud(tag if tag == "as" else converted, lemma)
        strings, morphology = self.vocab.strings, self.vocab.morphology
        values = strings.add(written), POS_IDS[own_pos or pos], morphology.add(feats)
        return written, struct.pack("3Q", *values)

    def set(
        self,
        doc: Doc,
        indexes: Sequence[int],
        tags: Sequence[str],
        lemmas: Sequence[str],
        bounds: Sequence[int],
    ) -> None:
        """Tokens that are not among `indexes` are whitespace. `bounds` parts the sentences."""
        known, lexical = self._known, LEXICAL_TAGS[self._tagset] | POS_TAGS
        if self._tagset == "mim-gold-2":
            sentences = starmap(slice, pairwise(bounds))
            tags = [tag for each in sentences for tag in by_neighbours(tags[each], lemmas[each])]
        found = [
            known[tag, lemma] if tag in lexical or lemma in POS_LEMMAS else known[tag]
            for tag, lemma in zip(tags, lemmas, strict=True)
        ]
        for place in compress(count(), map(CONTEXT_LEMMAS.__contains__, lemmas)):
            after = bisect(bounds, place)
            if pos := pos_in_sentence(tags, lemmas, place, bounds[after - 1], bounds[after]):
                found[place] = known[tags[place], lemmas[place], pos]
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
