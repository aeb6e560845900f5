# cython: language_level=3, boundscheck=False, wraparound=False
# distutils: language = c++
"""A bounded cache that answers for all the tokens of a Doc in one call."""

from cpython.list cimport PyList_GET_ITEM
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from .bits cimport mix, prefetch
from .numbers cimport Slot, clear, find

from .cache import WORD_FORMS


cdef class HashCache:
    """When full it drops its newer half, as `Cache` does. `compute` takes a token's position."""

    # One more than each key's index in the other two.
    cdef vector[Slot] slots
    cdef vector[uint64_t] keys
    cdef list values
    cdef Py_ssize_t limit

    def __cinit__(self, Py_ssize_t limit=WORD_FORMS):
        self.limit, self.values = max(limit, 1), []
        clear(self.slots, self.limit)

    def __len__(self):
        return len(self.values)

    cdef int add(self, uint64_t key, value) except -1:
        """Runs no Python code, so that no other thread can come between."""
        cdef Py_ssize_t index, kept = self.limit // 2
        if len(self.values) >= self.limit:
            del self.values[kept:]
            self.keys.resize(kept)
            clear(self.slots, self.limit)
            for index in range(kept):
                find(self.slots, self.keys[index])[0] = Slot(self.keys[index], index + 1)
        self.keys.push_back(key)
        self.values.append(value)
        find(self.slots, key)[0] = Slot(key, len(self.values))
        return 0

    def by_hashes(self, const uint64_t[:, :] rows, compute):
        """A value for each row of `Doc.to_array`. String hashes hold in every vocabulary."""
        cdef Py_ssize_t row, column, number
        cdef vector[uint64_t] keys = vector[uint64_t](rows.shape[0], 1)
        # Most of the time would go on waiting for memory: first for the slots, then the values.
        for row in range(rows.shape[0]):
            for column in range(rows.shape[1]):
                keys[row] = mix(keys[row], rows[row, column])
            prefetch(&self.slots[mix(0, keys[row]) & (self.slots.size() - 1)])
        for row in range(rows.shape[0]):
            if number := find(self.slots, keys[row]).value:
                prefetch(PyList_GET_ITEM(self.values, number - 1))
        found = []
        for row in range(rows.shape[0]):
            number = find(self.slots, keys[row]).value
            if number:
                value = self.values[number - 1]
            else:
                value = compute(row)
                self.add(keys[row], value)
            found.append(value)
        return found
