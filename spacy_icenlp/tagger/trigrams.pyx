# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""What the trigram model makes of each arc. hmm.py estimates its tables."""

from libc.math cimport log
from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from ..common.numbers cimport Slot, clear, find
from ..lattice.lattice cimport Sentence
from ..lattice.word cimport Candidate
from .decoder cimport Decoder, History

# Scores are logarithms times this.
cdef double SCALE = 4096
# A state this much less likely than the best is dropped.
cdef double BEAM = 0.001
cdef int WIDTH = 32


cdef class Transitions:
    """Tags are numbered from 1, and 0 is the edge of the sentence."""

    cdef const double[::1] priors
    # The probability of a tag after two others is the sum of one number from each of these.
    cdef const double[:, ::1] after_one
    cdef const double[::1] after_two
    cdef vector[Slot] trigrams

    def __init__(self, priors, after_one, const int64_t[:, :] trigrams, after_two):
        cdef Py_ssize_t row
        self.priors, self.after_one, self.after_two = priors, after_one, after_two
        clear(self.trigrams, trigrams.shape[0])
        for row in range(trigrams.shape[0]):
            key = trigram_key(trigrams[row, 0], trigrams[row, 1], trigrams[row, 2])
            find(self.trigrams, key)[0] = Slot(key, row + 1)

    cdef double probability(self, int first, int second, int third) noexcept nogil:
        cdef int row = find(self.trigrams, trigram_key(first, second, third)).value
        return self.after_one[second, third] + (self.after_two[row - 1] if row else 0)


cdef inline int64_t trigram_key(int64_t first, int64_t second, int64_t third) noexcept nogil:
    return first << 32 | second << 16 | third


cdef class Scorer(Decoder):
    """A history has the last tag and the one before it."""

    cdef Transitions model
    cdef const Sentence* sentence

    def __init__(self, Transitions model not None):
        super().__init__(WIDTH, <int>(-log(BEAM) * SCALE), (0, 1), SCALE)
        self.model = model

    cdef int read(self, const Sentence* sentence) except -1 nogil:
        self.sentence = sentence
        return 0

    cdef void advance(self, History* history, int at, int candidate) noexcept nogil:
        history.places[1] = history.places[0]
        history.places[0] = self.sentence.forms[at].candidates[candidate].tag + 1

    cdef int expand(self, int at) except -1 nogil:
        cdef const Candidate* candidates = self.sentence.forms[at].candidates
        cdef History* before
        cdef int state, index, tag
        cdef double odds
        for state in range(self.state_starts[at], <int>self.states.size()):
            before = &self.states[state].history
            for index in range(self.sentence.forms[at].count):
                tag = candidates[index].tag + 1
                # By Bayes' rule. The analyser's shares include its analysis of endings.
                odds = candidates[index].share / self.model.priors[tag]
                odds *= self.model.probability(before.places[1], before.places[0], tag)
                if at == self.sentence.length - 1:
                    odds *= self.model.probability(before.places[0], tag, 0)
                self.add_arc(state, index, <int>(log(odds if odds > 1e-300 else 1e-300) * SCALE))
        return 0
