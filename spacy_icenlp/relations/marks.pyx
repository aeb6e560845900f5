# cython: language_level=3
"""Reads the parser's span groups into marks on the tokens.

spaCy raises an IndexError on a span that a merge has left beyond the Doc's end. So does this, on
any span that is out of line with the tokens, and on a link of format 1.
"""

from libc.stdint cimport uint64_t

from spacy.attrs import IDX, LENGTH

from ..parser.links import is_format_1, read_link


cdef class Marks:
    """Making a Span is most of the cost, so each group is read once."""

    cdef const uint64_t[:, :] tokens
    cdef readonly list values
    # By the start, end and label of its phrase.
    cdef dict heads

    def __init__(self, doc):
        self.tokens = doc.to_array([IDX, LENGTH]).reshape(-1, 2)
        self.values, self.heads = [0] * len(doc), {}

    def read_heads(self, links, dict labels, dict distances):
        """`distances` keeps, by a link's `kb_id`, how far into its span its head is."""
        cdef Py_ssize_t start, end, head
        cdef uint64_t offset
        for link in links:
            if (label := link.label) in labels:
                start, end = self.bounds(link)
                if (key := link.kb_id) not in distances:
                    if is_format_1(link):
                        raise IndexError
                    distances[key] = (read_link(link).head or link.start_char) - link.start_char
                head, offset = start, self.tokens[start, 0] + <uint64_t>distances[key]
                while head + 1 < end and self.tokens[head + 1, 0] <= offset:
                    head += 1
                self.heads[start, end, label] = head

    def add(self, spans, dict bits, dict chunk_bits, opens, is_head):
        """Give each token the bits of the labels around it. A chunk inside another has none."""
        cdef Py_ssize_t start, end, index, reached = 0
        cdef list values = self.values
        for span in spans:
            label = span.label
            if label in chunk_bits:
                start, end = self.bounds(span)
                if start < reached:
                    continue
                bit, reached = chunk_bits[label], end
                values[start] |= opens
                index = self.heads.get((start, end, label), start) if end > start + 1 else start
                values[index] |= is_head
            elif label in bits:
                start, end = self.bounds(span)
                bit = bits[label]
            else:
                continue
            for index in range(start, end):
                values[index] |= bit

    cdef (Py_ssize_t, Py_ssize_t) bounds(self, span) except *:
        cdef Py_ssize_t start = span.start, end = span.end
        cdef uint64_t first = span.start_char, last = span.end_char
        cdef uint64_t last_start = self.tokens[end - 1, 0]
        if self.tokens[start, 0] != first or last_start + self.tokens[end - 1, 1] != last:
            raise IndexError
        return start, end
