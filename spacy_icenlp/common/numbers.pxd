# A hash table from one number to another, which can be read without the GIL.

from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from .bits cimport mix


cdef struct Slot:
    uint64_t key
    int32_t value  # 0 in an empty slot


cdef inline Slot* find(vector[Slot]& slots, uint64_t key) noexcept nogil:
    """The slot with this key, or the empty one where it belongs."""
    cdef size_t mask = slots.size() - 1, index = mix(0, key) & mask
    while slots[index].value and slots[index].key != key:
        index = (index + 1) & mask
    return &slots[index]


cdef inline int clear(vector[Slot]& slots, size_t room) except -1 nogil:
    cdef size_t size = 4
    while size < 2 * room:
        size *= 2
    slots.assign(size, Slot(0, 0))
    return 0


cdef inline int fill(vector[Slot]& slots, dict values) except -1:
    clear(slots, len(values))
    for key, value in values.items():
        find(slots, key)[0] = Slot(key, value)
    return 0
