# cython: language_level=3, boundscheck=False, wraparound=False
"""Finds the words of a packed word graph that a lattice of weighted edits can spell.

The graph's format is described in wordgraph.py. Every read of it is checked against its length.
"""

from libc.math cimport INFINITY
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy

cdef enum:
    # A search gives up after this many edits, with what it has found.
    MAX_STEPS = 30000
    MAX_PARTS = 4
    SHORTEST_PART = 3
    MIDDLE_PART_COST = 2
    LAST = 0x80
    INDEX = 0x7F


cdef struct Place:
    # The next letter of an edge, or a node if `left` is 0; -1 past a leaf.
    Py_ssize_t offset
    # Letters that remain on the edge.
    int left
    bint ends_word


cdef struct Path:
    # Letters read and written.
    int read
    int size
    # Of a compound: where the present part starts, and how many came before it.
    int part_start
    int seams
    bint in_last_part
    Place place
    double cost


cdef class Graph:
    """A packed graph, read in lower case. `letters` gives the Latin-1 byte for each letter index."""

    cdef const unsigned char[::1] data
    cdef Py_ssize_t size, root
    cdef unsigned char letters[128]

    def __init__(self, data, Py_ssize_t root, bytes letters not None):
        if not 0 <= root < len(data) or len(letters) > 128:
            raise ValueError("not a word graph")
        self.data, self.size, self.root = data, len(data), root
        for index, letter in enumerate(letters):
            self.letters[index] = letter

    cdef inline Place start(self) noexcept:
        return Place(offset=self.root, left=0, ends_word=False)

    cdef Place past_letter(self, Py_ssize_t offset, int left) noexcept:
        cdef bint ends_word = self.data[offset] & LAST
        cdef Py_ssize_t node = 0
        cdef int byte
        if left > 1:
            return Place(offset=offset + 1, left=left - 1, ends_word=ends_word)
        if ends_word or offset + 4 >= self.size:
            return Place(offset=-1, left=0, ends_word=ends_word)
        for byte in range(4, 0, -1):
            node = node << 8 | self.data[offset + byte]
        if not 0 <= node < self.size:
            return Place(offset=-1, left=0, ends_word=False)
        return Place(offset=node, left=0, ends_word=self.data[node] & LAST)

    cdef int follow(self, Place place, unsigned char letter, Place* found) noexcept:
        """Writes the places that `letter` leads to, as a small and a capital letter; counts them."""
        cdef Py_ssize_t offset = place.offset
        cdef int count = 0, edges, length
        if not 0 <= offset < self.size:
            return 0
        if place.left:
            if self.letters[self.data[offset] & INDEX] != letter:
                return 0
            found[0] = self.past_letter(offset, place.left)
            return 1
        edges = self.data[offset] & INDEX
        offset += 1
        while edges and count < 2 and offset < self.size:
            edges -= 1
            length = self.data[offset] & INDEX
            if length == 0 or offset + length >= self.size:
                break
            if self.letters[self.data[offset + 1] & INDEX] == letter:
                found[count] = self.past_letter(offset + 1, length)
                count += 1
            offset += length + (1 if self.data[offset + length] & LAST else 5)
        return count


cdef class Lattice:
    """For each letter of an old word, the edits that start there: (letters read, written, cost).

    Costs are not negative. A search is quickest if each letter's cheapest edit comes first.
    """

    def __init__(self, list columns not None):
        cdef int position, old_length
        cdef bytes new
        self.length = self.size = 0
        for position, column in enumerate(columns):
            for old_length, new, cost in column:
                if new is not None and old_length <= len(columns) - position:
                    self.add(old_length, new, len(new), cost)
            self.end_column()
        self.finish()

    cdef int add(self, int old_length, const char* new, int new_length, double cost) except -1:
        """Adds an edit to the present letter. It must not read past the end of the word."""
        cdef Edit* edit
        if old_length <= 0 or new_length > MAX_EDIT:
            return 0
        if self.size == self.capacity:
            edit = <Edit*> realloc(self.edits, (2 * self.size + 32) * sizeof(Edit))
            if edit == NULL:
                raise MemoryError()
            self.edits, self.capacity = edit, 2 * self.size + 32
        edit = &self.edits[self.size]
        edit.old_length, edit.new_length, edit.cost = old_length, new_length, cost
        memcpy(edit.new, new, new_length)
        self.size += 1
        return 0

    cdef int end_column(self) except -1:
        if self.length == MAX_OLD:
            raise ValueError("the word is too long")
        self.length += 1
        self.first[self.length] = self.size
        return 0

    cdef void finish(self) noexcept:
        cdef int position, index
        cdef double cost
        self.rest[self.length] = 0
        for position in range(self.length - 1, -1, -1):
            self.rest[position] = 1e9
            for index in range(self.first[position], self.first[position + 1]):
                cost = self.edits[index].cost + self.rest[position + self.edits[index].old_length]
                self.rest[position] = min(self.rest[position], cost)

    cpdef double cost(self, str word) except -1:
        """The least that it costs to spell a word; infinite if the edits cannot."""
        cdef double best[MAX_OLD + 1][MAX_OLD + 1]
        cdef int read, written, index, done, size = len(word)
        cdef Edit* edit
        cdef double* end
        if size > MAX_OLD:
            return INFINITY
        for read in range(self.length + 1):
            for written in range(size + 1):
                best[read][written] = INFINITY
        best[0][0] = 0
        for read in range(self.length):
            for written in range(size + 1):
                if best[read][written] == INFINITY:
                    continue
                for index in range(self.first[read], self.first[read + 1]):
                    edit = &self.edits[index]
                    done = 0
                    while (
                        done < edit.new_length
                        and written + done < size
                        and <Py_UCS4> word[written + done] == edit.new[done]
                    ):
                        done += 1
                    if done == edit.new_length:
                        end = &best[read + edit.old_length][written + done]
                        end[0] = min(end[0], best[read][written] + edit.cost)
        return best[self.length][size]

    def __dealloc__(self):
        free(self.edits)

    @property
    def least_cost(self):
        return self.rest[0]

    def words(self, Graph graph not None, double limit, double beam):
        """Each word of `graph` that costs at most `limit`, and at most `beam` over the cheapest."""
        return Search(self, graph, None, limit, beam).run()

    def compounds(
        self, Graph firsts not None, Graph lasts not None, double limit, double beam
    ):
        """As `words`, for words of `firsts` and then one of `lasts`, with spaces between them."""
        return Search(self, firsts, lasts, limit, beam).run()

    def spellings(self, double limit):
        """Each string that costs at most `limit`, be it a word or not."""
        return Search(self, None, None, limit, limit).run()


