from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ...common.limits cimport MAX_TAGS
from ..decoder cimport Decoder, History
from .extractor cimport Extractor
from .weights cimport Row, Weights

cdef enum:
    LANES = 4


# A number for each of a few candidates. Compilers add all of them in one instruction.
cdef struct Lanes:
    int32_t of[<int>LANES]


cdef class Scorer(Decoder):
    cdef Extractor extractor
    cdef Weights weights
    # The word's live candidates, their tags, and their scores after each state.
    cdef int count
    cdef int candidates[<int>MAX_TAGS]
    cdef int tags[<int>MAX_TAGS]
    cdef vector[int32_t] scores
    # The distinct keys at the word, with their rows and gains; and which each state has.
    cdef vector[uint32_t] keys
    cdef vector[const Row*] rows
    cdef vector[Lanes] gains
    cdef vector[int] chosen, dense_rows, list_rows
    # For each part: all ones in the lanes whose tags have it.
    cdef vector[Lanes] having
    # For training: each word's right candidates, what the others get, and templates to leave out.
    cdef const uint64_t* right
    cdef int cost
    cdef vector[uint8_t] dropped[4]

    cdef inline int find_keys(
        self, int level, int at, const History* history, int candidate, uint32_t* keys
    ) noexcept nogil:
        cdef int count = self.extractor.keys(level, at, history, candidate, keys)
        cdef uint8_t index
        for index in self.dropped[level]:
            keys[index] = 0
        return count

    cdef void list_candidates(self, int at) noexcept nogil
    cdef int score_all(self, int level, int at, int first, int states) except -1 nogil
    cdef void weigh_rows(self, int start, int dense_count, int list_count) noexcept nogil
    cdef int score_each(
        self, int level, int at, int state, const int* places, int count, int* gains
    ) except -1 nogil
    cdef int make_room(self, size_t keys) except -1 nogil
