# cython: language_level=3
"""A profile as one short line of text, for the table of common forms.

Fields are tab-separated: tags, shares, lemmas, origins, homographs and frequency. Many forms share
all but their lemmas, so their tags and origins are read once and those tuples are shared.
"""

from libc.math cimport pow

from math import log2
from sys import intern

from ..common.cache import Cache
from .profile import Profile

# A share is stored as one character, in quarters of a halving.
cdef int STEPS_PER_HALVING = 4, WHOLE = ord("0"), SMALLEST = ord("~")


def write_row(profile):
    steps = (round(-log2(share) * STEPS_PER_HALVING) for share in profile.shares)
    has_one_lemma = len(set(profile.lemmas)) == 1
    fields = (
        " ".join(profile.tags),
        "".join(chr(min(WHOLE + step, SMALLEST)) for step in steps),
        profile.lemmas[0] if has_one_lemma else "\n".join(profile.lemmas),
        " ".join(profile.origins),
        "\n".join(cell for homograph in profile.homographs for cell in homograph),
        str(profile.frequency),
    )
    return "\t".join(fields)


cdef tuple read_shares(str text):
    cdef Py_UCS4 step
    cdef double weight, total = 0
    weights = [pow(0.5, (<int>step - WHOLE) / <double>STEPS_PER_HALVING) for step in text]
    for weight in weights:
        total += weight
    return tuple([weight / total for weight in weights])


def read_names(str text):
    return tuple([intern(name) for name in text.split(" ")])


# Makes a named tuple without a call to Python.
cdef object new_tuple = getattr(tuple, "__new__")
cdef object names = Cache(read_names)


def read_row(str form, str row):
    cdef str tags, shares, lemmas, origins, homographs, frequency
    tags, shares, lemmas, origins, homographs, frequency = row.split("\t")
    fields = (
        form,
        names[tags],
        read_shares(shares),
        tuple(lemmas.split("\n")) if "\n" in lemmas else (lemmas,) * len(shares),
        names[origins],
        tuple(zip(*[iter(homographs.split("\n"))] * 3, strict=True)) if homographs else (),
        int(frequency),
    )
    return new_tuple(Profile, fields)
