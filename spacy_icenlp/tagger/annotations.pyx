# cython: language_level=3, auto_pickle=False
"""Writes inner tags on a Doc, as `tag_`, `pos_` and `morph`."""

cimport cython
from libc.stdint cimport uint64_t

from bisect import bisect
from itertools import pairwise

import numpy
from spacy.attrs import POS, TAG
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import MorphAnalysis

from ..common.cache import Cache
from ..common.words import set_columns
from ..tagset import to_ud, write_tag
from ..tagset.context import CONTEXT_LEMMAS, pos_in_sentence
from ..tagset.ud import POS_LEMMAS, POS_TAGS
from .conventions import LEXICAL_TAGS, by_neighbours, in_tagset

SPACE_TAG = "_SP"

cdef frozenset TELLING_LEMMAS = POS_LEMMAS | CONTEXT_LEMMAS


@cython.no_gc
cdef class Values:
    cdef str written
    cdef uint64_t tag, pos
    cdef object morph


cdef class Annotations:
    """What each tag sets on a token, worked out once for a vocabulary."""

    cdef readonly object vocab
    cdef str tagset
    cdef frozenset lexical_tags
    cdef object known

    def __init__(self, vocab, tagset):
        self.vocab, self.tagset = vocab, tagset
        self.lexical_tags = LEXICAL_TAGS[tagset] | POS_TAGS
        self.known = Cache(self._work_out, limit=10_000)

    def _work_out(self, key):
        """For an inner tag; or that, its lemma, and the UPOS if the sentence decides it."""
        tag, lemma, own_pos = (key, "", None) if isinstance(key, str) else key
        cdef Values values = Values()
        if tag == SPACE_TAG:
            values.written, pos, feats = tag, "SPACE", ""
        else:
            converted = in_tagset(tag, lemma, self.tagset)
            values.written = write_tag(converted, lemma, self.tagset)
            # An acronym that is written as a foreign name need not be foreign.
            pos, feats = to_ud(tag if tag == "as" else converted, lemma)
        values.tag, values.pos = self.vocab.strings.add(values.written), POS_IDS[own_pos or pos]
        values.morph = MorphAnalysis(self.vocab, feats)
        return values

    def set(self, doc, indexes, list tags, list lemmas, bounds):
        """Tokens that are not among `indexes` are whitespace. `bounds` parts the sentences."""
        if self.tagset == "mim-gold-2":
            sentences = [slice(*pair) for pair in pairwise(bounds)]
            tags = [tag for each in sentences for tag in by_neighbours(tags[each], lemmas[each])]
        table = numpy.empty((len(doc), 2), numpy.uint64)
        cdef uint64_t[:, ::1] rows = table
        cdef Values values
        cdef Py_ssize_t place
        cdef bint has_spaces = len(indexes) < len(doc)
        cdef list chosen = [self.known[SPACE_TAG] if has_spaces else None] * len(doc)
        for place in range(len(tags)):
            key = tag = tags[place]
            lemma, pos = lemmas[place], None
            if tag in self.lexical_tags or lemma in TELLING_LEMMAS:
                if lemma in CONTEXT_LEMMAS:
                    after = bisect(bounds, place)
                    pos = pos_in_sentence(tags, lemmas, place, bounds[after - 1], bounds[after])
                key = tag, lemma, pos
            chosen[indexes[place] if has_spaces else place] = self.known[key]
        written = set()
        for place, token in enumerate(doc):
            values = chosen[place]
            rows[place, 0], rows[place, 1] = values.tag, values.pos
            # `Doc.from_array` would look each one up by its text.
            token.morph = values.morph
            written.add(values.written)
        # Added anew for each Doc: a memory zone may have dropped them.
        add = self.vocab.strings.add
        for tag in written:
            add(tag)
        set_columns(doc, [TAG, POS], table)
