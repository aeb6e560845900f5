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

include "rows.pxi"

# A longer one is parsed in pieces, which bounds the memory that it takes.
cdef enum:
    LONGEST_SENTENCE = 10_000

cpdef enum Kind:
    WRAP, HEAD, FORM, VERB, CHANGE, LINK, NOTE

# A row says which states an item's value of one property allows.
cdef enum:
    LABEL_ROW, FEATURE_ROW, MARK_ROW, WORD_ROW, AGREEMENT_ROW, ROWS

# As many as vocabulary.AGREEING.
cdef enum:
    CATEGORIES = 4

cdef struct Item:
    const uint64_t* rows[<int>ROWS]
    uint64_t features, marks
    int32_t start, end, head

# A set of states within one machine word. `depth` is how many open actions an edge stays inside.
cdef struct Edge:
    uint64_t word, states, depth

# Filled by field name from actions.Step.
cdef struct Action:
    uint64_t kind, label, parent, depth, marks, clear, features, needs_verb

cdef struct Frame:
    const Action* action
    int32_t first, head, form

cdef struct Record:
    int32_t label, start, end, head, verb, next
    uint64_t verb_marks
    bint needs_verb


cdef struct Word:
    const uint64_t* row
    uint64_t features, marks
    int32_t token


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

    def __init__(self, tables):
        self.rows = rows = tables.rows
        self.bounds = tables.bounds
        self.first, self.final, self.consumed = tables.first, tables.final, tables.consumed
        self.state_action = tables.state_action
        for fields in tables.actions:
            if len(fields) * sizeof(uint64_t) != sizeof(Action):
                raise ValueError(f"an action does not have just the fields {', '.join(fields)}")
            self.actions.push_back(fields)
            self.has_notes |= self.actions.back().kind == NOTE
        self.before_index, self.before = tables.before_index, tables.before
        self.after_index, self.after = tables.after_index, tables.after
        self.categories = tables.categories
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


cdef inline uint64_t _allowed(const Item* item, Py_ssize_t word) noexcept nogil:
    return (
        item.rows[0][word] & item.rows[1][word] & item.rows[2][word]
        & item.rows[3][word] & item.rows[4][word]
    )