cdef class Search:
    """Depth first, leaving a path as soon as its cheapest completion is too dear."""

    cdef Lattice lattice
    cdef Graph firsts, lasts
    cdef double limit, beam
    cdef int steps
    cdef unsigned char written[MAX_NEW]
    cdef dict found

    def __cinit__(
        self, Lattice lattice not None, Graph firsts, Graph lasts, double limit, double beam
    ):
        self.lattice, self.firsts, self.lasts = lattice, firsts, lasts
        self.limit, self.beam, self.found = limit, beam, {}

    cdef dict run(self):
        cdef Place anywhere = Place(offset=0, left=0, ends_word=True)
        cdef Path path = Path(
            read=0, size=0, part_start=0, seams=0, in_last_part=self.lasts is None, place=anywhere,
            cost=0.0,
        )
        if self.firsts is not None:
            path.place = self.firsts.start()
        self.read(path)
        return {word: cost for word, cost in self.found.items() if cost <= self.limit}

    cdef int read(self, Path path) except -1:
        cdef int index
        cdef Edit* edit
        cdef Path longer
        if path.read == self.lattice.length:
            if path.in_last_part and self.ends_part(path):
                word = self.written[:path.size].decode("latin-1")
                if path.cost < self.found.get(word, 1e9):
                    self.found[word] = path.cost
                self.limit = min(self.limit, path.cost + self.beam)
            return 0
        for index in range(self.lattice.first[path.read], self.lattice.first[path.read + 1]):
            edit = &self.lattice.edits[index]
            longer = path
            longer.read += edit.old_length
            longer.cost += edit.cost
            if longer.cost + self.lattice.rest[longer.read] > self.limit:
                continue
            if self.steps >= MAX_STEPS or path.size + MAX_EDIT + MAX_PARTS >= MAX_NEW:
                break
            self.steps += 1
            self.write(edit, 0, longer)
        return 0

    cdef bint ends_part(self, Path path) noexcept:
        cdef int shortest = 1 if self.lasts is None else SHORTEST_PART
        return path.place.ends_word and path.size - path.part_start >= shortest

    cdef int write(self, Edit* edit, int done, Path path) except -1:
        """Writes the rest of an edit, of which `done` letters are written, and reads on."""
        cdef Place found[2]
        cdef Path longer = path
        cdef int index, count = 1
        if done == edit.new_length:
            return self.read(path)
        if self.firsts is None:
            found[0] = path.place
        elif path.seams and path.in_last_part:
            count = self.lasts.follow(path.place, edit.new[done], found)
        else:
            count = self.firsts.follow(path.place, edit.new[done], found)
        longer.size += 1
        for index in range(count):
            self.written[path.size] = edit.new[done]
            longer.place = found[index]
            self.write(edit, done + 1, longer)
        if not path.in_last_part and self.ends_part(path):
            self.written[path.size] = b" "
            longer.part_start, longer.seams = longer.size, path.seams + 1
            longer.place, longer.in_last_part = self.lasts.start(), True
            self.write(edit, done, longer)
            if longer.seams + 1 < MAX_PARTS:
                longer.place, longer.in_last_part = self.firsts.start(), False
                longer.cost += MIDDLE_PART_COST
                self.write(edit, done, longer)
        return 0
