# cython: language_level=3, boundscheck=False, wraparound=False
# distutils: language = c++
"""Eisner's algorithm: the best tree with one root and no crossing arcs."""

from libcpp.vector cimport vector


cdef struct Best:
    double score
    int split


cdef class Chart:
    """The best analyses of each stretch of words, indexed by its head's end and its other end.

    In a `whole` stretch the head has all its dependents on that side. An `arc` stretch runs from a
    head to one of them, which still lacks its own on the far side.
    """

    cdef int n
    cdef vector[Best] whole, arc

    cdef void fill(self, const float[:, :] scores) noexcept:
        cdef int n = scores.shape[0], width, left, right
        cdef Best best
        self.n = n
        self.whole.assign(n * n, Best(0, 0))
        self.arc.assign(n * n, Best(0, 0))
        for width in range(1, n):
            for left in range(n - width):
                right = left + width
                best = self.facing(left, right)
                self.arc[left * n + right] = Best(best.score + scores[right, left], best.split)
                self.arc[right * n + left] = Best(best.score + scores[left, right], best.split)
                self.whole[left * n + right] = self.completed(left, right, left + 1, right + 1)
                self.whole[right * n + left] = self.completed(right, left, left, right)

    cdef inline Best facing(self, int left, int right) noexcept:
        """Two whole stretches that meet, headed by `left` and by `right`."""
        cdef Best best = Best(0, left)
        cdef double score
        cdef int at, n = self.n
        for at in range(left, right):
            score = self.whole[left * n + at].score + self.whole[right * n + at + 1].score
            if at == left or score > best.score:
                best = Best(score, at)
        return best

    cdef inline Best completed(self, int head, int edge, int start, int end) noexcept:
        """An arc to the head's outermost dependent, and that word's own stretch to the edge."""
        cdef Best best = Best(0, start)
        cdef double score
        cdef int at, n = self.n
        for at in range(start, end):
            score = self.arc[head * n + at].score + self.whole[at * n + edge].score
            if at == start or score > best.score:
                best = Best(score, at)
        return best

    cdef void trace(self, int head, int edge, int* heads) noexcept:
        """Write the heads within a whole stretch."""
        cdef int dependent, split
        if head == edge:
            return
        dependent = self.whole[head * self.n + edge].split
        split = self.arc[head * self.n + dependent].split
        heads[dependent] = head
        self.trace(dependent, edge, heads)
        self.trace(min(head, dependent), split, heads)
        self.trace(max(head, dependent), split + 1, heads)


def best_tree(const float[:, :] scores):
    """Each word's head, given scores by dependent and head. The root is its own head."""
    cdef int n = scores.shape[0], at, root = 0
    cdef double score, best = 0
    if n == 0 or scores.shape[1] != n:
        raise ValueError("The scores must be a square of at least one word.")
    cdef Chart chart = Chart.__new__(Chart)
    cdef vector[int] heads = vector[int](n)
    chart.fill(scores)
    for at in range(n):
        score = scores[at, at] + chart.whole[at * n].score + chart.whole[at * n + n - 1].score
        if at == 0 or score > best:
            best, root = score, at
    heads[root] = root
    chart.trace(root, 0, heads.data())
    chart.trace(root, n - 1, heads.data())
    return heads
