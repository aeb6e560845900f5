# Small helpers for the inner loops.

from libc.stdint cimport uint32_t, uint64_t

cdef extern from * nogil:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(unsigned __int64 bits) {
        unsigned long index;
        _BitScanForward64(&index, bits);
        return index;
    }
    #define prefetch(address)
    #else
    #define lowest_bit __builtin_ctzll
    #define prefetch __builtin_prefetch
    #endif
    """
    int lowest_bit(uint64_t bits) noexcept
    void prefetch(const void* address) noexcept


cdef inline int pop_lowest(uint64_t* bits) noexcept nogil:
    cdef int index = lowest_bit(bits[0])
    bits[0] &= bits[0] - 1
    return index


cdef inline bint has_several(uint64_t bits) noexcept nogil:
    return bits & (bits - 1) != 0


cdef inline uint64_t mix(uint64_t state, uint64_t value) noexcept nogil:
    """One step of a hash of numbers. Stored models depend on it."""
    state = (state ^ value) * 0x9E3779B97F4A7C15ULL
    return state ^ state >> 32
