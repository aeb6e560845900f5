# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""What the perceptron makes of each arc.

Most of the time goes on waiting for memory and on branches that cannot be foreseen. So all the rows
of a word are asked for before any is used, and they are sorted by kind before they are added up.
"""

from libc.stdint cimport int64_t
from libc.string cimport memcpy, memset

from ...common.bits cimport pop_lowest, prefetch
from ...lattice.lattice cimport Sentence
from .extractor cimport BOTH, CANDIDATE, HISTORY, MAX_TEMPLATES, TOKEN, Token
from .weights cimport Entry

cdef extern from * nogil:
    """
    static inline void add_masked(int32_t* total, const int32_t* masks, int32_t value) {
    #ifdef __GNUC__
        // Left to itself, the compiler would make vectors of the entries, and not of the lanes.
        typedef int32_t four __attribute__((vector_size(16), aligned(4), may_alias));
        *(four*)total += *(const four*)masks & value;
    #else
        for (int lane = 0; lane < 4; lane++) total[lane] += masks[lane] & value;
    #endif
    }
    """
    void add_masked(int32_t* total, const int32_t* masks, int32_t value) noexcept


cdef class Scorer(Decoder):
    def __init__(self, templates, Weights weights not None, *search):
        super().__init__(*search)
        self.extractor, self.weights = Extractor(templates), weights
        self.having.resize(weights.part_count)

    cdef int read(self, const Sentence* sentence) except -1 nogil:
        return self.extractor.read(sentence)

    cdef void advance(self, History* history, int at, int candidate) noexcept nogil:
        self.extractor.advance(history, at, candidate)

    cdef int expand(self, int at) except -1 nogil:
        cdef Token* token = &self.extractor.tokens[at]
        cdef int first = self.state_starts[at], states = self.states.size() - first
        cdef int own[<int>MAX_TAGS]
        cdef int gains[<int>MAX_TAGS]
        cdef int places[<int>MAX_TAGS]
        cdef int state, place, index, count, gain, reach = 3 * self.slack // 2
        cdef const int32_t* scores
        cdef int64_t score, best = -(1LL << 62)
        self.list_candidates(at)
        self.extractor.move_to(at)
        own[self.candidates[0]] = 0
        if self.count > 1:
            self.score_all(TOKEN, at, first, 1)
            for place in range(self.count):
                places[place] = place
            self.score_each(CANDIDATE, at, first, places, self.count, gains)
            for place in range(self.count):
                index = self.candidates[place]
                own[index] = self.scores[place] + gains[place]
                if self.right and not self.right[at] >> index & 1:
                    own[index] += self.cost
                best = max(best, own[index])
            for place in range(self.count):
                # No history will lift a candidate that is this far behind.
                index = self.candidates[place]
                token.alive ^= <uint64_t>(own[index] + self.slack + self.cost < best) << index
            self.list_candidates(at)
        if states == self.count == 1:
            return self.add_arc(first, self.candidates[0], 0)

        self.score_all(HISTORY, at, first, states)
        best = -(1LL << 62)
        for state in range(first, first + states):
            score, scores = self.states[state].score, &self.scores[(state - first) * MAX_TAGS]
            # The last features cannot lift a candidate that is further behind than `reach`.
            count = 0
            for place in range(self.count):
                places[count] = place
                count += score + own[self.candidates[place]] + scores[place] + reach >= best
            self.score_each(BOTH, at, state, places, count, gains)
            for index in range(count):
                place = places[index]
                gain = own[self.candidates[place]] + scores[place]
                if score + gain + reach >= best:
                    best = max(best, score + gain + gains[index])
                    self.add_arc(state, self.candidates[place], gain + gains[index])
        return 0

    cdef void list_candidates(self, int at) noexcept nogil:
        cdef const Token* token = &self.extractor.tokens[at]
        cdef uint64_t rest = token.alive
        self.count = 0
        while rest:
            self.candidates[self.count] = pop_lowest(&rest)
            self.tags[self.count] = token.form.candidates[self.candidates[self.count]].tag
            self.count += 1

    cdef int score_all(self, int level, int at, int first, int states) except -1 nogil:
        """Set `scores` from the features that are the same for every candidate."""
        cdef int size = self.extractor.model.templates[level].size()
        self.make_room(states * size)
        if <int>self.scores.size() < states * MAX_TAGS:
            self.scores.resize(states * MAX_TAGS)
        cdef uint32_t own[<int>MAX_TEMPLATES]
        cdef uint32_t* keys = self.keys.data()
        cdef int* chosen = self.chosen.data()
        cdef int state, index, start = 0, before, count = size
        cdef int dense_count = 0, list_count = 0
        cdef bint is_new
        # The states mostly differ in little, so they share most of their keys.
        self.find_keys(level, at, &self.states[first].history, 0, keys)
        for index in range(size):
            chosen[index] = index
        for state in range(1, states):
            self.find_keys(level, at, &self.states[first + state].history, 0, own)
            for index in range(size):
                before = chosen[(state - 1) * size + index]
                keys[count], is_new = own[index], own[index] != keys[before]
                chosen[state * size + index] = before + (count - before) * is_new
                count += is_new
        # With one candidate, what all the states have alike makes no difference.
        for index in range(size if self.count == 1 else 0):
            keys[index] *= chosen[(states - 1) * size + index] != index

        cdef const Row* table = self.weights.rows.data()
        cdef size_t mask = self.weights.rows.size() - 1
        cdef const Row* row
        for index in range(count):
            prefetch(table + (keys[index] & mask))
        for index in range(count):
            self.rows[index] = row = self.weights.probe(keys[index])
            self.dense_rows[dense_count] = self.list_rows[list_count] = index
            dense_count += (row.key != 0) & (row.capacity == 0)
            list_count += row.capacity != 0
            prefetch(self.weights.first_read(row, self.tags[0]))
        for index in range(list_count):
            row = self.rows[self.list_rows[index]]
            prefetch(&self.weights.entries[row.start + row.size // 2])
            prefetch(&self.weights.entries[row.start + row.size - 1])
        for index in range(dense_count if self.count > 1 else 0):
            row = self.rows[self.dense_rows[index]]
            prefetch(self.weights.first_read(row, self.tags[1]))
        memset(self.gains.data(), 0, count * sizeof(Lanes))

        cdef const Lanes* gains = self.gains.data()
        cdef Lanes total
        while start < self.count:
            self.weigh_rows(start, dense_count, list_count)
            for state in range(states):
                memset(&total, 0, sizeof(Lanes))
                for index in range(state * size, (state + 1) * size):
                    add_masked(total.of, gains[chosen[index]].of, -1)
                memcpy(&self.scores[state * MAX_TAGS + start], &total, sizeof(Lanes))
            start += LANES
        return 0

    cdef void weigh_rows(self, int start, int dense_count, int list_count) noexcept nogil:
        """Set each row's `gains` for the candidates from `start`."""
        cdef int lanes = min(self.count - start, <int>LANES), lane, slot, number, index
        cdef const int* tags = self.tags + start
        cdef Lanes* having = self.having.data()
        cdef const Entry* entries
        cdef const Row* row
        cdef Lanes total
        for lane in range(lanes):
            for number in range(dense_count):
                index = self.dense_rows[number]
                self.gains[index].of[lane] = self.weights.dense_score(self.rows[index], tags[lane])
            for slot in range(self.weights.slot_count):
                having[self.weights.parts[tags[lane]].slots[slot]].of[lane] = -1
        for number in range(list_count):
            row = self.rows[self.list_rows[number]]
            entries = &self.weights.entries[row.start]
            memset(&total, 0, sizeof(Lanes))
            for index in range(row.size):
                add_masked(total.of, having[entries[index].part].of, entries[index].weight)
            self.gains[self.list_rows[number]] = total
        for lane in range(lanes):
            for slot in range(self.weights.slot_count):
                having[self.weights.parts[tags[lane]].slots[slot]].of[lane] = 0

    cdef int score_each(
        self, int level, int at, int state, const int* places, int count, int* gains
    ) except -1 nogil:
        """Set `gains` from the features that depend on the candidate, for some of those."""
        cdef int size = self.extractor.model.templates[level].size(), number, index, candidate, tag
        self.make_room(count * size)
        cdef const History* history = &self.states[state].history
        cdef const Row* table = self.weights.rows.data()
        cdef size_t mask = self.weights.rows.size() - 1
        cdef uint32_t* keys = self.keys.data()
        cdef const Row* row
        for number in range(count):
            candidate = self.candidates[places[number]]
            self.find_keys(level, at, history, candidate, keys + number * size)
            for index in range(number * size, (number + 1) * size):
                prefetch(table + (keys[index] & mask))
        for number in range(count):
            for index in range(number * size, (number + 1) * size):
                self.rows[index] = row = self.weights.probe(keys[index])
                prefetch(self.weights.first_read(row, self.tags[places[number]]))
        for number in range(count):
            gains[number], tag = 0, self.tags[places[number]]
            for index in range(number * size, (number + 1) * size):
                row = self.rows[index]
                if row.capacity:
                    gains[number] += self.weights.list_score(row, tag)
                elif row.key:
                    gains[number] += self.weights.dense_score(row, tag)
        return 0

    cdef int make_room(self, size_t keys) except -1 nogil:
        if self.keys.size() <= keys:
            self.keys.resize(2 * keys + 1)
            self.rows.resize(2 * keys + 1)
            self.gains.resize(2 * keys + 1)
            self.chosen.resize(2 * keys + 1)
            self.dense_rows.resize(2 * keys + 1)
            self.list_rows.resize(2 * keys + 1)
        return 0
