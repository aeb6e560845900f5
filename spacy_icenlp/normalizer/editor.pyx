# cython: language_level=3, boundscheck=False, wraparound=False
"""Builds the lattices of a word, from the learned edits and the rewrite patterns."""

from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free

from .search cimport Lattice

from .edits import REACH, WINDOWS
from .wordgraph import ALPHABET


cdef class Rewrite:
    """`old` may become `new`. A context has, for each place, some letters and whether it is one
    of those or any other. The edge of the word is `#`."""

    cdef str old
    cdef bytes new
    cdef tuple left, right

    def __init__(self, str old not None, str new not None, left, right):
        self.old, self.new = old, new.encode("latin-1")
        self.left, self.right = tuple(left), tuple(right)

    cpdef bint fits(self, str word, Py_ssize_t start) except -1:
        cdef Py_ssize_t index, end = start + len(self.old)
        if start < 0 or end > len(word):
            return False
        for index in range(len(self.old)):
            if word[start + index] != self.old[index]:
                return False
        return holds(self.left, word, start - len(self.left)) and holds(self.right, word, end)


cdef bint holds(tuple context, str word, Py_ssize_t at) except -1:
    cdef str letters
    cdef bint is_among
    cdef Py_UCS4 letter
    for letters, is_among in context:
        if not -1 <= at <= len(word):
            return False
        letter = word[at] if 0 <= at < len(word) else "#"
        if (letter in letters) != is_among:
            return False
        at += 1
    return True


cdef struct Slot:
    # A context's hash, or 0 if the slot is free; and where its edits lie.
    uint64_t key
    unsigned int start, end


cdef class Contexts:
    """A table from `pack_edits`, which is asked about a part of a word without cutting it out."""

    cdef Slot* slots
    cdef uint64_t mask
    cdef bytes edits

    def __cinit__(self, dict table not None):
        cdef unsigned int start = 0
        cdef uint64_t key
        cdef Slot* slot
        self.edits = b"".join(table.values())
        self.mask = (1 << int(2 * len(table)).bit_length()) - 1
        self.slots = <Slot*> calloc(self.mask + 1, sizeof(Slot))
        if self.slots == NULL:
            raise MemoryError()
        for context, packed in table.items():
            key = hashed(context, 0, len(context))
            slot = self.find(key)
            slot.key, slot.start, slot.end = key, start, start + len(packed)
            start = slot.end

    def __dealloc__(self):
        free(self.slots)

    cdef Slot* find(self, uint64_t key) noexcept:
        cdef uint64_t at = key >> 32
        while self.slots[at & self.mask].key not in (0, key):
            at += 1
        return &self.slots[at & self.mask]


cdef uint64_t hashed(str text, Py_ssize_t start, Py_ssize_t end) except 0:
    cdef uint64_t key = 0
    cdef Py_ssize_t at
    for at in range(start, end):
        key = (key ^ key >> 29 ^ <unsigned int> <Py_UCS4> text[at]) * 0x9E3779B97F4A7C15ULL + 1
    return key | 1


cdef class Editor:
    """The tables are from `pack_edits`. The edits of a user's `own` are added to the others."""

    cdef Contexts table, own
    cdef dict rewrites
    cdef double pattern_cost
    cdef str alphabet, edge
    cdef list windows

    def __init__(self, dict table not None, dict own not None, rewrites, double pattern_cost):
        cdef Rewrite rewrite
        self.table, self.own, self.pattern_cost = Contexts(table), Contexts(own), pattern_cost
        self.alphabet, self.edge = ALPHABET, "#" * REACH
        self.windows = [(REACH - left, REACH + right + 1) for left, right in reversed(WINDOWS)]
        self.rewrites = {}
        for rewrite in rewrites:
            self.rewrites.setdefault(rewrite.old[:1], []).append(rewrite)

    def lattices(self, str word not None):
        """Of the patterns alone, each of which costs 1; and of those and the learned edits."""
        cdef Lattice by_pattern = Lattice.__new__(Lattice), by_edit = Lattice.__new__(Lattice)
        cdef str padded = self.edge + word + self.edge
        cdef Rewrite rewrite
        cdef Py_ssize_t at
        for at in range(len(word)):
            self.keep(by_pattern, word[at])
            if not self.add_learned(by_edit, self.table, word, padded, at):
                self.keep(by_edit, word[at])
            self.add_learned(by_edit, self.own, word, padded, at)
            for rewrite in self.rewrites.get(word[at : at + 1], ()):
                if rewrite.fits(word, at):
                    by_pattern.add(len(rewrite.old), rewrite.new, len(rewrite.new), 1)
                    by_edit.add(len(rewrite.old), rewrite.new, len(rewrite.new), self.pattern_cost)
            by_pattern.end_column()
            by_edit.end_column()
        by_pattern.finish()
        by_edit.finish()
        return by_pattern, by_edit

    cdef int keep(self, Lattice lattice, Py_UCS4 letter) except -1:
        cdef char kept = <char> <unsigned int> letter
        return lattice.add(1, &kept, 1, 0) if letter in self.alphabet else 0

    cdef bint add_learned(
        self, Lattice lattice, Contexts table, str word, str padded, Py_ssize_t at
    ) except -1:
        """Adds the edits of the widest context that the table has, if it has any."""
        cdef Py_ssize_t start, end, place
        cdef Slot* slot
        cdef const unsigned char* edit
        cdef bint reads_two
        if not table.edits:
            return False
        for start, end in self.windows:
            slot = table.find(hashed(padded, at + start, at + end))
            if slot.end > slot.start:
                break
        else:
            return False
        place = slot.start
        while place + 3 <= slot.end:
            edit = <const unsigned char*> table.edits + place
            place += 3 + edit[2]
            reads_two = edit[1] != 0
            if reads_two and (at + 1 == len(word) or <Py_UCS4> word[at + 1] != edit[1]):
                continue
            if place <= slot.end:
                lattice.add(1 + reads_two, <const char*> edit + 3, edit[2], edit[0] / 10.0)
        return True
