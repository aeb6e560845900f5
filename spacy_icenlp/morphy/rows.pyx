# cython: language_level=3
"""The profiles of common forms, worked out ahead of time, as short rows of a table.

A row's fields are tab-separated: the number of its pattern, its shares, its frequency, and each of
its lemmas as a change to the form. A pattern is what many forms have alike: a character for each
analysis, with the homographs last. That stands for a tag, the place of its lemma and its origin.
"""

from libc.math cimport pow

from ..common.limits cimport MAX_TAGS

from math import log2
from os.path import commonprefix
from sys import intern

from ..common.table import TextTable
from .profile import Profile

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)

# A share is stored as one character, in quarters of a halving. So is a number of letters.
cdef int STEPS_PER_HALVING = 4, ZERO = ord("0"), SMALLEST = ord("~")
# Makes a named tuple without a call to Python.
cdef object new_tuple = getattr(tuple, "__new__")
cdef double WEIGHTS[128]
WEIGHTS[:] = [pow(0.5, steps / <double>STEPS_PER_HALVING) for steps in range(128)]


def write_rows(profiles):
    """The key of a pattern or an analysis starts with white space, as no form does."""
    patterns, analyses = {}, {}
    rows = [(profile.word, write_row(profile, patterns, analyses)) for profile in profiles]
    rows += [(f"\t{number}", text) for text, number in patterns.items()]
    rows += [(f"\n{code}", text) for text, code in analyses.items()]
    return TextTable.from_items(rows)


cdef str write_row(profile, dict patterns, dict analyses):
    lemmas = list(dict.fromkeys([lemma for _, lemma, _ in profile.analyses]))
    codes, steps = [], []
    for tag, lemma, origin in profile.analyses:
        text = f"{tag} {lemmas.index(lemma)} {origin}"
        codes.append(analyses.setdefault(text, chr(ZERO + len(analyses))))
    for share in profile.shares:
        steps.append(chr(min(ZERO + round(-log2(share) * STEPS_PER_HALVING), SMALLEST)))
    number = patterns.setdefault("".join(codes), len(patterns))
    changes = [write_change(profile.word, lemma) for lemma in lemmas]
    return "\t".join([str(number), "".join(steps), str(profile.frequency), *changes])


cdef str write_change(str form, str lemma):
    """How many letters to cut, times two, plus one for lower case; and then what to add."""
    is_lower = len(commonprefix([form.lower(), lemma])) > len(commonprefix([form, lemma]))
    base = form.lower() if is_lower else form
    kept = len(commonprefix([base, lemma]))
    return chr(ZERO + 2 * (len(base) - kept) + is_lower) + lemma[kept:]


cdef str read_change(str form, str change):
    cdef int code = ord(change[0]) - ZERO
    cdef str base = form.lower() if code & 1 else form
    return base[: len(base) - code // 2] + change[1:]


cdef tuple read_shares(str text):
    cdef Py_UCS4 step
    cdef double total = 0
    for step in text:
        total += weight_of(step)
    return tuple([weight_of(step) / total for step in text])


cdef inline double weight_of(int step) noexcept:
    return WEIGHTS[min(max(step - ZERO, 0), SMALLEST - ZERO)]


cdef class Rows:
    cdef object table
    # Both are filled as they are needed, and can hold no more than the table has.
    cdef dict patterns
    cdef list analyses

    def __init__(self, table):
        self.table, self.patterns, self.analyses = table, {}, []

    cdef tuple pattern(self, str number):
        """The tags, the places of their lemmas, and their origins; and the homographs."""
        if (known := self.patterns.get(number)) is not None:
            return known
        cdef list tags = [], places = [], origins = [], homographs = []
        cdef Py_UCS4 code
        for code in <str>self.table.get("\t" + number):
            tag, place, origin = analysis = self.analysis(code)
            if has_interned(tags, tag) or len(tags) == MAX_TAGS:
                homographs.append(analysis)
            else:
                tags.append(tag)
                places.append(place)
                origins.append(origin)
        known = self.patterns[number] = untracked(
            (untracked(tuple(tags)), bytes(places), untracked(tuple(origins)), tuple(homographs))
        )
        return known

    cdef tuple analysis(self, Py_UCS4 code):
        cdef Py_ssize_t number = code
        while len(self.analyses) <= number:
            self.analyses.append(None)
        if self.analyses[number] is None:
            tag, place, origin = self.table.get("\n" + code).split(" ")
            self.analyses[number] = intern(tag), int(place), intern(origin)
        return self.analyses[number]

    def get(self, str form):
        """The form's profile, or None."""
        cdef str row = self.table.get(form)
        cdef bytes places
        cdef unsigned char place
        if not row:
            return None
        cdef list fields = row.split("\t")
        if not row[0].isdigit():
            return read_format_1(form, *fields)
        tags, places, origins, homographs = self.pattern(fields[0])
        cdef list lemmas = [read_change(form, change) for change in fields[3:]]
        if homographs:
            homographs = tuple([(tag, lemmas[at], origin) for tag, at, origin in homographs])
        shares = untracked(read_shares(fields[1]))
        by_tag = untracked(tuple([lemmas[place] for place in places]))
        cells = form, tags, shares, by_tag, origins, homographs, int(fields[2])
        return untracked(new_tuple(Profile, cells))


cdef inline bint has_interned(list texts, text) noexcept:
    for other in texts:
        if other is text:
            return True
    return False


cdef inline untracked(row):
    """For a tuple that can be in no cycle. A text brings thousands for the collector to visit."""
    PyObject_GC_UnTrack(<void*>row)
    return row


def read_format_1(form, tags, shares, lemmas, origins, homographs, frequency):
    """Such a row spells out all the fields of a profile."""
    return Profile(
        form,
        tuple(map(intern, tags.split(" "))),
        read_shares(shares),
        tuple(lemmas.split("\n")) if "\n" in lemmas else (lemmas,) * len(shares),
        tuple(map(intern, origins.split(" "))),
        tuple(zip(*[iter(homographs.split("\n"))] * 3, strict=True)) if homographs else (),
        int(frequency),
    )
