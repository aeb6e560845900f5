cimport cython
from libc.stdint cimport int16_t, int64_t, uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector

from ...common.memory cimport Large
from .extractor cimport MAX_PARTS


cdef struct Row:
    uint32_t key  # 0 in an empty slot
    uint32_t start
    uint16_t size  # for a finished model's dense row, its grouping
    uint16_t capacity  # 0 for a dense row


cdef struct Entry:
    uint16_t part
    int16_t weight


cdef struct Parts:
    uint16_t slots[<int>MAX_PARTS]


@cython.final
cdef class Weights:
    cdef vector[Row, Large[Row]] rows
    cdef vector[Entry, Large[Entry]] entries
    cdef vector[int16_t, Large[int16_t]] dense
    # Each tag's parts, and each part's slot.
    cdef vector[Parts] parts
    cdef vector[uint8_t] part_slots
    cdef int part_count, slot_count
    # Of a finished model: for each tag, its group in each grouping.
    cdef vector[uint16_t] groups
    cdef int grouping_count
    # Of a model in training.
    cdef vector[int64_t] entry_totals, dense_totals
    cdef vector[uint8_t] sightings
    cdef int patience
    cdef size_t row_count
    cdef int64_t step

    cdef Row* claim(self, uint32_t key) except NULL
    cdef bint admits(self, uint32_t key) noexcept
    cdef int grow(self, Row* row) except -1
    cdef int add(self, uint32_t key, uint16_t part, int change) except -1

    cdef inline Row* probe(self, uint32_t key) noexcept nogil:
        """The row with this key, or the empty slot where it belongs."""
        cdef size_t mask = self.rows.size() - 1, slot = key & mask
        while (self.rows[slot].key != key) & (self.rows[slot].key != 0):
            slot = (slot + 1) & mask
        return &self.rows[slot]

    cdef inline const void* first_read(self, const Row* row, int tag) noexcept nogil:
        """The memory to ask for ahead of time. It need not exist."""
        cdef size_t cell = row.start
        if self.grouping_count:
            cell += self.groups[tag * self.grouping_count + row.size * (row.capacity == 0)]
        cdef const void* in_list = self.entries.data() + row.start
        cdef const void* in_dense = self.dense.data() + cell
        return in_list if row.capacity else in_dense

    cdef inline int dense_score(self, const Row* row, int tag) noexcept nogil:
        cdef int slot, score = 0
        if self.grouping_count:
            return self.dense[row.start + self.groups[tag * self.grouping_count + row.size]]
        for slot in range(self.slot_count):
            score += self.dense[row.start + self.parts[tag].slots[slot]]
        return score

    cdef inline int list_score(self, const Row* row, int tag) noexcept nogil:
        cdef const Entry* entries = &self.entries[row.start]
        cdef const uint16_t* slots = self.parts[tag].slots
        cdef int index, part, score = 0
        for index in range(row.size):
            part = entries[index].part
            score += entries[index].weight * (slots[self.part_slots[part]] == part)
        return score
