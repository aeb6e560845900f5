# cython: language_level=3
"""Writes a parse on a Doc, as span groups."""

from libc.stdint cimport uint64_t

from spacy.attrs import IDX, LENGTH
from spacy.tokens import Span, SpanGroup

from .labels import FUNCTIONS_KEY, LINKS_KEY, PARSE_KEYS


def set_spans(doc, labels, const int[::1] found):
    """A group copies what is appended, so one Span serves for all: making one is slow."""
    cdef const uint64_t[:, :] tokens = doc.to_array([IDX, LENGTH])
    cdef dict groups = {key: SpanGroup(doc, name=key) for key in PARSE_KEYS}
    cdef list targets = [None] * len(labels)
    cdef dict links = {}
    cdef int at, number, start, end, head, verb
    cdef long long first
    cdef tuple places
    intern, add_link, span = doc.vocab.strings.add, groups[LINKS_KEY].append, Span(doc, 0, 0)
    for at in range(0, found.shape[0], 5):
        number, start, end = found[at], found[at + 1], found[at + 2]
        head, verb = found[at + 3], found[at + 4]
        if targets[number] is None:
            name, full, key = labels[number]
            add = groups[key].append if key and key != LINKS_KEY else None
            full = intern(full) if key == FUNCTIONS_KEY else 0
            targets[number] = key and (intern(name), full, add)
        if not targets[number]:
            continue
        label, full, add = <tuple>targets[number]
        first = tokens[start, 0]
        span.start, span.end, span.label = start, end, label
        span.start_char, span.end_char = first, tokens[end - 1, 0] + tokens[end - 1, 1]
        if full:
            span.id = full
        if add is not None:
            add(span)
        if full:
            span.id = 0
        if verb >= 0 or head != start:
            # As `links.write_link` would.
            to_verb = <object>(<long long>tokens[verb, 0] - first) if verb >= 0 else ""
            places = <long long>tokens[head, 0] - first, to_verb
            if places not in links:
                links[places] = intern(f"{places[0]}:{places[1]}")
            span.kb_id = links[places]
            add_link(span)
            span.kb_id = 0
    for key, group in groups.items():
        doc.spans[key] = group
