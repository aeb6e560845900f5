# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
# distutils: language = c++
"""Runs a compiled grammar over sentences, one rule after another.

A rule is a position automaton whose states are bits. A pass from right to left finds, for each
item, the states from which the rule can still succeed. The pass from left to right enters only
those, so it never backtracks and never reads past the end of a match: time is linear.
"""

cimport cython
from cpython cimport array
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..common.bits cimport lowest_bit, mix, prefetch

import array

include "structures.pxi"
include "rows.pxi"
include "search.pxi"
include "rewriting.pxi"

# A longer one is parsed in pieces, which bounds the memory that it takes.
cdef enum:
    LONGEST_SENTENCE = 10_000


cdef _words(bytes data):
    return array.array("Q", data)


@cython.final
cdef class Cascade:
    cdef const uint64_t[::1] bounds, first, final, consumed, state_action
    cdef const uint64_t[::1] before_index, after_index, before, after, categories
    cdef vector[Action] actions
    cdef bint has_notes
    cdef vector[Row] label_rows, agreement_rows
    cdef Row all_states
    cdef _RowCache feature_rows, mark_rows
    # Owns the memory of the rows.
    cdef object rows

    def __init__(self, tables, rows):
        self.rows, self.bounds = rows, _words(tables.bounds)
        self.first, self.final = _words(tables.first), _words(tables.final)
        self.consumed, self.state_action = _words(tables.consumed), _words(tables.state_action)
        for fields in tables.actions:
            if len(fields) * sizeof(uint64_t) != sizeof(Action):
                raise ValueError(f"an action does not have just the fields {', '.join(fields)}")
            self.actions.push_back(fields)
            self.has_notes |= self.actions.back().kind == NOTE
        self.before_index, self.before = _words(tables.before_index), _words(tables.before)
        self.after_index, self.after = _words(tables.after_index), _words(tables.after)
        self.categories = _words(tables.categories)
        for row in rows.labels:
            self.label_rows.push_back(_row(row))
        for row in rows.agreements:
            self.agreement_rows.push_back(_row(row))
        self.feature_rows, self.mark_rows = _RowCache(rows.feature_row), _RowCache(rows.mark_row)
        self.all_states = _row(rows.everything)

    def parse(self, list words, sentences, list marks=None):
        """Five numbers for each thing that the rules make: label, start, end, head and verb.

        `words` has a (features, word row) pair for each token, and a sentence is a list of indexes
        into it. `marks` has the marks that each token starts with.
        """
        cdef _Run run = _Run(self)
        cdef vector[Word] text
        cdef vector[size_t] ends
        cdef Py_ssize_t token, size
        for sentence in sentences:
            size = 0
            for token in sentence:
                if size == LONGEST_SENTENCE:
                    ends.push_back(text.size())
                    size = 0
                with cython.boundscheck(True):
                    features, row = <tuple?>words[token]
                    text.push_back(Word(_row(row), features, marks[token] if marks else 0, token))
                size += 1
            ends.push_back(text.size())
        cdef size_t start = 0, end
        cdef Py_ssize_t rule
        with nogil:
            for end in ends:
                run.start(text.data() + start, end - start)
                for rule in range(self.bounds.shape[0] - 1):
                    if run.find_live_states(rule):
                        run.rewrite()
                run.report(text.data() + start, end - start)
                start = end
        cdef array.array found = array.array("i")
        array.extend_buffer(found, <char*>run.found.data(), run.found.size())
        return found
