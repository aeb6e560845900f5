# cython: language_level=3, wraparound=False
"""Lets the words of a sentence choose among each other's readings."""

cimport cython
from libc.math cimport INFINITY, log

cdef enum:
    MAX_READINGS = 12
    GROUP_BITS = 8

GROUPS = 1 << GROUP_BITS


@cython.no_gc
cdef class Reading:
    """One way to read a token. `first` and `last` are what its neighbours see, if it is a word."""

    cdef readonly str norm, origin
    cdef readonly double score
    cdef readonly object first, last
    # What is added to the score in a sentence that is in modern spelling, or in a late hand.
    cdef readonly double modern_bonus
    cdef public double late_bonus

    def __init__(
        self, str norm, str origin, double score=0, first=None, last=None, double modern_bonus=0
    ):
        self.norm, self.origin, self.score = norm, origin, score
        self.first, self.last, self.modern_bonus = first, last, modern_bonus

    def with_origin(self, str origin):
        copy = Reading(self.norm, origin, self.score, self.first, self.last, self.modern_bonus)
        copy.late_bonus = self.late_bonus
        return copy


cdef class Neighbours:
    """How often words stand side by side, and how much their groups attract each other.

    The followers of word `n`, sorted, and how often each follows it, begin at `starts[n]`.
    `groups` is a square table of attractions, in tenths.
    """

    cdef const unsigned int[::1] counts, starts, followers, times
    cdef const signed char[::1] groups
    cdef double total

    def __init__(self, counts, starts, followers, times, groups):
        self.counts, self.starts, self.followers, self.times = counts, starts, followers, times
        self.groups, self.total = groups, counts.sum() + 1

    cpdef double attraction(self, int first, int second) except? 0:
        """The logarithm of how much likelier `second` is after `first` than anywhere.

        Each is a word's number times `GROUPS`, plus its group. An unseen word's number is negative.
        """
        cdef int mask = (1 << GROUP_BITS) - 1
        cdef double of_groups = self.groups[(first & mask) << GROUP_BITS | second & mask] / 10.0
        return of_groups + self.of_words(first >> GROUP_BITS, second >> GROUP_BITS)

    cdef double of_words(self, int first, int second) except? 0:
        cdef unsigned int low, high, middle, end
        cdef double unseen, together = 0
        if not 0 <= first < self.counts.shape[0] or not self.counts[first]:
            return 0
        low, end = self.starts[first], self.starts[first + 1]
        # Witten-Bell smoothing: the more kinds of follower, the likelier a new one.
        unseen = 2 * (end - low) + 2
        if 0 <= second < self.counts.shape[0]:
            high = end
            while low < high:
                middle = (low + high) // 2
                if self.followers[middle] < <unsigned int> second:
                    low = middle + 1
                else:
                    high = middle
            if low < end and self.followers[low] == <unsigned int> second:
                together = self.times[low] * self.total / (self.counts[second] + 1)
        return log((together + unseen) / (self.counts[first] + unseen))

    def best_path(self, list options not None, double weight, double modernity, double lateness):
        """Viterbi's algorithm over the readings' scores and the attraction between neighbours.

        A token that is no word has one reading, and is looked past.
        """
        cdef double totals[MAX_READINGS]
        cdef double before[MAX_READINGS]
        cdef int lasts[MAX_READINGS]
        cdef int at, index, back, first, size, earlier = 1
        cdef double total
        cdef Reading reading
        cdef list readings, path = [None] * len(options)
        cdef bytearray pointers = bytearray(len(options) * MAX_READINGS)
        before[0], lasts[0] = 0, -GROUPS
        for at in range(len(options)):
            readings = options[at]
            size = min(len(readings), MAX_READINGS)
            reading = readings[0]
            if size == 1 and reading.first is None:
                continue
            for index in range(size):
                reading = readings[index]
                first, totals[index] = reading.first, -INFINITY
                for back in range(earlier):
                    total = before[back]
                    if size > 1 or earlier > 1:
                        total += weight * self.attraction(lasts[back], first)
                    if total > totals[index]:
                        totals[index] = total
                        pointers[at * MAX_READINGS + index] = back
                if size > 1:
                    totals[index] += reading.score
                    totals[index] += modernity * reading.modern_bonus
                    totals[index] += lateness * reading.late_bonus
            for index in range(size):
                reading = readings[index]
                before[index], lasts[index] = totals[index], reading.last
            earlier = size
        index = 0
        for back in range(earlier):
            if before[back] > before[index]:
                index = back
        for at in range(len(options) - 1, -1, -1):
            readings = options[at]
            reading = readings[0]
            if len(readings) == 1 and reading.first is None:
                path[at] = reading
            else:
                path[at] = readings[index]
                index = pointers[at * MAX_READINGS + index]
        return path