@cython.final
cdef class _Run:
    """The state of one call, so that threads may share a cascade."""

    cdef Cascade grammar
    cdef vector[Item] items
    cdef vector[Record] records
    cdef vector[Frame] frames
    cdef vector[uint64_t] live_sets, unnarrowed
    cdef vector[int32_t] latest, found
    cdef uint64_t* live
    cdef uint64_t* scratch
    cdef Py_ssize_t length, base, width, written
    cdef int32_t verb, matches

    def __init__(self, Cascade grammar):
        self.grammar = grammar
        self.frames.resize(grammar.actions.size())

    cdef int start(self, const Word* words, Py_ssize_t count) except -1 nogil:
        cdef Py_ssize_t index, row, size = self.grammar.first.shape[0]
        cdef Item* item
        self.length = count + 2
        self.records.clear()
        self.items.resize(self.length)
        for index in range(self.length):
            item = &self.items[index]
            item.start, item.end, item.head = index - 1, index, index - 1
            if 0 < index <= count:
                item.features, item.marks = words[index - 1].features, words[index - 1].marks
                item.rows[<int>LABEL_ROW] = self.grammar.label_rows[0]
                item.rows[<int>FEATURE_ROW] = self.grammar.feature_rows.get(item.features)
                item.rows[<int>MARK_ROW] = self.grammar.mark_rows.get(item.marks)
                item.rows[<int>WORD_ROW] = words[index - 1].row
                # The rules read these a little at a time, which the processor does not foresee.
                for row in range(0, size, 8):
                    prefetch(item.rows[<int>FEATURE_ROW] + row)
                    prefetch(item.rows[<int>WORD_ROW] + row)
            else:
                # The sentence's two edges are items too, with the labels 1 and 2.
                item.features = item.marks = 0
                for row in range(<int>ROWS):
                    item.rows[row] = self.grammar.all_states
                item.rows[<int>LABEL_ROW] = self.grammar.label_rows[2 if index else 1]
        self.compare_neighbours()
        return 0

    cdef void compare_neighbours(self) noexcept nogil:
        """Set each item's agreement row. What lacks a category agrees with anything in it."""
        cdef Py_ssize_t index, category, agreement
        cdef uint64_t left, right
        cdef const uint64_t* categories = &self.grammar.categories[0]
        for index in range(1, self.length):
            agreement = 0
            for category in range(<int>CATEGORIES):
                left = self.items[index - 1].features & categories[category]
                right = self.items[index].features & categories[category]
                agreement |= (left == 0 or right == 0 or left & right != 0) << category
            self.items[index].rows[<int>AGREEMENT_ROW] = self.grammar.agreement_rows[agreement]

    cdef int find_live_states(self, Py_ssize_t rule) except -1 nogil:
        """Fill `live` from right to left, and say whether the rule matches anywhere."""
        cdef Py_ssize_t base = self.grammar.bounds[rule]
        cdef Py_ssize_t width = self.grammar.bounds[rule + 1] - base
        cdef Py_ssize_t index, word, state, edge
        cdef const uint64_t* final = &self.grammar.final[base]
        cdef const uint64_t* first = &self.grammar.first[base]
        cdef const uint64_t* before_index = &self.grammar.before_index[0]
        cdef const Edge* before = <const Edge*>&self.grammar.before[0]
        cdef uint64_t* here
        cdef uint64_t states, any_live = 0, any_start = 0
        if not self.may_start(first, base, width):
            return False
        self.base, self.width = base, width
        if <Py_ssize_t>self.live_sets.size() < (self.length + 1) * width:
            self.live_sets.resize((self.length + 1) * width)
        self.live = self.live_sets.data()
        self.scratch = self.live + self.length * width
        if width == 1:
            return self.find_in_one_word(final[0], before_index + base * 64, before) & first[0] != 0
        for index in range(self.length - 1, -1, -1):
            here = self.live + index * width
            for word in range(width):
                here[word] = final[word]
            if any_live:
                for word in range(width):
                    states = here[width + word]
                    while states:
                        state = (base + word) * 64 + lowest_bit(states)
                        states &= states - 1
                        for edge in range(before_index[state], before_index[state + 1]):
                            here[before[edge].word] |= before[edge].states
            any_live = 0
            for word in range(width):
                here[word] &= _allowed(&self.items[index], base + word)
                any_live |= here[word]
                any_start |= here[word] & first[word]
        return any_start != 0

    cdef inline bint may_start(
        self, const uint64_t* first, Py_ssize_t base, Py_ssize_t width
    ) noexcept nogil:
        """Whether any item passes a first test. Many rules begin with something rare."""
        cdef Py_ssize_t index, word
        for word in range(width):
            for index in range(self.length):
                if first[word] & _allowed(&self.items[index], base + word):
                    return True
        return False

    cdef uint64_t find_in_one_word(
        self, uint64_t final, const uint64_t* before_index, const Edge* before
    ) noexcept nogil:
        """The same for a rule of at most 64 states, as most are. Returns all that were live."""
        cdef Py_ssize_t index, state, base = self.base
        cdef const Item* items = self.items.data()
        cdef uint64_t* live = self.live
        cdef uint64_t reached, states = 0, ever = 0
        for index in range(self.length - 1, -1, -1):
            reached = final
            while states:
                state = lowest_bit(states)
                states &= states - 1
                if before_index[state] != before_index[state + 1]:
                    reached |= before[before_index[state]].states
            live[index] = states = reached & _allowed(&items[index], base)
            ever |= states
        return ever

    cdef int rewrite(self) except -1 nogil:
        """Apply the rule to its leftmost longest match, then to the next after it, and so on."""
        cdef const uint64_t* first = &self.grammar.first[self.base]
        cdef Py_ssize_t index = 0, last, word
        cdef uint64_t starts
        if self.grammar.has_notes:
            self.unnarrowed.assign(self.live, self.live + self.length * self.width)
        self.written = 0
        while index < self.length:
            starts = 0
            for word in range(self.width):
                starts |= self.live[index * self.width + word] & first[word]
            if starts:
                last = self.keep_longest(index)
                if self.apply(index, last) and last > index:
                    # An item that was only noted may begin the next match.
                    self.written -= 1
                    self.items[last] = self.items[self.written]
                    word = last * self.width
                    memcpy(self.live + word, &self.unnarrowed[word], self.width * 8)
                    index = last
                else:
                    index = last + 1
            else:
                self.items[self.written] = self.items[index]
                self.written += 1
                index += 1
        self.length = self.written
        self.compare_neighbours()
        return 0

    cdef bint spread(
        self, const uint64_t* source, const uint64_t* offsets, const Edge* edges, uint64_t* target
    ) noexcept nogil:
        """Keep in `target` the consuming states that an edge joins to `source`, if any."""
        cdef Py_ssize_t word, state, edge
        cdef uint64_t states, reached = 0
        for word in range(self.width):
            self.scratch[word] = 0
        for word in range(self.width):
            states = source[word]
            while states:
                state = (self.base + word) * 64 + lowest_bit(states)
                states &= states - 1
                for edge in range(offsets[state], offsets[state + 1]):
                    self.scratch[edges[edge].word] |= edges[edge].states
        for word in range(self.width):
            self.scratch[word] &= target[word] & self.grammar.consumed[self.base + word]
            reached |= self.scratch[word]
        if reached:
            memcpy(target, self.scratch, self.width * 8)
        return reached != 0

    cdef Py_ssize_t keep_longest(self, Py_ssize_t start) noexcept nogil:
        """Narrow `live` to the paths of the longest match from `start`; return its last item."""
        cdef Py_ssize_t word, index, last = start, width = self.width
        cdef uint64_t* live = self.live
        for word in range(width):
            live[start * width + word] &= self.grammar.first[self.base + word]
        while last + 1 < self.length and self.spread(
            live + last * width,
            &self.grammar.after_index[0],
            <const Edge*>&self.grammar.after[0],
            live + (last + 1) * width,
        ):
            last += 1
        for index in range(last, start, -1):
            self.spread(
                live + index * width,
                &self.grammar.before_index[0],
                <const Edge*>&self.grammar.before[0],
                live + (index - 1) * width,
            )
        return last

    cdef int apply(self, Py_ssize_t start, Py_ssize_t last) except -1 nogil:
        """Follow the path that takes the earliest state at each step, and do its actions.

        Returns whether the last item's outermost action is a note.
        """
        cdef const Action* actions = self.grammar.actions.data()
        cdef const Edge* after = <const Edge*>&self.grammar.after[0]
        cdef const uint64_t* after_index = &self.grammar.after_index[0]
        cdef const Action* action
        cdef const uint64_t* here = self.live + start * self.width
        cdef Py_ssize_t index, edge, word = 0, state, best, candidate, depth = 0, kept = 0
        cdef Py_ssize_t first_record = <Py_ssize_t>self.records.size()
        cdef uint64_t states
        cdef bint is_deeper, ends_in_note
        self.verb = -1
        self.matches += 1
        while not here[word]:
            word += 1
        state = word * 64 + lowest_bit(here[word])
        for index in range(start, last + 1):
            if index > start:
                here += self.width
                best = self.width * 64
                state += self.base * 64
                for edge in range(after_index[state], after_index[state + 1]):
                    states = after[edge].states & here[after[edge].word]
                    if states:
                        candidate = after[edge].word * 64 + lowest_bit(states)
                        is_deeper = after[edge].depth > <size_t>kept
                        if candidate < best or candidate == best and is_deeper:
                            best, kept = candidate, after[edge].depth
                state = best
            while depth > kept:
                depth -= 1
                self.close(depth)
            action = &actions[self.grammar.state_action[self.base * 64 + state]]
            depth = action.depth
            while action.depth > <size_t>kept:
                self.frames[action.depth - 1] = Frame(action, self.written, -1, -1)
                action = &actions[action.parent]
            self.items[self.written] = self.items[index]
            self.written += 1
        ends_in_note = depth > 0 and self.frames[0].action.kind == NOTE
        while depth > 0:
            depth -= 1
            self.close(depth)
        if self.verb >= 0:
            self.link_to_verb(first_record)
        return ends_in_note

    cdef int close(self, Py_ssize_t depth) except -1 nogil:
        cdef Frame* frame = &self.frames[depth]
        cdef const Action* action = frame.action
        cdef Py_ssize_t index, first = frame.first, outer = depth - 1
        cdef Item* items = self.items.data()
        cdef Item made
        if action.kind == HEAD or action.kind == FORM:
            while outer >= 0 and self.frames[outer].action.kind != WRAP:
                outer -= 1
            if outer >= 0 and action.kind == HEAD:
                self.frames[outer].head = first
            elif outer >= 0:
                self.frames[outer].form = first
        elif action.kind == VERB:
            self.verb = first
        elif action.kind == CHANGE:
            for index in range(first, self.written):
                self.change(&items[index], action)
        elif action.kind == LINK:
            self.record(&items[first], action)
            self.change(&items[first], action)
        elif action.kind == NOTE:
            for index in range(first, self.written):
                self.record(&items[index], action)
                self.records.back().verb = -1 - self.matches
        else:
            made = items[frame.head if frame.head >= 0 else first]
            if frame.form >= 0:
                made.features = items[frame.form].features
                made.rows[<int>FEATURE_ROW] = items[frame.form].rows[<int>FEATURE_ROW]
            made.start, made.end = items[first].start, items[self.written - 1].end
            made.rows[<int>LABEL_ROW] = self.grammar.label_rows[action.label]
            if not action.needs_verb:
                self.change(&made, action)
            self.record(&made, action)
            items[first] = made
            self.written = first + 1
            self.verb = min(self.verb, first)
        return 0

    cdef int change(self, Item* item, const Action* action) except -1 nogil:
        if action.features:
            item.features = item.features & ~action.clear | action.features
            item.rows[<int>FEATURE_ROW] = self.grammar.feature_rows.get(item.features)
        return self.mark(item, action.marks)

    cdef int mark(self, Item* item, uint64_t marks) except -1 nogil:
        if marks & ~item.marks:
            item.marks |= marks
            item.rows[<int>MARK_ROW] = self.grammar.mark_rows.get(item.marks)
        return 0

    cdef int record(self, const Item* item, const Action* action) except -1 nogil:
        self.records.push_back(Record(
            action.label, item.start, item.end, item.head, -1, -1,
            action.marks if action.kind == WRAP else 0, action.needs_verb,
        ))
        return 0

    cdef int link_to_verb(self, Py_ssize_t first_record) except -1 nogil:
        cdef Py_ssize_t index
        cdef Item* verb = &self.items[self.verb]
        for index in range(first_record, <Py_ssize_t>self.records.size()):
            if self.records[index].needs_verb and self.records[index].head != verb.head:
                self.records[index].verb = verb.head
                self.mark(verb, self.records[index].verb_marks)
        return 0

    cdef int report(self, const Word* words, Py_ssize_t size) except -1 nogil:
        cdef Py_ssize_t index
        cdef Record* record
        cdef int32_t next
        self.latest.assign(size, -1)
        cdef int32_t* latest = self.latest.data()
        # Of two phrases that start together, the later made is the outer.
        for index in range(<Py_ssize_t>self.records.size()):
            record = &self.records[index]
            record.next = latest[record.start]
            latest[record.start] = index
        for index in range(size):
            next = latest[index]
            while next >= 0:
                record = &self.records[next]
                self.found.push_back(record.label)
                self.found.push_back(words[index].token)
                self.found.push_back(words[record.end - 1].token + 1)
                self.found.push_back(words[record.head].token)
                self.found.push_back(words[record.verb].token if record.verb >= 0 else record.verb)
                next = record.next
        return 0
