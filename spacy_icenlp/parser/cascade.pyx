# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Runs a compiled grammar over sentences, one rule after another.

A rule is a position automaton whose states are bits. A pass from right to left finds, for each
item, the states from which the rule can still succeed. The pass from left to right enters only
those, so it never backtracks and never reads past the end of a match: time is linear.
"""

from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcpy

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest_bit(uint64_t x) { unsigned long i; _BitScanForward64(&i, x); return i; }
    #else
    #define lowest_bit __builtin_ctzll
    #endif
    """
    int lowest_bit(uint64_t x) nogil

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


cdef class _Buffer:
    cdef char* data
    cdef size_t size

    cdef void* reserve(self, size_t size) except NULL:
        cdef char* grown
        if size > self.size or self.data == NULL:
            grown = <char*>PyMem_Realloc(self.data, size + size // 2 + 64)
            if grown == NULL:
                raise MemoryError
            self.data, self.size = grown, size + size // 2 + 64
        return self.data

    def __dealloc__(self):
        PyMem_Free(self.data)


cdef class Cascade:
    cdef const uint64_t[::1] bounds, first, final, consumed, state_action
    cdef const uint64_t[::1] before_index, after_index, before, after, categories
    cdef _Buffer action_buffer
    cdef Action* actions
    cdef Py_ssize_t action_count
    cdef list label_rows, agreement_rows
    cdef object feature_rows, mark_rows
    cdef bytes all_states
    cdef bint has_notes

    def __init__(self, tables):
        rows = tables.rows
        self.bounds = tables.bounds
        self.first, self.final, self.consumed = tables.first, tables.final, tables.consumed
        self.state_action = tables.state_action
        self.action_buffer, self.action_count = _Buffer(), len(tables.actions)
        self.actions = <Action*>self.action_buffer.reserve(self.action_count * sizeof(Action))
        for index, fields in enumerate(tables.actions):
            if len(fields) * sizeof(uint64_t) != sizeof(Action):
                raise ValueError(f"an action does not have just the fields {', '.join(fields)}")
            self.actions[index] = fields
            self.has_notes |= self.actions[index].kind == NOTE
        self.before_index, self.before = tables.before_index, tables.before
        self.after_index, self.after = tables.after_index, tables.after
        self.categories = tables.categories
        self.label_rows, self.agreement_rows = rows.labels, rows.agreements
        self.feature_rows, self.mark_rows = rows.features, rows.marks
        self.all_states = rows.everything

    def parse(self, list words, sentences, list marks=None):
        """Five numbers for each thing that the rules make: label, start, end, head and verb.

        `words` has a (features, word row) pair for each token, and a sentence is a list of indexes
        into it. `marks` has the marks that each token starts with.
        """
        cdef _Run run = _Run(self)
        cdef list found = []
        cdef Py_ssize_t rule
        for sentence in sentences:
            run.start(words, sentence, marks)
            for rule in range(self.bounds.shape[0] - 1):
                if run.find_live_states(rule):
                    run.rewrite()
            run.report(sentence, found)
        return found


cdef inline const uint64_t* _row(bytes row):
    return <const uint64_t*><const char*>row


cdef inline uint64_t _allowed(const Item* item, Py_ssize_t word) noexcept nogil:
    return (
        item.rows[0][word] & item.rows[1][word] & item.rows[2][word]
        & item.rows[3][word] & item.rows[4][word]
    )


cdef class _Run:
    """The state of one call, so that threads may share a cascade."""

    cdef Cascade grammar
    cdef _Buffer item_buffer, live_buffer, record_buffer, frame_buffer, start_buffer, copy_buffer
    cdef Item* items
    cdef uint64_t* live
    cdef uint64_t* scratch
    cdef Record* records
    cdef Frame* frames
    cdef Py_ssize_t length, record_count, base, width, written
    cdef int32_t verb, matches

    def __init__(self, Cascade grammar):
        self.grammar = grammar
        self.item_buffer, self.live_buffer, self.record_buffer = _Buffer(), _Buffer(), _Buffer()
        self.frame_buffer, self.start_buffer, self.copy_buffer = _Buffer(), _Buffer(), _Buffer()
        self.frames = <Frame*>self.frame_buffer.reserve(grammar.action_count * sizeof(Frame))

    cdef int start(self, list words, list sentence, list marks) except -1:
        cdef Cascade grammar = self.grammar
        cdef Py_ssize_t index, row
        cdef Item* item
        cdef const uint64_t* no_marks = _row(grammar.mark_rows[0])
        self.length = len(sentence) + 2
        self.record_count = 0
        self.items = <Item*>self.item_buffer.reserve(self.length * sizeof(Item))
        for index in range(self.length):
            item = &self.items[index]
            item.start, item.end, item.head = index - 1, index, index - 1
            item.features = item.marks = 0
            if 0 < index < self.length - 1:
                features, word_row = <tuple>words[sentence[index - 1]]
                item.features = features
                item.rows[<int>LABEL_ROW] = _row(grammar.label_rows[0])
                item.rows[<int>FEATURE_ROW] = _row(grammar.feature_rows[features])
                item.rows[<int>MARK_ROW] = no_marks
                item.rows[<int>WORD_ROW] = _row(word_row)
                if marks is not None:
                    self.mark(item, marks[sentence[index - 1]])
            else:
                # The sentence's two edges are items too, with the labels 1 and 2.
                for row in range(<int>ROWS):
                    item.rows[row] = _row(grammar.all_states)
                item.rows[<int>LABEL_ROW] = _row(grammar.label_rows[2 if index else 1])
        self.compare_neighbours()
        return 0

    cdef void compare_neighbours(self) noexcept:
        """Set each item's agreement row. What lacks a category agrees with anything in it."""
        cdef Cascade grammar = self.grammar
        cdef Py_ssize_t index, category, agreement
        cdef uint64_t left, right
        cdef const uint64_t* categories = &grammar.categories[0]
        for index in range(1, self.length):
            agreement = 0
            for category in range(<int>CATEGORIES):
                left = self.items[index - 1].features & categories[category]
                right = self.items[index].features & categories[category]
                agreement |= (left == 0 or right == 0 or left & right != 0) << category
            self.items[index].rows[<int>AGREEMENT_ROW] = _row(grammar.agreement_rows[agreement])

    cdef int find_live_states(self, Py_ssize_t rule) except -1:
        """Fill `live` from right to left, and say whether the rule matches anywhere."""
        cdef Cascade grammar = self.grammar
        cdef Py_ssize_t base = grammar.bounds[rule], width = grammar.bounds[rule + 1] - base
        cdef Py_ssize_t index, word, state, edge
        cdef const uint64_t* final = &grammar.final[base]
        cdef const uint64_t* first = &grammar.first[base]
        cdef const uint64_t* before_index = &grammar.before_index[0]
        cdef const Edge* before = <const Edge*>&grammar.before[0]
        cdef uint64_t* here
        cdef uint64_t states, any_live = 0, any_start = 0
        if not self.may_start(first, base, width):
            return False
        self.base, self.width = base, width
        self.live = <uint64_t*>self.live_buffer.reserve((self.length + 1) * width * 8)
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
    ) noexcept:
        """Whether any item passes a first test. Many rules begin with something rare."""
        cdef Py_ssize_t index, word
        for word in range(width):
            for index in range(self.length):
                if first[word] & _allowed(&self.items[index], base + word):
                    return True
        return False

    cdef uint64_t find_in_one_word(
        self, uint64_t final, const uint64_t* before_index, const Edge* before
    ) noexcept:
        """The same for a rule of at most 64 states, as most are. Returns all that were live."""
        cdef Py_ssize_t index, state, base = self.base
        cdef const Item* items = self.items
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

    cdef int rewrite(self) except -1:
        """Apply the rule to its leftmost longest match, then to the next after it, and so on."""
        cdef const uint64_t* first = &self.grammar.first[self.base]
        cdef Py_ssize_t index = 0, last, word
        cdef uint64_t starts
        cdef size_t size = self.width * 8
        cdef char* unnarrowed = NULL
        if self.grammar.has_notes:
            unnarrowed = <char*>self.copy_buffer.reserve(self.length * size)
            memcpy(unnarrowed, self.live, self.length * size)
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
                    memcpy(self.live + last * self.width, unnarrowed + last * size, size)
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
    ) noexcept:
        """Keep in `target` the consuming states that an edge joins to `source`, if there are any."""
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

    cdef Py_ssize_t keep_longest(self, Py_ssize_t start) noexcept:
        """Narrow `live` to the paths of the longest match from `start`; return its last item."""
        cdef Cascade grammar = self.grammar
        cdef Py_ssize_t word, index, last = start, width = self.width
        cdef uint64_t* live = self.live
        for word in range(width):
            live[start * width + word] &= grammar.first[self.base + word]
        while last + 1 < self.length and self.spread(
            live + last * width,
            &grammar.after_index[0],
            <const Edge*>&grammar.after[0],
            live + (last + 1) * width,
        ):
            last += 1
        for index in range(last, start, -1):
            self.spread(
                live + index * width,
                &grammar.before_index[0],
                <const Edge*>&grammar.before[0],
                live + (index - 1) * width,
            )
        return last

    cdef int apply(self, Py_ssize_t start, Py_ssize_t last) except -1:
        """Follow the path that takes the earliest state at each step, and do its actions.

        Returns whether the last item's outermost action is a note.
        """
        cdef Cascade grammar = self.grammar
        cdef const Action* actions = grammar.actions
        cdef const Edge* after = <const Edge*>&grammar.after[0]
        cdef const Action* action
        cdef const uint64_t* here = self.live + start * self.width
        cdef Py_ssize_t index, edge, word = 0, state, best, candidate, depth = 0, kept = 0
        cdef Py_ssize_t first_record = self.record_count
        cdef uint64_t states
        cdef bint ends_in_note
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
                for edge in range(grammar.after_index[state], grammar.after_index[state + 1]):
                    states = after[edge].states & here[after[edge].word]
                    if states:
                        candidate = after[edge].word * 64 + lowest_bit(states)
                        if candidate < best or candidate == best and after[edge].depth > <size_t>kept:
                            best, kept = candidate, after[edge].depth
                state = best
            while depth > kept:
                depth -= 1
                self.close(depth)
            action = &actions[grammar.state_action[self.base * 64 + state]]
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

    cdef int close(self, Py_ssize_t depth) except -1:
        cdef Frame* frame = &self.frames[depth]
        cdef const Action* action = frame.action
        cdef Py_ssize_t index, first = frame.first, outer = depth - 1
        cdef Item* items = self.items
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
                self.records[self.record_count - 1].verb = -1 - self.matches
        else:
            made = items[frame.head if frame.head >= 0 else first]
            if frame.form >= 0:
                made.features = items[frame.form].features
                made.rows[<int>FEATURE_ROW] = items[frame.form].rows[<int>FEATURE_ROW]
            made.start, made.end = items[first].start, items[self.written - 1].end
            made.rows[<int>LABEL_ROW] = _row(self.grammar.label_rows[action.label])
            if not action.needs_verb:
                self.change(&made, action)
            self.record(&made, action)
            items[first] = made
            self.written = first + 1
            self.verb = min(self.verb, first)
        return 0

    cdef int change(self, Item* item, const Action* action) except -1:
        if action.features:
            item.features = item.features & ~action.clear | action.features
            item.rows[<int>FEATURE_ROW] = _row(self.grammar.feature_rows[item.features])
        return self.mark(item, action.marks)

    cdef int mark(self, Item* item, uint64_t marks) except -1:
        if marks & ~item.marks:
            item.marks |= marks
            item.rows[<int>MARK_ROW] = _row(self.grammar.mark_rows[item.marks])
        return 0

    cdef int record(self, const Item* item, const Action* action) except -1:
        self.records = <Record*>self.record_buffer.reserve((self.record_count + 1) * sizeof(Record))
        self.records[self.record_count] = Record(
            action.label, item.start, item.end, item.head, -1, -1,
            action.marks if action.kind == WRAP else 0, action.needs_verb,
        )
        self.record_count += 1
        return 0

    cdef int link_to_verb(self, Py_ssize_t first_record) except -1:
        cdef Py_ssize_t index
        cdef Item* verb = &self.items[self.verb]
        for index in range(first_record, self.record_count):
            if self.records[index].needs_verb and self.records[index].head != verb.head:
                self.records[index].verb = verb.head
                self.mark(verb, self.records[index].verb_marks)
        return 0

    cdef int report(self, list sentence, list found) except -1:
        cdef Py_ssize_t index, size = len(sentence)
        cdef int32_t* latest = <int32_t*>self.start_buffer.reserve(size * sizeof(int32_t))
        cdef Record* record
        cdef int32_t next
        for index in range(size):
            latest[index] = -1
        # Of two phrases that start together, the later made is the outer.
        for index in range(self.record_count):
            record = &self.records[index]
            record.next = latest[record.start]
            latest[record.start] = index
        for index in range(size):
            next = latest[index]
            while next >= 0:
                record = &self.records[next]
                found.append(record.label)
                found.append(sentence[index])
                found.append(sentence[record.end - 1] + 1)
                found.append(sentence[record.head])
                found.append(sentence[record.verb] if record.verb >= 0 else record.verb)
                next = record.next
        return 0
