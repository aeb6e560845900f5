# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
# distutils: language = c++
"""Beam search for the best path through a lattice, and the probability of every candidate."""

from libc.math cimport exp
from libc.string cimport memset

from ..common.bits cimport mix
from ..lattice.lattice cimport Lattice


cdef class Decoder:
    """A model says what arcs are worth, in a subclass. An instance serves one thread.

    The beam has `width` states, at most `slack` behind the best. Paths whose histories agree in
    `merge_places` are one state. Scores divided by `temperature` are logarithms of odds.
    """

    def __init__(self, int width, int slack, merge_places, double temperature):
        self.width, self.slack = max(width, 1), max(slack, 0)
        self.merge_places, self.temperature = merge_places, temperature

    cdef int read(self, const Sentence* sentence) except -1 nogil:
        """Make ready for a sentence."""
        return 0

    cdef int expand(self, int at) except -1 nogil:
        """Add at least one arc from the states of the beam to the candidates of a word."""
        with gil:
            raise NotImplementedError

    cdef void advance(self, History* history, int at, int candidate) noexcept nogil:
        """Put a choice in a history."""

    def decode(self, Lattice lattice not None):
        """Set the lattice's `best` and `shares`."""
        cdef const Sentence* sentence
        cdef size_t number
        with nogil:
            for number in range(lattice.sentences.size()):
                sentence = &lattice.sentences[number]
                self.read(sentence)
                self.search(sentence.length, sentence.best)
                self.weigh(sentence)

    cdef int search(self, int length, unsigned char* path) except -1 nogil:
        cdef int at, state
        cdef State start
        memset(&start, 0, sizeof(State))
        self.states.assign(1, start)
        self.state_starts.assign(1, 0)
        self.arcs.clear()
        self.arc_starts.assign(1, 0)
        for at in range(length):
            self.expand(at)
            self.state_starts.push_back(self.states.size())
            self.select(at)
            self.arc_starts.push_back(self.arcs.size())
        state = self.state_starts[length]
        for at in range(length - 1, -1, -1):
            path[at] = self.states[state].candidate
            state = self.states[state].previous
        return 0

    cdef int select(self, int at) except -1 nogil:
        """Make the next beam from the word's arcs, best first."""
        cdef Arc* arcs = &self.arcs[self.arc_starts[at]]
        cdef int count = self.arcs.size() - self.arc_starts[at], left = count
        cdef int beam = self.states.size(), index, place, chosen
        cdef int64_t total, best
        cdef State state
        for index in range(count if count > 1 else 0):
            state.history = self.states[arcs[index].source].history
            self.advance(&state.history, at, arcs[index].candidate)
            for place in self.merge_places:
                arcs[index].signature = mix(arcs[index].signature + 1, state.history.places[place])
        while left and <int>self.states.size() - beam < self.width:
            chosen, best = 0, -(1LL << 62)
            for index in range(count):
                total = self.states[arcs[index].source].score + arcs[index].gain
                if (arcs[index].target < 0) & (total > best):
                    chosen, best = index, total
            if left < count and best < self.states[beam].score - self.slack:
                break
            state = State(
                history=self.states[arcs[chosen].source].history, score=best,
                previous=arcs[chosen].source, candidate=arcs[chosen].candidate,
                forward=0, backward=0,
            )
            self.advance(&state.history, at, state.candidate)
            for index in range(count):
                if arcs[index].signature == arcs[chosen].signature:
                    arcs[index].target = self.states.size()
                    left -= 1
            self.states.push_back(state)
        return 0

    cdef int weigh(self, const Sentence* sentence) except -1 nogil:
        """The forward-backward algorithm, over what the beam kept."""
        cdef int at, index, length = sentence.length
        cdef State* states = self.states.data()
        cdef Arc* arc
        cdef double total, kept
        cdef int64_t lead
        cdef float* shares = sentence.shares + sentence.first[0]
        self.kept_shares.resize(length)
        states[0].forward = 1
        for at in range(length):
            total = kept = 0
            lead = states[self.state_starts[at + 1]].score - states[self.state_starts[at]].score
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                arc.share = 1 if arc.gain == lead else exp(
                    min((arc.gain - lead) / self.temperature, 200.0)
                )
                total += states[arc.source].forward * arc.share
                kept += states[arc.source].forward * arc.share * (arc.target >= 0)
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                arc.share = arc.share / kept if kept else 0
                if arc.target >= 0:
                    states[arc.target].forward += states[arc.source].forward * arc.share
            self.kept_shares[at] = kept / total if kept else 0
        for index in range(self.state_starts[length], <int>self.states.size()):
            states[index].backward = 1
        memset(shares, 0, (sentence.first[length] - sentence.first[0]) * sizeof(float))
        for at in range(length - 1, -1, -1):
            shares, kept = sentence.shares + sentence.first[at], self.kept_shares[at]
            for index in range(self.arc_starts[at], self.arc_starts[at + 1]):
                arc = &self.arcs[index]
                if arc.target >= 0:
                    arc.share *= states[arc.target].backward
                    states[arc.source].backward += arc.share
                # An arc that left the beam keeps the share it had then.
                shares[arc.candidate] += arc.share * states[arc.source].forward * kept
        return 0
