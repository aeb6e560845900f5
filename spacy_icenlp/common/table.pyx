# cython: language_level=3, boundscheck=False
# distutils: language = c++
"""A large table of texts that opens quickly: a row becomes a string only when asked for."""

from cpython.unicode cimport PyUnicode_AsEncodedString, PyUnicode_DecodeUTF8
from libc.stdint cimport uint32_t
from libc.string cimport memchr, memcmp
from libcpp.vector cimport vector

from .bits cimport prefetch
from .memory cimport Large


cdef inline uint32_t bytes_hash(const char* start, Py_ssize_t length) noexcept nogil:
    cdef uint32_t value = 2166136261u
    cdef Py_ssize_t index
    for index in range(length):
        value = (value ^ <unsigned char>start[index]) * 16777619u
    return value ^ value >> 15


cdef class TextTable:
    """`data` is UTF-8: each key, a NUL, its value and a NUL."""

    cdef const char[::1] view
    cdef const char* text
    cdef const char* end
    # In `offset_bits`, one more than the offset of a key; 0 in an empty slot. The other bits are
    # those of the key's hash, so that a search seldom waits for the text of another key.
    cdef vector[uint32_t, Large[uint32_t]] slots
    cdef uint32_t offset_bits

    def __cinit__(self, data not None):
        self.view = memoryview(data).cast("c")
        cdef size_t length = self.view.shape[0]
        self.text = &self.view[0]
        self.end = self.text + length
        if length and self.end[-1] or length >= 1u << 31:
            raise ValueError("a table is cut short")
        self.offset_bits = (1u << <int>(<object>length).bit_length()) - 1
        with nogil:
            self.fill_slots(self.text, self.end)

    @property
    def data(self):
        return self.text[: self.end - self.text]

    cdef int fill_slots(self, const char* text, const char* end) except -1 nogil:
        cdef const char* key = text
        cdef const char* value
        cdef size_t row, slot, size = 8
        cdef vector[uint32_t] starts, hashes
        while key < end:
            value = <const char*>memchr(key, 0, end - key) + 1
            if value == end:
                raise ValueError("a table is cut short")
            starts.push_back(key - text + 1)
            hashes.push_back(bytes_hash(key, value - 1 - key))
            key = <const char*>memchr(value, 0, end - value) + 1
        while size < 2 * starts.size():
            size *= 2
        self.slots.resize(size)
        for row in range(starts.size()):
            prefetch(&self.slots[hashes[min(row + 16, starts.size() - 1)] & (size - 1)])
            slot = hashes[row] & (size - 1)
            while self.slots[slot]:
                slot = (slot + 1) & (size - 1)
            self.slots[slot] = starts[row] | hashes[row] & ~self.offset_bits
        return 0

    @staticmethod
    def from_items(items):
        rows = [f"{key}\0{value}\0" for key, value in items]
        return TextTable("".join([row for row in rows if row.count("\0") == 2]).encode())

    def get(self, str key not None):
        """The value of a key; empty if there is none."""
        cdef bytes encoded = PyUnicode_AsEncodedString(key, "utf-8", "surrogatepass")
        cdef const char* wanted = encoded
        cdef const char* text = self.text
        cdef const char* end = self.end
        cdef const char* found
        cdef Py_ssize_t length = len(encoded)
        cdef uint32_t hashed = bytes_hash(wanted, length)
        cdef size_t mask = self.slots.size() - 1, slot = hashed & mask
        if memchr(wanted, 0, length):
            return ""
        while self.slots[slot]:
            found = text + (self.slots[slot] & self.offset_bits) - 1
            if (
                not (self.slots[slot] ^ hashed) & ~self.offset_bits
                and length < end - found
                and memcmp(found, wanted, length + 1) == 0
            ):
                found += length + 1
                length = <const char*>memchr(found, 0, end - found) - found
                return PyUnicode_DecodeUTF8(found, length, NULL)
            slot = (slot + 1) & mask
        return ""

    def keys(self):
        return self.data.decode().split("\0")[:-1:2]

    def __reduce__(self):
        return TextTable, (self.data,)
