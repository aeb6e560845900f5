# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# distutils: language = c++
"""The perceptron's update."""

from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp
from libcpp.vector cimport vector

from .decoder cimport Decoder
from .extractor cimport MAX_ATOMS, MAX_PARTS, MAX_TEMPLATES, History, Token


cdef class Learner(Decoder):
    cdef uint64_t random

    def __init__(self, extractor, weights, width, slack, merge_places, uint64_t seed):
        super().__init__(extractor, weights, width, slack, merge_places)
        self.random = seed

    def learn(
        self, list words not None, verdicts, const uint64_t[::1] right, int margin, int dropout=0
    ):
        """One update towards the best path that fits `right`, a bit set of candidates a token.

        Leaves out `dropout` per cent of the templates. Returns the number of wrong tokens.
        """
        cdef vector[int] found, wanted
        cdef vector[uint64_t] fitting
        cdef int at, level, wrong = 0, length = len(words)
        cdef History found_history, wanted_history
        if right.shape[0] != length:
            raise ValueError("the labels are of another sentence")
        self.extractor.read_sentence(words, verdicts, self.tokens)
        self.weights.step += 1
        for level in range(4):
            for at in range(<int>self.extractor.templates[level].size()):
                self.random = self.random * 6364136223846793005ULL + 1442695040888963407ULL
                self.dropped[level][at] = <int>(self.random >> 33) % 100 < dropout
        for at in range(length):
            fitting.push_back(right[at] & self.tokens[at].alive)
            if not fitting[at]:
                fitting[at] = self.tokens[at].alive
        self.search(found, fitting.data(), margin)
        for at in range(length):
            wrong += not fitting[at] >> found[at] & 1
            self.tokens[at].alive = fitting[at]
        if not wrong:
            return 0
        self.search(wanted, NULL, 0)
        found_history = wanted_history = self.states[0].history
        for at in range(length):
            if found[at] != wanted[at] or memcmp(&found_history, &wanted_history, sizeof(History)):
                self.update(at, &wanted_history, wanted[at], &found_history, found[at])
            self.extractor.advance(&found_history, self.tokens.data(), at, found[at])
            self.extractor.advance(&wanted_history, self.tokens.data(), at, wanted[at])
        return wrong

    cdef int update(
        self, int at, const History* good_history, int good, const History* bad_history, int bad
    ) except -1:
        cdef uint32_t good_keys[MAX_TEMPLATES]
        cdef uint32_t bad_keys[MAX_TEMPLATES]
        cdef uint32_t bad_values[MAX_ATOMS]
        cdef const uint16_t* good_parts = self.parts(at, good)
        cdef const uint16_t* bad_parts = self.parts(at, bad)
        cdef const Token* tokens = self.tokens.data()
        cdef int level, index, slot, slots, count, length = self.tokens.size()
        cdef bint is_shared, raises, lowers
        for level in range(4):
            self.extractor.keys(level, tokens, length, at, bad_history, bad, bad_values, bad_keys)
            count = self.extractor.keys(
                level, tokens, length, at, good_history, good, self.values, good_keys
            )
            for index in range(count):
                is_shared = good_keys[index] == bad_keys[index]
                if self.dropped[level][index] or is_shared and good == bad:
                    continue
                raises = self.weights.admits(good_keys[index])
                lowers = raises if is_shared else self.weights.admits(bad_keys[index])
                slots = self.extractor.templates[level][index].slots
                for slot in range(MAX_PARTS):
                    if not slots >> slot & 1 or is_shared and good_parts[slot] == bad_parts[slot]:
                        continue
                    if raises:
                        self.weights.add(good_keys[index], good_parts[slot], 1)
                    if lowers:
                        self.weights.add(bad_keys[index], bad_parts[slot], -1)
        return 0
