# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""The perceptron's update."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp
from libcpp.vector cimport vector

from ...lattice.lattice cimport Lattice, Sentence
from ..decoder cimport History
from .extractor cimport MAX_PARTS, MAX_TEMPLATES, Token
from .scorer cimport Scorer


cdef class Learner(Scorer):
    cdef uint64_t random

    def __init__(self, templates, weights, width, slack, merge_places, uint64_t seed):
        super().__init__(templates, weights, width, slack, merge_places, 1)
        self.random = seed

    def learn(self, Lattice lattice not None, const uint64_t[::1] right, int margin, int dropout=0):
        """For each sentence, one update towards the best path that fits `right`.

        That has a bit set of candidates for each word. `dropout` per cent of the templates are left
        out. Returns the number of wrong words.
        """
        cdef Sentence sentence
        cdef int wrong = 0
        if right.shape[0] != len(lattice):
            raise ValueError("the labels are of another sentence")
        for sentence in lattice.sentences:
            self.weights.step += 1
            self.drop_templates(dropout)
            self.read(&sentence)
            wrong += self.learn_sentence(sentence.length, &right[sentence.start], margin)
        return wrong

    cdef int drop_templates(self, int dropout) except -1:
        cdef size_t level, number
        for level in range(4):
            self.dropped[level].clear()
            for number in range(self.extractor.model.templates[level].size()):
                self.random = self.random * 6364136223846793005ULL + 1442695040888963407ULL
                if <int>(self.random >> 33) % 100 < dropout:
                    self.dropped[level].push_back(number)
        return 0

    cdef int learn_sentence(self, int length, const uint64_t* right, int margin) except -1:
        cdef Token* tokens = self.extractor.tokens.data()
        cdef vector[uint8_t] found = vector[uint8_t](length), wanted = found
        cdef vector[uint64_t] fitting
        cdef int at, wrong = 0
        cdef History found_history, wanted_history
        for at in range(length):
            fitting.push_back(right[at] & tokens[at].alive)
            if not fitting[at]:
                fitting[at] = tokens[at].alive
        # Wrong candidates get a head start, so that the right ones learn to lead by that much.
        self.right, self.cost = fitting.data(), margin
        self.search(length, found.data())
        self.right = NULL
        self.cost = 0
        for at in range(length):
            wrong += not fitting[at] >> found[at] & 1
            tokens[at].alive = fitting[at]
        if not wrong:
            return 0
        self.search(length, wanted.data())
        found_history = wanted_history = self.states[0].history
        for at in range(length):
            if found[at] != wanted[at] or memcmp(&found_history, &wanted_history, sizeof(History)):
                self.update(at, &wanted_history, wanted[at], &found_history, found[at])
            self.advance(&found_history, at, found[at])
            self.advance(&wanted_history, at, wanted[at])
        return wrong

    cdef int update(
        self, int at, const History* good_history, int good, const History* bad_history, int bad
    ) except -1:
        cdef uint32_t good_keys[<int>MAX_TEMPLATES]
        cdef uint32_t bad_keys[<int>MAX_TEMPLATES]
        candidates = self.extractor.tokens[at].form.candidates
        cdef const uint16_t* good_parts = self.weights.parts[candidates[good].tag].slots
        cdef const uint16_t* bad_parts = self.weights.parts[candidates[bad].tag].slots
        cdef int level, index, slot, slots
        cdef bint is_shared, raises, lowers
        self.extractor.move_to(at)
        for level in range(4):
            self.find_keys(level, at, bad_history, bad, bad_keys)
            for index in range(self.find_keys(level, at, good_history, good, good_keys)):
                is_shared = good_keys[index] == bad_keys[index]
                if not good_keys[index] or is_shared and good == bad:
                    continue
                raises = self.weights.admits(good_keys[index])
                lowers = raises if is_shared else self.weights.admits(bad_keys[index])
                slots = self.extractor.model.templates[level][index].slots
                for slot in range(MAX_PARTS):
                    if not slots >> slot & 1 or is_shared and good_parts[slot] == bad_parts[slot]:
                        continue
                    if raises:
                        self.weights.add(good_keys[index], good_parts[slot], 1)
                    if lowers:
                        self.weights.add(bad_keys[index], bad_parts[slot], -1)
        return 0
