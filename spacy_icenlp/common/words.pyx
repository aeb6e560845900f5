# cython: language_level=3
"""A Doc as the stages see it: sentences of clean word forms, without whitespace tokens."""

from libc.stdint cimport uint64_t

from bisect import bisect_left
from itertools import pairwise

import numpy
from spacy.attrs import LOWER, NORM, ORTH, SENT_START

from .hashcache import HashCache
from .hyphenation import plain_word

cdef object known_forms = HashCache()


def word_form(token):
    """The form to analyse; empty for whitespace and invisible tokens.

    That is `norm_` where it was set, and otherwise the text: spaCy's own norm has no capitals.
    """
    return form_of(token.vocab, token.orth, token.norm)


cdef str form_of(vocab, orth, norm):
    return clean_form(vocab.strings[orth if norm == orth or norm == vocab[orth].norm else norm])


cpdef str clean_form(str text):
    """`plain_word`, but quicker for the common run of words."""
    cdef Py_UCS4 letter
    for letter in text:
        # These need no repair.
        if not ("!" <= letter <= "~" or "À" <= letter <= "ÿ"):
            return plain_word(text)
    return text


def word_forms(doc):
    """`word_form` of every token."""
    return forms_of(doc.vocab, form_hashes(doc))


def form_hashes(doc):
    """All that the forms depend on."""
    return doc.to_array([ORTH, NORM])


def forms_of(vocab, hashes):
    cdef const uint64_t[:, :] rows = hashes

    def new_form(Py_ssize_t at):
        return form_of(vocab, rows[at, 0], rows[at, 1])

    return known_forms.by_hashes(hashes, new_form)


def set_columns(doc, attributes, values):
    """Set attributes of all tokens at once, which is far quicker than one by one."""
    if len(doc):
        doc.from_array(attributes, numpy.asarray(values, numpy.uint64))


def word_indexes(forms):
    """The indexes of the tokens whose form is not empty."""
    return range(len(forms)) if all(forms) else [at for at, form in enumerate(forms) if form]


def sentence_bounds(doc, indexes):
    """Where in `indexes` each sentence that has any of them starts, and where the last ends."""
    cdef const uint64_t[:] starts = doc.to_array(SENT_START)
    cdef Py_ssize_t at, bound, last = 0, length = starts.shape[0], size = len(indexes)
    bounds = [0]
    for at in range(1, length + 1):
        if at == length or starts[at] == 1:
            bound = at if size == length else bisect_left(indexes, at)
            if bound > last:
                bounds.append(bound)
                last = bound
    return bounds


def sentence_indexes(doc, forms):
    """For each sentence that has any, the indexes of the tokens whose form is not empty."""
    indexes = word_indexes(forms)
    for start, end in pairwise(sentence_bounds(doc, indexes)):
        yield list(indexes[start:end])


def fill_sentence_starts(doc, starts):
    """Decide for each token that has no `is_sent_start` yet, by whether it is in `starts`."""
    column = doc.to_array(SENT_START)
    cdef uint64_t[:] given = column
    cdef Py_ssize_t at
    cdef bint is_complete = True
    for at in starts if given.shape[0] else ():
        if not given[at]:
            given[at], is_complete = 1, False
    for at in range(given.shape[0]):
        if not given[at]:
            given[at], is_complete = <uint64_t>-1, False
    if not is_complete:
        doc.from_array([SENT_START], column)


def other_norms(doc):
    """The indexes of the tokens whose norm is neither their text nor that in lower case."""
    cdef const uint64_t[:, :] rows = doc.to_array([NORM, ORTH, LOWER])
    cdef Py_ssize_t at
    found = []
    for at in range(rows.shape[0]):
        if rows[at, 0] != rows[at, 1] and rows[at, 0] != rows[at, 2]:
            found.append(at)
    return found
