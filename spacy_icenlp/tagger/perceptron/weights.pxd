from libc.stdint cimport int16_t, int64_t, uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector


cdef struct Row:
    uint32_t key  # 0 in an empty slot
    uint32_t start
    uint16_t size
    uint16_t capacity


cdef struct Entry:
    uint16_t part
    int16_t weight


cdef class Weights:
    cdef vector[Row] rows
    cdef vector[Entry] entries
    cdef vector[int16_t] dense
    cdef vector[int64_t] entry_totals
    cdef vector[int64_t] dense_totals
    cdef vector[uint8_t] sightings
    cdef int patience
    cdef size_t row_count
    cdef readonly int part_count
    cdef public int64_t step

    cdef Row* claim(self, uint32_t key) except NULL
    cdef bint admits(self, uint32_t key) noexcept
    cdef int grow(self, Row* row) except -1
    cdef int add(self, uint32_t key, uint16_t part, int change) except -1


cdef inline Row* probe(Row* rows, size_t mask, uint32_t key) noexcept nogil:
    """The row with this key, or the empty slot where it belongs."""
    cdef size_t slot = key & mask
    while rows[slot].key != key and rows[slot].key != 0:
        slot = (slot + 1) & mask
    return &rows[slot]
