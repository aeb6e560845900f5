# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""The perceptron's weights: for each feature, a row with a weight for some parts of tags.

A short row is a list of entries, and a long one is dense. In training a dense row has a weight for
each part. In a finished model it has them added up, for each group of tags that it cannot tell
apart. Weights are integers, so that training gives the same model on every machine.
"""

cimport cython
from libc.stdint cimport uint64_t

from ...common.bits cimport mix, pop_lowest, prefetch
from ...common.numbers cimport Slot, clear, find

from array import array

cdef enum:
    LONGEST_LIST = 32
    LARGEST_WEIGHT = 32000
    SIGHTING_BITS = 25
    # A finished row is dense if that takes at most this many cells for each weight.
    CELLS_PER_WEIGHT = 8


@cython.final
cdef class Weights:
    """A feature gets weights once it has been in more than `patience` updates."""

    def __init__(self, layout, int patience=0):
        cdef Parts parts
        self.part_count, self.slot_count = len(layout.part_names), len(layout.tags[0].parts)
        self.part_slots.resize(self.part_count)
        for tag in layout.tags:
            for slot, part in enumerate(tag.parts):
                parts.slots[slot], self.part_slots[part] = part, slot
            self.parts.push_back(parts)
        self.rows.resize(1024)
        self.patience = min(patience, 255)
        if patience > 0:
            self.sightings.resize(1 << SIGHTING_BITS)

    cdef bint admits(self, uint32_t key) noexcept:
        cdef size_t slot = key >> (32 - SIGHTING_BITS)
        if self.patience <= 0 or self.sightings[slot] >= self.patience:
            return True
        self.sightings[slot] += 1
        return False

    cdef Row* claim(self, uint32_t key) except NULL:
        cdef Row* row = self.probe(key)
        cdef vector[Row, Large[Row]] old
        cdef Row moved
        if row.key:
            return row
        if 2 * self.row_count >= self.rows.size():
            old.swap(self.rows)
            self.rows.resize(2 * old.size())
            for moved in old:
                if moved.key:
                    self.probe(moved.key)[0] = moved
            row = self.probe(key)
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
        layout,
        const uint32_t[::1] keys,
        const uint16_t[::1] sizes,
        const uint16_t[::1] parts,
        const int16_t[::1] values,
    ):
        """A finished model: row after row, each with `sizes[row]` parts and values."""
        cdef Weights self = Weights(layout)
        cdef Py_ssize_t number, index, first = 0
        if sizes.shape[0] != keys.shape[0] or parts.shape[0] != values.shape[0]:
            raise ValueError("the weights' columns differ in length")
        # For each row, the slots that it has parts of. Tags that are alike in those are a group.
        cdef vector[uint8_t] slots = vector[uint8_t](keys.shape[0])
        cdef vector[uint8_t] is_used = vector[uint8_t](256)
        with nogil:
            for number in range(keys.shape[0]):
                if not keys[number] or not 0 < sizes[number] <= parts.shape[0] - first:
                    raise ValueError("a row of weights is damaged")
                for index in range(first, first + sizes[number]):
                    if parts[index] >= self.part_count:
                        raise ValueError("a weight belongs to no part of a tag")
                    slots[number] |= 1 << self.part_slots[parts[index]]
                # Slot 0 is the whole tag, which tells all apart.
                if slots[number] & 1:
                    slots[number] = (1 << self.slot_count) - 1
                is_used[slots[number]] = True
                first += sizes[number]
        slot_sets = [each for each in range(256) if is_used[each]]
        cdef vector[Grouping] groupings = group_tags(self, slot_sets)
        cdef uint16_t numbers[256]
        for index in range(self.grouping_count):
            numbers[groupings[index].slots] = index

        cdef Row* row
        cdef Grouping* grouping
        cdef size_t slot_count = 1024, cell_count = 0, entry_count = 0
        for number in range(keys.shape[0]):
            grouping = &groupings[numbers[slots[number]]]
            if is_dense(grouping, sizes[number]):
                cell_count += grouping.count
            else:
                entry_count += sizes[number]
        while slot_count < <size_t>(3 * keys.shape[0]):
            slot_count *= 2
        first = 0
        with nogil:
            self.rows.resize(slot_count)
            self.dense.reserve(cell_count)
            self.entries.reserve(entry_count)
            for number in range(keys.shape[0]):
                prefetch(&self.rows[keys[min(number + 16, keys.shape[0] - 1)] & (slot_count - 1)])
                row, grouping = self.probe(keys[number]), &groupings[numbers[slots[number]]]
                self.row_count += not row.key
                if is_dense(grouping, sizes[number]):
                    row[0] = Row(keys[number], self.dense.size(), numbers[slots[number]], 0)
                    self.dense.resize(row.start + grouping.count)
                    for index in range(first, first + sizes[number]):
                        spread(&self.dense[row.start], grouping, parts[index], values[index])
                else:
                    row[0] = Row(keys[number], self.entries.size(), sizes[number], sizes[number])
                    for index in range(first, first + sizes[number]):
                        self.entries.push_back(Entry(parts[index], values[index]))
                first += sizes[number]
        return self


cdef cppclass Grouping:
    int slots, count
    # For each part, the groups that have it.
    vector[vector[uint16_t]] having


cdef vector[Grouping] group_tags(Weights weights, list slot_sets):
    cdef vector[Grouping] groupings = vector[Grouping](len(slot_sets))
    cdef vector[Slot] known
    cdef Grouping* grouping
    cdef Slot* group
    cdef uint64_t rest, key
    cdef size_t number, tag, part
    weights.grouping_count = groupings.size()
    weights.groups.resize(weights.parts.size() * groupings.size())
    for number in range(groupings.size()):
        grouping = &groupings[number]
        grouping.slots, grouping.count = slot_sets[number], 0
        grouping.having.resize(weights.part_count)
        clear(known, weights.parts.size())
        for tag in range(weights.parts.size()):
            rest, key = grouping.slots, 0
            while rest:
                key = mix(key + 1, weights.parts[tag].slots[pop_lowest(&rest)])
            group = find(known, key)
            if not group.value:
                rest = grouping.slots
                while rest:
                    part = weights.parts[tag].slots[pop_lowest(&rest)]
                    grouping.having[part].push_back(grouping.count)
                grouping.count += 1
                group[0] = Slot(key, grouping.count)
            weights.groups[tag * groupings.size() + number] = group.value - 1
    return groupings


cdef inline bint is_dense(const Grouping* grouping, int size) noexcept nogil:
    return grouping.count <= CELLS_PER_WEIGHT * size


cdef inline void spread(int16_t* cells, Grouping* grouping, int part, int weight) noexcept nogil:
    cdef uint16_t group
    for group in grouping.having[part]:
        cells[group] = max(-32767, min(cells[group] + weight, 32767))
