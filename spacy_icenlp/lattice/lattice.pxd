cimport cython
from cpython cimport array
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector

from .word cimport Form


# One sentence of a lattice. `first` counts from the start of the lattice, as the last two do.
cdef struct Sentence:
    int start, length
    # For each word.
    const Form** forms
    const int* first
    uint8_t* best
    uint32_t* marks
    # For each candidate.
    float* shares
    uint16_t* removed_by


@cython.final
cdef class Lattice:
    cdef readonly tuple words
    cdef readonly array.array best, marks, shares, removed_by
    cdef vector[const Form*] forms
    cdef vector[int] first
    cdef vector[Sentence] sentences
