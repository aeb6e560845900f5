from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.vector cimport vector

from ..lattice.lattice cimport Sentence

cdef enum:
    MAX_PLACES = 12


# What a scorer remembers of a path. It is all zeros at the start of a sentence.
cdef struct History:
    int32_t places[<int>MAX_PLACES]


cdef struct State:
    History history
    int64_t score
    int previous
    int candidate
    double forward
    double backward


cdef struct Arc:
    int source
    int candidate
    int gain
    int target  # -1 if it left the beam
    uint64_t signature
    double share


cdef class Decoder:
    cdef int width, slack
    cdef vector[int] merge_places
    cdef double temperature
    cdef vector[State] states
    cdef vector[Arc] arcs
    # For each word, where the states before it and its arcs start.
    cdef vector[int] state_starts, arc_starts
    # For each word, the probability of the arcs that stayed in the beam.
    cdef vector[double] kept_shares

    cdef int read(self, const Sentence* sentence) except -1 nogil
    cdef int expand(self, int at) except -1 nogil
    cdef void advance(self, History* history, int at, int candidate) noexcept nogil

    cdef inline int add_arc(self, int source, int candidate, int gain) except -1 nogil:
        self.arcs.push_back(Arc(source, candidate, gain, -1, 0, 0))
        return 0

    cdef int select(self, int at) except -1 nogil
    cdef int search(self, int length, unsigned char* path) except -1 nogil
    cdef int weigh(self, const Sentence* sentence) except -1 nogil
