# cython: language_level=3
# distutils: language = c++
"""Adds up the weights of each candidate. They are whole numbers, so every machine agrees."""

from libc.stdint cimport int8_t
from libcpp.vector cimport vector


def best_labels(candidates, const int8_t[:, ::1] of_words, const int8_t[:, ::1] of_spans):
    """For each span the index of its best label, and that label's score."""
    cdef Py_ssize_t width = of_words.shape[1], labels = of_spans.shape[1], row, label, best
    cdef vector[int] by_role = vector[int](len(candidates.words) * width), sums
    cdef list roles, chosen = [], scores = []
    for row, features in enumerate(candidates.words):
        add_rows(&by_role[row * width], of_words, features)
    for roles, features in zip(candidates.roles, candidates.features):
        sums.assign(labels, 0)
        add_rows(sums.data(), of_spans, features)
        for row in roles:
            for label in range(labels):
                sums[label] += by_role.at(row * labels + label)
        best = 0
        for label in range(labels):
            if sums[label] > sums[best]:
                best = label
        chosen.append(best)
        scores.append(sums[best])
    return chosen, scores


cdef int add_rows(int* sums, const int8_t[:, ::1] table, rows) except -1:
    cdef Py_ssize_t row, column, width = table.shape[1]
    cdef const int8_t* weights
    for row in rows:
        weights = &table[row, 0]
        for column in range(width):
            sums[column] += weights[column]
    return 0
