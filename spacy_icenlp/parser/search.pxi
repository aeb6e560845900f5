# Finds where a rule matches among a sentence's items.

cdef inline uint64_t _allowed(const Item* item, Py_ssize_t word) noexcept nogil:
    return (
        item.rows[0][word] & item.rows[1][word] & item.rows[2][word]
        & item.rows[3][word] & item.rows[4][word]
    )


cdef class _Search:
    """The state of one call, so that threads may share a cascade."""

    cdef Cascade grammar
    cdef vector[Item] items
    cdef vector[uint64_t] live_sets
    cdef uint64_t* live
    cdef uint64_t* scratch
    cdef Py_ssize_t length, base, width

    cdef int start(self, const Word* words, Py_ssize_t count) except -1 nogil:
        cdef Py_ssize_t index, row, size = self.grammar.first.shape[0]
        cdef Item* item
        self.length = count + 2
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

    cdef inline uint64_t find_in_one_word(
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

    cdef inline bint spread(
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
