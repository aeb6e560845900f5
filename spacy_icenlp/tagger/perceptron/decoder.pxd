from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .extractor cimport MAX_ATOMS, MAX_TEMPLATES, Extractor, History, Token
from .weights cimport Row, Weights


cdef struct State:
    History history
    int64_t score
    int previous
    double forward
    double backward


cdef struct Arc:
    int source
    int target  # -1 if it left the beam
    int candidate
    int gain
    uint32_t signature


cdef class Decoder:
    cdef Extractor extractor
    cdef Weights weights
    cdef int width, slack
    cdef uint32_t merge_places
    cdef vector[Token] tokens
    cdef vector[State] states
    cdef vector[Arc] arcs
    cdef vector[int] state_starts, arc_starts, sums, part_slots
    cdef vector[uint16_t] needed
    cdef uint32_t values[MAX_ATOMS]
    # By level: the templates that training leaves out of this sentence.
    cdef uint8_t dropped[4][MAX_TEMPLATES]

    cdef inline const uint16_t* parts(self, int at, int candidate) noexcept:
        return self.extractor.tags[self.tokens[at].form.candidates[candidate].tag].parts

    cdef int find_rows(
        self, int level, int at, const History* history, int candidate, const Row** found
    ) noexcept
    cdef void score_all(self, int level, int at, const History* history, int* scores) noexcept
    cdef int score_one(self, int level, int at, const History* history, int candidate) noexcept
    cdef int list_needed_parts(self, int at) except -1
    cdef int expand(self, int at, uint64_t costly, int cost) except -1
    cdef int select(self, int at) except -1
    cdef int search(self, vector[int]& path, const uint64_t* right, int cost) except -1
    cdef int weigh_arcs(self, double temperature, vector[double]& shares) except -1
