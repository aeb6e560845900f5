cimport cython


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str form, tag, lemma, lower, case, kind, shape, stem
    cdef readonly bint can_start, can_end, can_join, is_sporting, is_respelled
    cdef readonly tuple features, for_rules

    cdef int describe(self, knowledge, number) except -1
    cdef str add_name_features(self, list found, knowledge, str shape)


cpdef bint is_proper(str tag) except -1
