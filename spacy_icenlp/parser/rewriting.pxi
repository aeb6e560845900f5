# Does a rule's actions to the items that it matched, and records what they make.

@cython.final
cdef class _Run(_Search):
    cdef vector[Record] records
    cdef vector[Frame] frames
    cdef vector[uint64_t] unnarrowed
    cdef vector[int32_t] latest, found
    cdef Py_ssize_t written
    cdef int32_t verb, matches

    def __init__(self, Cascade grammar):
        self.grammar = grammar
        self.frames.resize(grammar.actions.size())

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
        self.records.clear()
        return 0
