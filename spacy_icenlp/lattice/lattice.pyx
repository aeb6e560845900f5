# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language = c++
"""The lattice's arrays."""

cimport cython

from ..common.bits cimport prefetch
from .word cimport Candidate, Word

import array

from ..tagset import TAGS

# A longer sentence is scored in pieces, which bounds the memory that it takes.
LONGEST_SENTENCE = 2000

cdef array.array BYTES = array.array("B"), SHORTS = array.array("H")
cdef array.array INTS = array.array("I"), FLOATS = array.array("f")


@cython.final
cdef class Lattice:
    """Words in a row, which `bounds` parts into sentences, and what scorers have made of them.

    For each word: `best`, the place of its chosen candidate, and the rules' `marks` as a bit set.
    For each candidate of each word, in order: its probability in `shares`, and in `removed_by` the
    number of the rule that spoke against it, or 0.
    """

    def __cinit__(self, words, bounds=None):
        self.words = tuple(words)
        cdef int at, start = 0, end, total = 0, length = len(self.words)
        self.forms.resize(length)
        self.first.resize(length + 1)
        for at in range(length):
            word = self.words[at]
            if not isinstance(word, Word):
                raise TypeError(f"expected a Word, found {word!r}")
            self.forms[at] = &(<Word>word).form
            prefetch(self.forms[at].candidates)
            prefetch(self.forms[at].lemmas)
            total += self.forms[at].count
            self.first[at + 1] = total
        self.best, self.marks = array.clone(BYTES, length, True), array.clone(INTS, length, True)
        self.shares = array.clone(FLOATS, total, True)
        self.removed_by = array.clone(SHORTS, total, True)
        for end in (*(bounds or ()), length):
            if not start <= end <= length:
                raise ValueError("the bounds of the sentences are out of order")
            while start < end:
                self.sentences.push_back(Sentence(
                    start=start,
                    length=min(end - start, <int>LONGEST_SENTENCE),
                    forms=&self.forms[start],
                    first=&self.first[start],
                    best=self.best.data.as_uchars + start,
                    marks=self.marks.data.as_uints + start,
                    shares=self.shares.data.as_floats,
                    removed_by=self.removed_by.data.as_ushorts,
                ))
                start += self.sentences.back().length

    def __len__(self):
        return len(self.words)

    def candidates(self, int at):
        """Where a word's candidates are in `shares` and `removed_by`."""
        if not 0 <= at < len(self.words):
            raise IndexError(at)
        return slice(self.first[at], self.first[at + 1])

    def sentence_slices(self):
        """The stretches of words that are scored together."""
        return [slice(each.start, each.start + each.length) for each in self.sentences]

    def choose_likeliest(self):
        """Make each word's `best` its likeliest candidate, whatever path that lies on."""
        cdef const float* shares = self.shares.data.as_floats
        cdef int at, index, best
        for at in range(len(self.words)):
            best = self.first[at]
            for index in range(best + 1, self.first[at + 1]):
                best = index if shares[index] > shares[best] else best
            self.best.data.as_uchars[at] = best - self.first[at]

    def choices(self):
        """Each word's chosen inner tag, its lemma, and the confidence in it."""
        cdef Py_ssize_t at, length = len(self.words)
        cdef const Candidate* chosen
        cdef tuple names = TAGS
        cdef array.array confidences = array.clone(FLOATS, length, False)
        cdef const float* shares = self.shares.data.as_floats
        cdef int best
        tags, lemmas = [], []
        for at in range(length):
            best = min(self.best.data.as_uchars[at], self.forms[at].count - 1)
            chosen = &self.forms[at].candidates[best]
            tags.append(names[chosen.tag])
            lemmas.append(<object>self.forms[at].lemmas[chosen.lemma].text)
            confidences.data.as_floats[at] = min(shares[self.first[at] + best], 1)
        return tags, lemmas, confidences
