# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# distutils: language = c++
"""Beam search over a sentence's candidate tags, and the confidence in each."""

from libc.math cimport exp
from libc.stdint cimport int16_t, int64_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset
from libcpp.vector cimport vector

from ...common.limits cimport MAX_TAGS
from .extractor cimport (
    BOTH, CANDIDATE, HISTORY, MAX_TEMPLATES, TOKEN, Extractor, History, TagInfo, Token,
)
from .weights cimport Entry, Row, Weights, probe

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define PREFETCH(address) __builtin_prefetch(address)
    #else
    #define PREFETCH(address)
    #endif
    """
    void PREFETCH(const void* address) noexcept nogil


cdef class Decoder:
    """Keeps `width` states, at most `slack` behind the best; merges those with the same last tags."""

    def __init__(
        self, Extractor extractor not None, Weights weights not None, int width, int slack,
        uint32_t merge_places,
    ):
        cdef int slot
        cdef TagInfo info
        self.extractor, self.weights = extractor, weights
        self.width, self.slack, self.merge_places = max(width, 1), max(slack, 0), merge_places
        self.sums.resize(weights.part_count)
        self.part_slots.resize(weights.part_count)
        for info in extractor.tags:
            for slot in range(extractor.slot_count):
                if info.parts[slot] >= weights.part_count:
                    raise ValueError("the weights are of other features")
                self.part_slots[info.parts[slot]] = slot

    cdef int find_rows(
        self, int level, int at, const History* history, int candidate, const Row** found
    ) noexcept:
        cdef uint32_t keys[MAX_TEMPLATES]
        cdef Row* rows = self.weights.rows.data()
        cdef size_t mask = self.weights.rows.size() - 1
        cdef int index, count = 0, key_count = self.extractor.keys(
            level, self.tokens.data(), self.tokens.size(), at, history, candidate, self.values, keys
        )
        # Most of the time goes on waiting for memory, so ask for all of it before using any.
        for index in range(key_count):
            PREFETCH(&rows[keys[index] & mask])
        for index in range(key_count):
            found[count] = probe(rows, mask, keys[index])
            if found[count].key and not self.dropped[level][index]:
                if found[count].capacity:
                    PREFETCH(&self.weights.entries[found[count].start])
                else:
                    PREFETCH(&self.weights.dense[found[count].start])
                    PREFETCH(&self.weights.dense[found[count].start] + 32)
                    PREFETCH(&self.weights.dense[found[count].start] + 64)
                count += 1
        return count

    cdef void score_all(self, int level, int at, const History* history, int* scores) noexcept:
        """Add to every live candidate the features that do not depend on the candidate."""
        cdef const Row* rows[MAX_TEMPLATES]
        cdef int count = self.find_rows(level, at, history, 0, rows)
        cdef int* sums = self.sums.data()
        cdef const Entry* entries
        cdef const int16_t* dense
        cdef const uint16_t* parts
        cdef int index, entry
        cdef uint16_t part
        # Lists also add to parts that no candidate has. Those sums are never read.
        for part in self.needed:
            sums[part] = 0
        for index in range(count):
            if rows[index].capacity:
                entries = &self.weights.entries[rows[index].start]
                for entry in range(rows[index].size):
                    sums[entries[entry].part] += entries[entry].weight
            else:
                dense = &self.weights.dense[rows[index].start]
                for part in self.needed:
                    sums[part] += dense[part]
        for index in range(self.tokens[at].form.count):
            if self.tokens[at].alive >> index & 1:
                parts = self.parts(at, index)
                for entry in range(self.extractor.slot_count):
                    scores[index] += sums[parts[entry]]

    cdef int score_one(self, int level, int at, const History* history, int candidate) noexcept:
        cdef const Row* rows[MAX_TEMPLATES]
        cdef const uint16_t* parts = self.parts(at, candidate)
        cdef const Entry* entries
        cdef int index, entry, score = 0
        for index in range(self.find_rows(level, at, history, candidate, rows)):
            if rows[index].capacity:
                entries = &self.weights.entries[rows[index].start]
                for entry in range(rows[index].size):
                    if parts[self.part_slots[entries[entry].part]] == entries[entry].part:
                        score += entries[entry].weight
            else:
                for entry in range(self.extractor.slot_count):
                    score += self.weights.dense[rows[index].start + parts[entry]]
        return score

    cdef int list_needed_parts(self, int at) except -1:
        cdef const uint16_t* parts
        cdef int index, slot
        self.needed.clear()
        memset(self.sums.data(), 0, self.sums.size() * sizeof(int))
        for index in range(self.tokens[at].form.count):
            if self.tokens[at].alive >> index & 1:
                parts = self.parts(at, index)
                for slot in range(self.extractor.slot_count):
                    if not self.sums[parts[slot]]:
                        self.sums[parts[slot]] = 1
                        self.needed.push_back(parts[slot])
        return 0

    cdef int expand(self, int at, uint64_t costly, int cost) except -1:
        """Add an arc from each state of the beam to each live candidate."""
        cdef Token* token = &self.tokens[at]
        cdef int first = self.state_starts[at], last = self.states.size()
        cdef int own[MAX_TAGS]
        cdef int scores[MAX_TAGS]
        cdef uint32_t keys[MAX_TEMPLATES]
        cdef int source, index, gain
        cdef int64_t total, best = -(1LL << 62)
        cdef const History* history
        if last - first == 1 and not token.alive & (token.alive - 1):
            for index in range(token.form.count):
                if token.alive >> index & 1:
                    self.arcs.push_back(
                        Arc(source=first, target=-1, candidate=index, gain=0, signature=0)
                    )
            return 0
        for index in range(token.form.count):
            own[index] = cost if costly >> index & 1 else 0
        if token.alive & (token.alive - 1):
            self.list_needed_parts(at)
            self.score_all(TOKEN, at, NULL, own)
            for index in range(token.form.count):
                if token.alive >> index & 1:
                    own[index] += self.score_one(CANDIDATE, at, NULL, index)
                    best = max(best, own[index])
        else:
            # The same for every path, so only the atoms are needed.
            self.extractor.keys(
                TOKEN, self.tokens.data(), self.tokens.size(), at, NULL, 0, self.values, keys
            )
        for index in range(token.form.count):
            # No history will lift a candidate that is this far behind.
            if own[index] + self.slack + cost < best:
                token.alive &= ~(1ULL << index)
        if last - first == 1 and not token.alive & (token.alive - 1):
            return self.expand(at, costly, cost)
        self.list_needed_parts(at)
        best = -(1LL << 62)
        for source in range(first, last):
            history = &self.states[source].history
            for index in range(token.form.count):
                scores[index] = own[index]
            self.score_all(HISTORY, at, history, scores)
            for index in range(token.form.count):
                total = self.states[source].score + scores[index]
                # The last features cannot lift a candidate that is this far behind.
                if token.alive >> index & 1 and total + 3 * self.slack // 2 >= best:
                    gain = self.score_one(BOTH, at, history, index)
                    best = max(best, total + gain)
                    self.arcs.push_back(Arc(
                        source=source, target=-1, candidate=index, gain=scores[index] + gain,
                        signature=0,
                    ))
        return 0

    cdef int select(self, int at) except -1:
        """Make the next beam from the token's arcs, best first."""
        cdef int first = self.arc_starts[at], last = self.arcs.size()
        cdef int beam_start = self.states.size(), index, place, chosen
        cdef int64_t total, best
        cdef Arc* arc
        cdef State state
        for index in range(first, last):
            arc = &self.arcs[index]
            state.history = self.states[arc.source].history
            self.extractor.advance(&state.history, self.tokens.data(), at, arc.candidate)
            for place in range(self.extractor.behind_count):
                if self.merge_places >> place & 1:
                    arc.signature = arc.signature * 1000003u + <uint32_t>(
                        state.history.places[place].token * MAX_TAGS
                        + state.history.places[place].candidate
                    )
        while <int>self.states.size() - beam_start < self.width:
            chosen, best = -1, 0
            for index in range(first, last):
                total = self.states[self.arcs[index].source].score + self.arcs[index].gain
                if self.arcs[index].target < 0 and (chosen < 0 or total > best):
                    chosen, best = index, total
            if chosen < 0:
                break
            if <int>self.states.size() > beam_start:
                if best < self.states[beam_start].score - self.slack:
                    break
            arc = &self.arcs[chosen]
            state = State(
                history=self.states[arc.source].history, score=best, previous=arc.source,
                forward=0, backward=0,
            )
            self.extractor.advance(&state.history, self.tokens.data(), at, arc.candidate)
            for index in range(first, last):
                if self.arcs[index].signature == arc.signature:
                    self.arcs[index].target = self.states.size()
            self.states.push_back(state)
        return 0

    cdef int search(self, vector[int]& path, const uint64_t* right, int cost) except -1:
        """The best candidate for each token. Wrong ones get `cost` added, to train for a margin."""
        cdef int at, state, length = self.tokens.size()
        cdef uint64_t costly = 0
        cdef State start
        memset(&start, 0, sizeof(State))
        for at in range(self.extractor.behind_count):
            start.history.places[at].token = -1
        self.states.assign(1, start)
        self.state_starts.assign(1, 0)
        self.arcs.clear()
        self.arc_starts.assign(1, 0)
        for at in range(length):
            if right:
                costly = ~right[at]
            self.expand(at, costly, cost)
            self.state_starts.push_back(self.states.size())
            self.select(at)
            self.arc_starts.push_back(self.arcs.size())
        path.resize(length)
        state = self.state_starts[length]
        for at in range(length - 1, -1, -1):
            path[at] = self.states[state].history.places[0].candidate
            state = self.states[state].previous
        return 0

    cdef int weigh_arcs(self, double temperature, vector[double]& shares) except -1:
        """Each arc's probability, by the forward-backward algorithm over what the beam kept."""
        cdef int at, index, length = self.tokens.size()
        cdef double total, kept
        cdef int64_t shift
        cdef Arc* arc
        cdef vector[double] kept_shares = vector[double](length)
        shares.resize(self.arcs.size())
        self.states[0].forward = 1
        for at in range(length):
            shift = (
                self.states[self.state_starts[at + 1]].score
                - self.states[self.state_starts[at]].score
            )
            total = kept = 0
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                shares[index] = exp(min((arc.gain - shift) / temperature, 200.0))
                total += self.states[arc.source].forward * shares[index]
                kept += self.states[arc.source].forward * shares[index] * (arc.target >= 0)
            kept_shares[at] = kept / total if kept else 0
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                shares[index] = shares[index] / kept if kept else 0
                if arc.target >= 0:
                    self.states[arc.target].forward += (
                        self.states[arc.source].forward * shares[index]
                    )
        for index in range(self.state_starts[length], <int>self.states.size()):
            self.states[index].backward = 1
        for at in range(length - 1, -1, -1):
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                if arc.target >= 0:
                    shares[index] *= self.states[arc.target].backward
                    self.states[arc.source].backward += shares[index]
                # An arc that left the beam keeps the share it had then.
                shares[index] *= self.states[arc.source].forward * kept_shares[at]
        return 0

    def decode(self, list words not None, verdicts, double temperature, bint every_tag=False):
        """Each token's best candidate, and its probability or, with `every_tag`, those of all."""
        cdef vector[int] path
        cdef vector[double] shares, sums
        cdef int at, index
        self.extractor.read_sentence(words, verdicts, self.tokens)
        self.search(path, NULL, 0)
        self.weigh_arcs(temperature, shares)
        probabilities = []
        for at in range(<int>path.size()):
            sums.assign(self.tokens[at].form.count, 0)
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                sums[self.arcs[index].candidate] += shares[index]
            if every_tag:
                probabilities.append(sums)
            else:
                probabilities.append(min(sums[path[at]], 1.0))
        return path, probabilities
