# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# distutils: language = c++
"""The perceptron's weights: for each feature, a row with a weight for some parts of tags.

A short row is a list of entries. A long one is dense, indexed by part, and has capacity 0.
Weights are integers, so that training gives the same model on every machine.
"""

from array import array

cdef enum:
    LONGEST_LIST = 32
    LARGEST_WEIGHT = 32000
    SIGHTING_BITS = 25


cdef class Weights:
    """A feature gets weights once it has been in more than `patience` updates."""

    def __init__(self, int part_count, int patience=0, size_t expected_rows=1024):
        cdef size_t slots = 1024
        while slots < 2 * expected_rows:
            slots *= 2
        self.rows.resize(slots)
        self.part_count, self.patience = part_count, min(patience, 255)
        if patience > 0:
            self.sightings.resize(1 << SIGHTING_BITS)

    cdef bint admits(self, uint32_t key) noexcept:
        cdef size_t slot = key >> (32 - SIGHTING_BITS)
        if self.patience <= 0 or self.sightings[slot] >= self.patience:
            return True
        self.sightings[slot] += 1
        return False

    cdef Row* claim(self, uint32_t key) except NULL:
        cdef Row* row = probe(self.rows.data(), self.rows.size() - 1, key)
        cdef vector[Row] old
        cdef Row moved
        if row.key:
            return row
        if 2 * self.row_count >= self.rows.size():
            old.swap(self.rows)
            self.rows.resize(2 * old.size())
            for moved in old:
                if moved.key:
                    probe(self.rows.data(), self.rows.size() - 1, moved.key)[0] = moved
            row = probe(self.rows.data(), self.rows.size() - 1, key)
        row.key = key
        self.row_count += 1
        return row

    cdef int grow(self, Row* row) except -1:
        """Move a full list to a place with more room."""
        cdef size_t start, index
        cdef Entry entry
        if row.size < LONGEST_LIST:
            start = self.entries.size()
            row.capacity = max(4, 2 * row.size)
            self.entries.resize(start + row.capacity)
            self.entry_totals.resize(start + row.capacity)
            for index in range(row.size):
                self.entries[start + index] = self.entries[row.start + index]
                self.entry_totals[start + index] = self.entry_totals[row.start + index]
        else:
            start = self.dense.size()
            row.capacity = 0
            self.dense.resize(start + self.part_count)
            self.dense_totals.resize(start + self.part_count)
            for index in range(row.size):
                entry = self.entries[row.start + index]
                self.dense[start + entry.part] = entry.weight
                self.dense_totals[start + entry.part] = self.entry_totals[row.start + index]
        row.start = start
        return 0

    cdef int add(self, uint32_t key, uint16_t part, int change) except -1:
        cdef Row* row = self.claim(key)
        cdef size_t index = 0
        cdef int16_t* weight
        cdef int64_t* total
        if row.capacity or not row.size:
            while index < row.size and self.entries[row.start + index].part != part:
                index += 1
            if index == row.capacity:
                self.grow(row)
        if row.capacity:
            if index == row.size:
                row.size += 1
                self.entries[row.start + index].part = part
            weight = &self.entries[row.start + index].weight
            total = &self.entry_totals[row.start + index]
        else:
            weight = &self.dense[row.start + part]
            total = &self.dense_totals[row.start + part]
        if abs(weight[0] + change) < LARGEST_WEIGHT:
            weight[0] += change
            total[0] += change * self.step
        return 0

    def averaged(self, int scale):
        """Keys, parts and values of the weights averaged over all steps, times `scale`."""
        keys, parts, values = array("I"), array("H"), array("i")
        cdef Row row
        cdef int index, part
        cdef int64_t weight, total, value, steps = max(self.step, 1)
        for row in self.rows:
            if not row.key:
                continue
            for index in range(row.size if row.capacity else self.part_count):
                if row.capacity:
                    part = self.entries[row.start + index].part
                    weight = self.entries[row.start + index].weight
                    total = self.entry_totals[row.start + index]
                else:
                    part = index
                    weight = self.dense[row.start + index]
                    total = self.dense_totals[row.start + index]
                value = (weight * steps - total) * scale / steps
                if value:
                    keys.append(row.key)
                    parts.append(part)
                    values.append(value)
        return keys, parts, values

    @staticmethod
    def from_rows(
        int part_count,
        const uint32_t[::1] keys,
        const uint16_t[::1] sizes,
        const uint16_t[::1] parts,
        const int16_t[::1] values,
    ):
        """Weights for decoding only: row after row, each with `sizes[row]` parts and values."""
        cdef Weights self = Weights(part_count, 0, keys.shape[0])
        cdef Py_ssize_t number, index, first = 0
        cdef size_t dense_rows = 0
        cdef Row* row
        if sizes.shape[0] != keys.shape[0] or parts.shape[0] != values.shape[0]:
            raise ValueError("the weights' columns differ in length")
        for index in range(parts.shape[0]):
            if parts[index] >= part_count:
                raise ValueError("a weight belongs to no part of a tag")
        for number in range(keys.shape[0]):
            dense_rows += sizes[number] > LONGEST_LIST
        self.dense.reserve(dense_rows * part_count)
        self.entries.reserve(parts.shape[0])
        for number in range(keys.shape[0]):
            if not keys[number] or not 0 < sizes[number] <= parts.shape[0] - first:
                raise ValueError("a row of weights is damaged")
            row = self.claim(keys[number])
            row.size = sizes[number]
            if row.size > LONGEST_LIST:
                row.start, row.capacity = self.dense.size(), 0
                self.dense.resize(row.start + part_count)
                for index in range(first, first + row.size):
                    self.dense[row.start + parts[index]] = values[index]
            else:
                row.start, row.capacity = self.entries.size(), row.size
                for index in range(first, first + row.size):
                    self.entries.push_back(Entry(part=parts[index], weight=values[index]))
            first += row.size
        return self
