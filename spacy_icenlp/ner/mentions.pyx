# cython: language_level=3
"""A full name settles what its parts are later in the same Doc."""

from .words cimport Word

from .matches import Match
from .words import UNSEEN


def settle(text, certain, names):
    """The model's `names`, with bare names labelled as the full names before them were."""
    cdef list words = text.words
    cdef bytearray taken = text.taken
    cdef Word word
    cdef Py_ssize_t at, start, end
    # For each word of a full name: where the first such name ends, and its label.
    cdef dict parts = {}
    for start, end, label in sorted([*certain, *names]):
        for word in _parts(words, start, end, label):
            for key in _keys(word):
                parts.setdefault(key, (end, label))
    if not parts:
        return list(names)
    settled = {name[0]: name for name in names}
    in_long_name = {at for start, end, _ in names if end - start > 1 for at in range(start, end)}
    for at, word in enumerate(words):
        if not word.can_start or taken[at] or at in in_long_name:
            continue
        form, lemma = _keys(word)
        end, label = parts.get(form) or parts.get(lemma) or (0, "")
        if not label or at < end or not _can_be_name(word, at in settled):
            continue
        # A body is often called after a person or a place, which keep their own labels.
        if label == "PERSON" or word.kind == UNSEEN:
            settled[at] = Match(at, at + 1, label)
    return sorted(settled.values())


cdef list _parts(list words, Py_ssize_t start, Py_ssize_t end, str label):
    cdef Word word
    found = []
    if end - start > 1 and label in ("PERSON", "ORG"):
        for word in words[start : end if label == "PERSON" else start + 1]:
            # What follows a lower-case word may be a home: Jón á Hóli.
            if word.form in ("á", "í", "frá", "úr", "af"):
                break
            if word.can_start and len(word.form) > 2:
                found.append(word)
    return found


cdef tuple _keys(Word word):
    return word.lower.removesuffix("s"), (word.lemma.lower() or word.lower).removesuffix("s")


cdef bint _can_be_name(Word word, bint is_found) except -1:
    """Not `Hans` as a pronoun, nor `Björninn` with its article."""
    return is_found or word.tag[:1] in ("n", "e") and word.tag[4:5] != "g"
