# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: initializedcheck=False, auto_pickle=False
# distutils: language = c++
"""Runs compiled rules over a lattice. program.py describes the tables that it is given."""

cimport cython
from cpython cimport array
from cpython.object cimport PyObject
from libc.math cimport expf
from libc.stdint cimport int8_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset
from libcpp.vector cimport vector

from ...common.bits cimport has_several, pop_lowest, prefetch
from ...common.limits cimport MAX_TAGS
from ...common.memory cimport Large
from ...common.numbers cimport Slot, fill, find
from ...lattice.lattice cimport Lattice, Sentence
from ...lattice.word cimport Candidate, Form, ends_with, extend_hash

from ...lattice.word import long_hash

include "structures.pxi"
include "sentence.pxi"
include "effects.pxi"
include "matching.pxi"

# After an active lemma, this names the entry of its middle forms. No word has a space.
MIDDLE = " st"


cdef inline uint64_t middle_key(uint64_t key) noexcept nogil:
    """The hash of a lemma with MIDDLE after it."""
    return extend_hash(extend_hash(extend_hash(key, " "), "s"), "t")


cdef const void* address(table) except? NULL:
    cdef const uint8_t[::1] view = table
    return &view[0]


cdef int copy_records(void* target, tuple records, size_t size) except -1:
    """Named tuples of numbers become structs with the same fields in the same order."""
    cdef int32_t* cell = <int32_t*>target
    for record in records:
        if len(record) * sizeof(int32_t) != size:
            raise ValueError(f"the matcher's record does not have just the fields of {record}")
        for value in <tuple>record:
            cell[0] = value
            cell += 1
    return 0


cdef int lay_out_government(Tables* tables, government) except -1:
    cdef const uint64_t[::1] keys = government.keys.astype("uint64")
    cdef const uint32_t[::1] starts = government.starts.astype("uint32")
    cdef const uint16_t[::1] labels = government.row_labels.astype("uint16")
    cdef const uint8_t[::1] scores = government.scores.astype("uint8")
    cdef size_t row = 0, rows = keys.shape[0], cell, bucket, size, at
    cdef size_t used = 2 * rows + labels.shape[0]
    # A bucket starts near a place that its number gives, so both can be fetched at once.
    tables.stride = used * 5 // 4 // BUCKETS + 1
    tables.government.reserve(BUCKETS * (tables.stride + 1) + used + 2)
    tables.government.resize(BUCKETS)
    for bucket in range(<size_t>BUCKETS):
        cell = max(tables.government.size() - BUCKETS, bucket * tables.stride)
        tables.government.resize(BUCKETS + cell)
        tables.government[bucket] = cell
        while row < rows and keys[row] >> 48 == bucket:
            size = starts[row + 1] - starts[row]
            tables.government.push_back(<uint32_t>keys[row])
            tables.government.push_back(<uint32_t>(keys[row] >> 32) << 16 | size)
            for at in range(starts[row], starts[row + 1]):
                tables.government.push_back(<uint32_t>labels[at] << 16 | scores[at])
            row += 1
    # A search through a gap of zeros may read one cell past it.
    tables.government.resize(tables.government.size() + 2)
    return 0


@cython.final
cdef class Matcher:
    cdef Tables tables
    # It owns the memory that `tables` points into.
    cdef object program

    def __cinit__(self, program, government, labels):
        self.program = program
        cdef Tables* tables = &self.tables
        tables.clauses.resize(len(program.clauses))
        tables.steps.resize(len(program.steps))
        tables.patterns.resize(len(program.patterns))
        copy_records(tables.clauses.data(), program.clauses, sizeof(Clause))
        copy_records(tables.steps.data(), program.steps, sizeof(Step))
        copy_records(tables.patterns.data(), program.patterns, sizeof(Pattern))
        fill(tables.entries, {long_hash(word): at for word, at in program.entry_ids.items()})
        tables.endings.resize(len(program.endings))
        for index, endings in enumerate(program.endings):
            for ending in endings:
                tables.endings[index].push_back(<PyObject*>ending)
        tables.tag_values = <const uint8_t*>address(program.tag_values)
        tables.is_middle = <const uint8_t*>address(program.is_middle)
        tables.selectors = <const uint64_t*>address(program.selectors)
        tables.lists = <const uint64_t*>address(program.lists)
        tables.tag_triggers = <const uint64_t*>address(program.tag_triggers)
        tables.entry_triggers = <const uint64_t*>address(program.entry_triggers)
        tables.cells = <const uint32_t*>address(program.cells)
        tables.cell_priors = <const float*>address(program.cell_priors)
        tables.spreads = <const float*>address(program.spreads)
        tables.strengths = program.strengths
        tables.rule_hashes = <const uint64_t*>address(program.rule_hashes)
        tables.class_hashes = <const uint64_t*>address(program.class_hashes)
        tables.tag_count = len(program.is_middle)
        tables.selector_width, tables.list_width, tables.trigger_width = program.widths
        tables.labels = labels
        lay_out_government(tables, government)

    def set_strength(self, int rule, float strength):
        """Changes a rule's odds or weight, for the fitter."""
        if not 0 <= rule < <int>self.tables.strengths.size():
            raise IndexError(rule)
        self.tables.strengths[rule] = strength

    def run(self, Lattice lattice not None, list trace=None, array.array lookups=None, int alone=0):
        """Sets all the lattice's arrays, starting from the analyser's shares.

        `trace` gets (rule, position, factor of each tag) for every word that a rule acts on.
        With `lookups`, no table is read: each look-up adds its rule, position, key and own key.
        With `alone`, only the rule of that number runs, and those that mark.
        """
        cdef Run run
        cdef const Sentence* sentence
        cdef size_t number
        cdef int at
        run.tables = &self.tables
        run.trace, run.is_traced = <PyObject*>trace, trace is not None
        run.lookups, run.is_counting = <PyObject*>lookups, lookups is not None
        with nogil:
            for number in range(lattice.sentences.size()):
                sentence = &lattice.sentences[number]
                open_sentence(&run, sentence)
                run_patterns(&run, alone)
                for at in range(run.length):
                    sentence.best[at] = likeliest(&run.tokens[at], run.tokens[at].alive)
                    sentence.marks[at] = run.tokens[at].flags % (1 << MAX_MARKS)
                    run.tokens[at].blamed[sentence.best[at]] = 0


