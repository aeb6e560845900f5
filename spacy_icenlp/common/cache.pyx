# cython: language_level=3, auto_pickle=False
"""A cache of bounded size whose hits cost one dictionary look-up."""

WORD_FORMS = 30_000


cdef class Cache(dict):
    """`cache[key]` is `compute(key)`.

    When full it drops its newer half: the commonest keys are among those met first.
    """

    cdef object compute
    cdef Py_ssize_t limit

    def __init__(self, compute, limit=WORD_FORMS):
        self.compute, self.limit = compute, limit

    def __missing__(self, key):
        return self.keep(key, self.compute(key))

    cpdef keep(self, key, value):
        """For a value that was computed elsewhere. Returns the one that is kept."""
        if len(self) >= self.limit:
            while len(self) > self.limit // 2:
                self.popitem()
        # Of two threads that computed it at once, both get the first one's.
        return self.setdefault(key, value)

    def __reduce__(self):
        return Cache, (self.compute, self.limit)
