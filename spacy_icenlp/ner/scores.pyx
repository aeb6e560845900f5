# cython: language_level=3
# distutils: language = c++
"""Scores the candidates and picks the best. Weights are whole numbers, so all machines agree."""

from libc.stdint cimport int8_t
from libcpp.vector cimport vector

from ..common.bits cimport prefetch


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
        prefetch(&table[row, 0])
    for row in rows:
        weights = &table[row, 0]
        for column in range(width):
            sums[column] += weights[column]
    return 0


def best_spans(spans, scores):
    """The indexes of the spans that do not overlap and have the highest sum of scores."""
    cdef Py_ssize_t before
    good = sorted([(spans[index][1], index) for index, score in enumerate(scores) if score > 0])
    # Ever better choices, each as its end, its sum, its last span and the choice before that.
    choices = [(0, 0.0, -1, 0)]
    for end, index in good:
        before = len(choices) - 1
        while choices[before][0] > spans[index][0]:
            before -= 1
        if (total := choices[before][1] + scores[index]) > choices[-1][1]:
            choices.append((end, total, index, before))
    chosen, at = [], len(choices) - 1
    while at:
        *_, index, at = choices[at]
        chosen.append(index)
    return chosen[::-1]
