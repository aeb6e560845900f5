cdef enum:
    MAX_OLD = 64
    MAX_NEW = 192
    MAX_EDIT = 8


cdef struct Edit:
    int old_length
    int new_length
    unsigned char new[MAX_EDIT]
    double cost


cdef class Lattice:
    cdef Edit* edits
    cdef int length, size, capacity
    cdef int first[MAX_OLD + 1]
    # The cheapest way from each letter to the end, whatever it spells.
    cdef double rest[MAX_OLD + 1]

    cdef int add(self, int old_length, const char* new, int new_length, double cost) except -1
    cdef int end_column(self) except -1
    cdef void finish(self) noexcept
    cpdef double cost(self, str word) except -1