cdef int open_sentence(Run* run, const Sentence* sentence) except -1 nogil:
    cdef const Tables* tables = run.tables
    cdef int at, first, width = tables.trigger_width, near = 2 * REACH + 1
    cdef int total = sentence.first[sentence.length] - sentence.first[0]
    cdef Token* token
    run.start, run.length = sentence.start, sentence.length
    run.tokens.resize(run.length)
    run.readings.resize(total)
    run.selectors.assign(run.length * tables.selector_width, 0)
    run.triggers.assign((run.length + 1) * near * width, 0)
    for at in range(run.length):
        token, first = &run.tokens[at], sentence.first[at]
        token.form, token.has_previous, token.last_rule = sentence.forms[at], at > 0, 0
        token.shares, token.blamed = sentence.shares + first, sentence.removed_by + first
        token.readings = &run.readings[first - sentence.first[0]]
        token.selectors = &run.selectors[at * tables.selector_width]
        open_token(tables, token)
        find_triggers(tables, token, &run.triggers[at * near * width], near * width)
    note_starts(run)
    return 0


cdef void open_token(const Tables* tables, Token* token) noexcept nogil:
    cdef const Form* form = token.form
    cdef const Candidate* candidate
    cdef int32_t entries[<int>MAX_TAGS]
    cdef int index, entry
    cdef float share, total = 0
    token.alive = ~(<uint64_t>0) >> (64 - form.count)
    token.flags, token.entry = form.shapes << MAX_MARKS, entry_of(tables, form.key)
    for index in range(form.lemma_count):
        entries[index] = entry_of(tables, form.lemmas[index].key)
    for index in range(form.count):
        candidate = &form.candidates[index]
        entry = 0
        if tables.is_middle[candidate.tag]:
            entry = entry_of(tables, middle_key(form.lemmas[candidate.lemma].key))
        token.readings[index] = Reading(
            tag=candidate.tag, entry=entry or entries[candidate.lemma], setback=BLAMEWORTHY
        )
        share = candidate.share
        token.shares[index] = 1 if share > 1 else share if share >= LEAST_SHARE else LEAST_SHARE
        token.blamed[index] = 0
        total += token.shares[index]
        add_bits(token.selectors, tables.selectors, candidate.tag, tables.selector_width)
    for index in range(form.count):
        token.shares[index] /= total


cdef inline int entry_of(const Tables* tables, uint64_t key) noexcept nogil:
    return find((<Tables*>tables).entries, key).value


cdef void find_triggers(
    const Tables* tables, const Token* token, uint64_t* found, int size
) noexcept nogil:
    """The patterns that a word allows, for each place that it can have near their origin."""
    # The next word's room is still empty.
    cdef uint64_t* by_entry = found + size
    cdef int index, entry = token.entry
    add_bits(by_entry, tables.entry_triggers, entry, size)
    for index in range(token.form.count):
        add_bits(found, tables.tag_triggers, token.readings[index].tag, size)
        if token.readings[index].entry not in (0, entry):
            entry = token.readings[index].entry
            add_bits(by_entry, tables.entry_triggers, entry, size)
    for index in range(size):
        found[index] &= by_entry[index]
        by_entry[index] = 0


cdef inline void add_bits(uint64_t* bits, const uint64_t* rows, int row, int width) noexcept nogil:
    cdef int part
    rows += row * width
    for part in range(width):
        bits[part] |= rows[part]


cdef int note_starts(Run* run) except -1 nogil:
    """For each pattern, the words where it is to be tried."""
    cdef int at, part, number, other, width = run.tables.trigger_width, near = 2 * REACH + 1
    cdef const Token* token
    cdef uint64_t patterns
    run.blocks = (run.length + 63) // 64
    run.starts.assign(width * 64 * run.blocks, 0)
    run.tried.assign(width, 0)
    run.flagged.assign((FLAGS + 1) * run.blocks, 0)
    for at in range(run.length):
        token = &run.tokens[at]
        note_flags(run, at, token.flags | <uint64_t>has_several(token.alive) << FLAGS)
        for part in range(width):
            patterns = ~(<uint64_t>0)
            for other in range(max(at - REACH, 0), min(at + REACH + 1, run.length)):
                patterns &= run.triggers[(other * near + other - at + REACH) * width + part]
            run.tried[part] |= patterns
            while patterns:
                number = part * 64 + pop_lowest(&patterns)
                run.starts[number * run.blocks + (at >> 6)] |= ONE << (at & 63)
    return 0
