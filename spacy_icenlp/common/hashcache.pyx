# cython: language_level=3, boundscheck=False, wraparound=False
# distutils: language = c++
"""A bounded cache that answers for all the tokens of a Doc in one call."""

from libc.stdint cimport uint32_t, uint64_t, uintptr_t
from libcpp.vector cimport vector

from .cache import WORD_FORMS


cdef struct Slot:
    uint64_t key
    uint32_t number  # One more than the value's index; 0 in an empty slot.


cdef inline uint64_t mix(uint64_t state, uint64_t value) noexcept:
    state = (state ^ value) * 0x9E3779B97F4A7C15ULL
    return state ^ state >> 32


cdef class HashCache:
    """When full it drops its newer half, as `Cache` does. `compute` takes a token's position."""

    cdef vector[Slot] slots
    cdef vector[uint64_t] keys
    cdef list values
    cdef Py_ssize_t limit

    def __cinit__(self, Py_ssize_t limit=WORD_FORMS):
        cdef size_t size = 4
        self.limit, self.values = max(limit, 1), []
        while size < 2 * <size_t>self.limit:
            size *= 2
        self.slots.resize(size)

    def __len__(self):
        return len(self.values)

    cdef inline Slot* find(self, uint64_t key) noexcept:
        cdef size_t mask = self.slots.size() - 1, index = key & mask
        while self.slots[index].number and self.slots[index].key != key:
            index = (index + 1) & mask
        return &self.slots[index]

    cdef object get(self, uint64_t key, Py_ssize_t position, compute):
        cdef uint32_t number = self.find(key).number
        if number:
            return self.values[number - 1]
        value = compute(position)
        if len(self.values) >= self.limit:
            self.keys.resize(self.limit // 2)
            self.slots.assign(self.slots.size(), Slot(0, 0))
            for number in range(self.keys.size()):
                self.find(self.keys[number])[0] = Slot(self.keys[number], number + 1)
            del self.values[self.limit // 2 :]
        self.keys.push_back(key)
        self.values.append(value)
        self.find(key)[0] = Slot(key, len(self.values))
        return value

    def by_hashes(self, const uint64_t[:, :] rows, compute):
        """A value for each row of `Doc.to_array`. String hashes hold in every vocabulary."""
        cdef Py_ssize_t row, column
        cdef uint64_t key
        found = []
        for row in range(rows.shape[0]):
            key = 1
            for column in range(rows.shape[1]):
                key = mix(key, rows[row, column])
            found.append(self.get(key, row, compute))
        return found

    def by_identity(self, list items not None, compute):
        """A value for each object. It must keep the object alive, so that no other gets its id."""
        cdef Py_ssize_t position
        return [
            self.get(mix(1, <uintptr_t><void*>item), position, compute)
            for position, item in enumerate(items)
        ]
