cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint16_t, uint32_t, uint64_t

cdef enum:
    # As many as word.WORD_ATTRIBUTES.
    ATTRIBUTE_COUNT = 7


cdef struct Lemma:
    PyObject* text
    PyObject* lower
    # `long_hash` of `lower`, and of that without the ending of a middle verb.
    uint64_t key
    uint64_t stem_key
    uint32_t hash


cdef struct Candidate:
    double share
    uint32_t origin  # as a `short_hash`
    uint16_t tag
    uint16_t lemma  # its place among the form's


cdef struct Form:
    Candidate* candidates
    Lemma* lemmas
    int count, lemma_count
    PyObject* lower
    uint64_t key
    uint32_t shapes
    uint32_t attributes[<int>ATTRIBUTE_COUNT]


@cython.final
cdef class Word:
    cdef Form form
    cdef readonly object profile
    cdef readonly str text
    # Keeps alive the strings in `form` that the profile does not have.
    cdef str lower
    cdef tuple lower_lemmas

    cdef Lemma read_lemma(self, str lemma)


cdef inline uint64_t extend_hash(uint64_t value, Py_UCS4 letter) noexcept nogil:
    """`long_hash` of a text with one more letter."""
    return (value ^ <uint64_t>letter) * 1099511628211ULL


cdef extern from "Python.h" nogil:
    # A string never changes, so it can be read without the GIL.
    Py_ssize_t length_of "PyUnicode_GET_LENGTH"(PyObject* text)
    Py_UCS4 letter_of "PyUnicode_READ_CHAR"(PyObject* text, Py_ssize_t index)


cdef inline bint ends_with(PyObject* text, PyObject* ending) noexcept nogil:
    cdef Py_ssize_t index, start = length_of(text) - length_of(ending)
    if start < 0:
        return False
    for index in range(length_of(ending)):
        if letter_of(text, start + index) != letter_of(ending, index):
            return False
    return True
